import { build } from "../container/bean.js";
import type { Store } from "../container/store.js";
import { nameIn, state } from "../state.js";
import type { InvocationContext } from "./api.js";
import { aspect, type AspectSlot } from "./aspects.js";
import type { Body, Site } from "./join-point.js";

/** The options of the annotations that apply to a method, by key. */
export type Bindings = Readonly<Record<string, unknown>>;

/** The instances of one interceptor class: one for each target. */
export class Interceptors {
  readonly byTarget = new WeakMap<object, unknown>();

  constructor(private readonly slot: AspectSlot) {}

  get type(): unknown {
    return this.slot.type;
  }

  of(target: unknown): unknown {
    // Functions, and methods that are called without an object, share one.
    if (Object(target) !== target) return this.slot.of();
    let instance = this.byTarget.get(target as object);
    if (instance === undefined) {
      const { interceptors } = state;
      // Not `instanceof`: the constructor may call an object of a subclass, which needs its own.
      const prepared =
        interceptors && Object.getPrototypeOf(target) === interceptors.type.prototype
          ? interceptors.instances[this.slot.key]
          : undefined;
      instance = prepared ?? this.makeFor(target);
      this.byTarget.set(target as object, instance);
    }
    return instance;
  }

  /** For an object that no container constructed. Nothing will destroy it, so no container may hold its interceptor. */
  private makeFor(target: unknown): unknown {
    const bean = this.slot.beanFor(target);
    if (!bean) return this.slot.makeOnce();
    if (bean.getAsync) {
      throw new Error(
        `The interceptor ${nameIn(this.slot.key)} is set up asynchronously, so it can only serve objects that a container constructs.`,
      );
    }
    return bean.definition.get?.() ?? build(bean, { disposals: [] } as unknown as Store);
  }
}

export function interceptor(key: string, type?: unknown): Interceptors {
  const slot = aspect(key, type);
  return (slot.instances ??= new Interceptors(slot));
}

/** The real object, for an interceptor that stores its context or passes it on. */
export function invocation(
  { signature }: Site,
  target: unknown,
  parameters: unknown[],
  body: Body,
  contextData: Map<string, unknown>,
  bindings: Bindings,
): InvocationContext {
  const context: InvocationContext = {
    target,
    method: signature,
    parameters,
    contextData,
    binding: <Options>(annotation: object) => bindings[(annotation as { key: string }).key] as Options | undefined,
    proceed: () => body(...context.parameters),
  };
  return context;
}
