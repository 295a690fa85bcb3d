// Methods of beans that another bean calls because of an annotation, as the timer service calls those with `@Schedule`.
import { nameIn } from "../state.js";
import type { Callback } from "./api.js";
import { build, type Bean } from "./bean.js";
import type { BeanContainer } from "./container.js";
import { intercept, type Interception } from "./interception.js";
import { withNeeds } from "./requests.js";
import { raise, Store } from "./store.js";

interface Declared {
  /** The keys of the annotation and of the bean's class. */
  readonly annotation: string;
  readonly holder: string;
  readonly bean: Bean;
  readonly method: string;
  readonly options: unknown;
  readonly call: (instance: unknown, args: readonly unknown[]) => unknown;
  readonly around?: Interception;
  /** The bean is in a custom scope, which lends an instance through `callbackDoor`. */
  readonly isScoped?: boolean;
}

type Work = (instance: unknown) => unknown;

/** A member that a custom scope passes on like any other, so that private and synchronous callbacks are reached too. */
export const callbackDoor = { name: "callback$", isMethod: true, isAsync: true };

const declared = /* @__PURE__ */ new WeakMap<BeanContainer, readonly Declared[]>();

export function declareCallbacks(container: BeanContainer, all: readonly Declared[]): void {
  declared.set(container, all);
  for (const { bean, isScoped } of all) {
    if (isScoped)
      Object.defineProperty(bean.definition.type?.prototype, callbackDoor.name, { value: lend, configurable: true });
  }
}

async function lend(this: unknown, work: Work): Promise<unknown> {
  return work(this);
}

/** `Callback<typeof A>[]`. */
export function callbacks(container: BeanContainer, annotation: string): Bean {
  return container.add({ scope: null, make: () => find(container, annotation).map(callbackOf) });
}

/** `Callback<typeof A>` in a bean that nothing holds. `heldBy` puts a real one in its place. */
export function holdersCallback(container: BeanContainer, annotation: string): Bean {
  const make = () => {
    throw new Error(
      `This bean calls the @${nameIn(annotation)} method of the bean that it is injected into, so it cannot be had from the container itself.`,
    );
  };
  return container.add({ callbackOf: annotation, scope: null, make });
}

/** A transient as the bean of the class `holder` sees it. */
export function heldBy(bean: Bean, container: BeanContainer, holder: string): Bean {
  return withNeeds(bean, (need) => {
    const annotation = need.definition.callbackOf;
    if (annotation === undefined) return need;
    const make = () =>
      find(container, annotation)
        .filter((one) => one.holder === holder)
        .map(callbackOf)[0];
    return container.add({ make });
  });
}

function find(container: BeanContainer, annotation: string): Declared[] {
  return declared.get(container)?.filter((one) => one.annotation === annotation) ?? [];
}

function callbackOf({ holder, bean, method, options, call, around, isScoped }: Declared): Callback<unknown> {
  return {
    bean: bean.definition.name ?? "",
    className: nameIn(holder),
    method,
    options: options as never,
    call(...args) {
      const work: Work = (it) => (around ? intercept(around, it, args, (...given) => call(it, given)) : call(it, args));
      const throughScope: Work = (it) => (it as Record<string, Work>)[callbackDoor.name]?.(work);
      return withInstance(bean, isScoped ? throughScope : work);
    },
  };
}

async function withInstance(bean: Bean, work: Work): Promise<unknown> {
  const store = new Store();
  const errors: unknown[] = [];
  let result;
  try {
    result = await work(bean.getAsync ? (await bean.getAsync(store))[0] : (bean.instance ?? build(bean, store)));
  } catch (error) {
    errors.push(error);
  }
  if (store.disposals.length > 0) await store.empty(errors);
  raise(errors);
  return result;
}
