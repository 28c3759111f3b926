/** A server may send one id as `5` and as `'5'`. Two missing ids count as the same. */
export function isSameId(a: unknown, b: unknown): boolean {
  return idAsText(a) === idAsText(b);
}

export function idAsText(id: unknown): unknown {
  return typeof id === 'number' ? `${id}` : (id ?? undefined);
}
