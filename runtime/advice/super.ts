/**
 * A prototype that forwards to a method's `super`. A body that cannot be an arrow function (a generator, or one that
 * reads `arguments`) becomes a method of an object with this prototype, where `super.x` means what it did.
 */
export function home(read: (key: PropertyKey) => unknown, write?: (key: PropertyKey, value: unknown) => void): object {
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      set(_, key, value) {
        write?.(key, value);
        return true;
      },
    },
  );
}
