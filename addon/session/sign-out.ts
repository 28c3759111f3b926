/** Whether a route is known, by its name, to sign out before it has done so. */
export function signsOut(routeName = ''): boolean {
  return /(^|\.)(log|sign)[-_]?out(\.|$)/i.test(routeName);
}
