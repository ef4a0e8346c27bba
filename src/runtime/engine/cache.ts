// The engine prepares tables on first use, and keeps them for as long as the part of the parser that they come from.

interface Cache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Returns the value that `cache` holds for `key`. If it holds none, `make` makes one, and the cache keeps it. */
export function cached<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make()));
  return value;
}
