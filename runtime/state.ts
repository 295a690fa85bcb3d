import type { AspectSlot } from "./advice/aspects.js";
import type { RunTimeType } from "./advice/run-time-types.js";
import type { BeanContainer } from "./container/container.js";
import type { Class } from "./types.js";

interface State {
  readonly aspects: Map<string, AspectSlot>;
  readonly types: Map<string, RunTimeType>;
  /** Newest first. */
  readonly open: BeanContainer[];
  /** The container of each advised bean. */
  readonly owners: WeakMap<object, BeanContainer>;
  /** The beans whose names match each `bean(...)` pattern. */
  named?: Map<string, WeakSet<object>>;
  /** The interceptors that were made for the bean under construction, by key. */
  interceptors?: { readonly type: Class; readonly instances: Readonly<Record<string, unknown>> };
  /** Told of each call of `close`. */
  closeListeners?: Set<(container: BeanContainer) => void>;
  /** The container that is running a constructor or producer now. */
  building?: BeanContainer;
  /** What the `@Inject` fields of the object under construction receive. */
  fields?: Record<string, unknown>;
}

/** Kept on the global object, so that a bundled copy of the runtime and an installed one agree. */
export const state: State = ((globalThis as Record<symbol, State | undefined>)[Symbol.for("heddle.state.1")] ??= {
  aspects: new Map(),
  types: new Map(),
  open: [],
  owners: new WeakMap(),
});

/** The name in a key such as `app/bank/vault#Vault`. */
export function nameIn(key: string): string {
  return key.replace(/[^\s<>,|&#]*#/g, "");
}
