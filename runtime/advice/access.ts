// Lets advice run on an access to a field while the language still does the assignment, destructuring or chaining.

type Read = (target: unknown) => unknown;

class Reference {
  constructor(
    private readonly target: unknown,
    private readonly read: Read,
    private readonly write: (target: unknown, value: unknown) => void,
  ) {}

  get value(): unknown {
    return this.read(this.target);
  }

  set value(value: unknown) {
    this.write(this.target, value);
  }
}

/** `reference(...).value` stands where `target.field` stood, in `=`, `+=`, `??=`, `++`, a pattern or a `for` loop. */
export function reference(target: unknown, read: Read, write: (target: unknown, value: unknown) => void): Reference {
  return new Reference(target, read, write);
}

/** What a destructuring pattern takes apart in place of `target`, so that some of its reads are advised. Each reader serves once. */
export function view(target: unknown, readers: Readonly<Record<PropertyKey, Read[]>>): unknown {
  if (target === undefined || target === null) return target;
  const object = Object(target) as Record<PropertyKey, unknown>;
  // The proxy's own target is empty, or advice could not change what a frozen object gives.
  return new Proxy(
    {},
    {
      get(_, key) {
        const read = Object.hasOwn(readers, key) ? readers[key]?.shift() : undefined;
        return read ? read(target) : Reflect.get(object, key, target);
      },
      ownKeys: () => Reflect.ownKeys(object),
      getOwnPropertyDescriptor(_, key) {
        const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
        return descriptor && { ...descriptor, configurable: true };
      },
    },
  );
}

/** An assignment would fail on what a field may hide, such as a class's `name`. */
export function defineField(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
}

let wasNullish = false;

/** Wraps what stands before a `?.`, so that an advised link further on can tell that the chain was cut short. */
export function note<T>(value: T): T {
  wasNullish = value === undefined || value === null;
  return value;
}

/** The note must not outlive its chain, or another chain would take it for its own. */
export function skipped(isContinued = false): boolean {
  const found = wasNullish;
  wasNullish &&= isContinued;
  return found;
}
