const MOST_CACHED = 5000;

/** Puts a value in a cache whose keys an app may build without end. */
export function store<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(key, value);
  return value;
}
