import { readFrom } from '../ember/read.ts';

const LOGOUT_NAME = /(^|\.)(log|sign)[-_]?out$/i;

/** Whether `name` is the route that signs out, or its index. `service` is the can service. */
export function isLogoutRoute(service: unknown, name = ''): boolean {
  const route = name.replace(/\.index$/, '');
  const setting = readFrom(service, 'logoutRoute');
  return typeof setting === 'string'
    ? setting === route || setting === name
    : LOGOUT_NAME.test(route);
}
