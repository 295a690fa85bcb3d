export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Adds properties that are computed on first use. */
export function withLazy<Eager extends object, Lazy extends object>(
  eager: Eager,
  lazy: { [Key in keyof Lazy]: () => Lazy[Key] },
): Eager & Lazy {
  for (const [key, compute] of Object.entries<() => unknown>(lazy))
    Object.defineProperty(eager, key, { get: once(compute), configurable: true });
  return eager as Eager & Lazy;
}

/** The value that `known` has for the key, made and added if there is none. */
export function remember<Key, Value>(
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make(key)));
  return value;
}

/** As `once`, for each argument. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** `compute`, run once for each object. A result goes with its object, so nothing is left over from one plan to the next. */
export function perObject<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => remember(known, key, compute);
}
