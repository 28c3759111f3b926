const camelize = (key) => key.replace(/-(.)/g, (_, next) => next.toUpperCase());

/** What a JSON:API body changes in a record. `shown` is the record as this user may read it. */
export function changesIn(body, shown) {
  // authorizeChanges() answers this with a 400.
  if (!body?.data) return undefined;

  const { attributes, relationships } = body.data;
  const changes = [];

  for (const [key, value] of Object.entries(attributes ?? {})) {
    const name = camelize(key);
    if (JSON.stringify(value) !== JSON.stringify(shown[name] ?? null))
      changes.push([name, value]);
  }
  for (const [key, relationship] of Object.entries(relationships ?? {})) {
    const { data } = relationship ?? {};
    // A has-many is left out, because each child is saved by itself.
    if (data === undefined || Array.isArray(data)) continue;

    const name = `${camelize(key)}Id`;
    const id = data?.id ?? null;
    if (String(id) !== String(shown[name] ?? null)) changes.push([name, id]);
  }
  return Object.fromEntries(changes);
}
