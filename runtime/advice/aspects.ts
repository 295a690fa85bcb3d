import type { Bean } from "../container/bean.js";
import { nameIn, state } from "../state.js";
import type { Interceptors } from "./interceptors.js";

/** Where woven code finds the instance of one aspect. It exists before the aspect's own file has loaded. */
export class AspectSlot {
  /**
   * The instance for every target. Set only while at most one container is open. V8 compiles a property that was
   * written once into a constant, so this is neither initialized nor cleared without need.
   */
  declare sole: unknown;
  /** Set once the aspect's class has loaded. */
  type: unknown;
  /** Makes the aspect without a container, if it needs none. */
  make: (() => unknown) | undefined;
  standalone: unknown;
  /** An interceptor has these in place of one instance. */
  instances: Interceptors | undefined;

  constructor(readonly key: string) {}

  of(target?: unknown): unknown {
    return this.sole ?? this.find(target);
  }

  makeOnce(): unknown {
    const { make } = this;
    this.make = () => {
      throw new Error(`The aspect ${nameIn(this.key)} calls what it advises while it is being made.`);
    };
    try {
      return make?.();
    } finally {
      this.make = make;
    }
  }

  private find(target: unknown): unknown {
    const instance = this.beanFor(target)?.get() ?? (this.standalone ??= this.makeOnce());
    if (state.open.length < 2) this.sole = instance;
    return instance;
  }

  /** Undefined if no container holds it and it can do without. */
  beanFor(target: unknown): Bean | undefined {
    const { open, owners, building } = state;
    let bean;
    for (const container of [owners.get(target as object) ?? building, ...open]) {
      if (container && open.includes(container)) bean ??= container.candidates(`aspect ${this.key}`)[0];
    }
    if (!bean && !this.make) {
      throw new Error(
        `The ${this.instances ? "interceptor" : "aspect"} ${nameIn(this.key)} ` +
          (this.type
            ? "needs a container, and no open one holds it. Await createContainer() before calling what it advises."
            : `has not loaded yet. Import ${this.key.split("#")[0]}, or declare it, before calling what it advises.`),
      );
    }
    return bean;
  }
}

/** A file that imports the aspect passes its class, which keeps bundlers from dropping that import. */
export function aspect(key: string, type?: unknown): AspectSlot {
  const slot = state.aspects.get(key) ?? new AspectSlot(key);
  state.aspects.set(key, slot);
  slot.type ??= type;
  return slot;
}

/** Runs where the aspect is declared, and again if a test runner or dev server loads that file anew. */
export function defineAspect(key: string, type: unknown, make?: () => unknown): void {
  const slot = Object.assign(aspect(key), { type, make, standalone: undefined });
  slot.sole &&= undefined;
}

export function forgetAspectInstances(): void {
  for (const slot of state.aspects.values()) slot.sole &&= undefined;
}
