// The session's data as a flat list of fields, so that two states of it can be compared.

/** Each value by its path, such as `tokenData.sub`. A list is one value, in which order says nothing. */
export type Fields = Map<string, unknown>;

export function fieldsIn(data: unknown): Fields {
  const fields: Fields = new Map();
  const visit = (value: unknown, path: string[]) => {
    if (Array.isArray(value))
      fields.set(path.join('.'), JSON.stringify(value.sort()));
    else if (typeof value !== 'object' || !value)
      fields.set(path.join('.'), value);
    else
      for (const [key, item] of Object.entries(value))
        visit(item, [...path, key]);
  };
  visit(JSON.parse(JSON.stringify(data)), []);
  return fields;
}

export function haveSameFields(a: Fields, b: Fields): boolean {
  return (
    a.size === b.size && [...a].every(([path, value]) => b.get(path) === value)
  );
}

/** A copy of `data` that has each of `fields` that it lacked, or else `data` itself. */
export function withFields(data: unknown, fields: Fields): unknown {
  for (const [path, value] of fields)
    data = withField(data, path.split('.'), value);
  return data;
}

function withField(
  holder: unknown,
  [key, ...rest]: string[],
  value: unknown,
): unknown {
  if (key === undefined) return holder ?? value;

  const old = (holder as Record<string, unknown> | undefined)?.[key];
  const filled = withField(old, rest, value);
  return filled === old ? holder : { ...(holder as object), [key]: filled };
}
