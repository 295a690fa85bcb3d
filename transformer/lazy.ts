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
