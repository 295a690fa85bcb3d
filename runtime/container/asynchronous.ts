import { nameIn } from "../state.js";
import { build, type Bean } from "./bean.js";
import type { BeanContainer } from "./container.js";
import type { Store } from "./store.js";

/** Marks a bean whose own set-up, or that of something it needs, has to be awaited. */
export function asynchronous(bean: Bean): Bean {
  // Two callers that overlap must share one instance.
  const pending = new WeakMap<Store, Promise<[unknown]>>();
  bean.getAsync = async (holder) => {
    bean.container.assertOpen();
    const store = bean.store();
    if (!store) return make(bean, undefined, holder);
    let making = pending.get(store);
    if (!making && store.instances.has(bean)) return [store.instances.get(bean)];
    if (!making) pending.set(store, (making = make(bean, store, store).finally(() => pending.delete(store))));
    return making;
  };
  bean.notReady = (askers) => {
    const path = [...askers];
    for (
      let step: Bean | undefined = bean;
      step;
      step = step.definition.needs?.find((need) => need.getAsync && !need.instance)
    )
      path.push(step);
    return `${path.flatMap(({ definition }) => (definition.name ? nameIn(definition.types?.[0] ?? definition.name) : [])).join(" -> ")} is set up asynchronously and is not ready. Use getAsync, or inject it directly.`;
  };
  return bean;
}

async function make(bean: Bean, store: Store | undefined, holder: Store | undefined): Promise<[unknown]> {
  // The wait unwinds the stack, so that no chain is too deep.
  await Promise.resolve();
  const needs: unknown[] = [];
  for (const need of bean.definition.needs ?? [])
    needs.push(need.getAsync ? (await need.getAsync(holder))[0] : build(need, holder));
  const made = bean.make(needs);
  // A `then` method on a bean is its own business.
  const instance = made instanceof Promise ? await made : made;
  bean.adopt(instance);
  // An aspect that needs this bean may advise its set-up. Other beans must not see it half made.
  if (bean.definition.neededByAspect) store?.instances.set(bean, instance);
  try {
    for (const step of bean.definition.setUp ?? []) await step(instance, ...needs);
  } catch (error) {
    store?.instances.delete(bean);
    throw error;
  }
  store?.instances.set(bean, instance);
  bean.keep(instance, needs, holder);
  return [instance];
}

/** Has `createContainer` make these beans, one after another. */
export function startUp(container: BeanContainer, beans: readonly Bean[]): void {
  for (const bean of beans) container.starters.push(() => (bean.getAsync ? bean.getAsync() : void bean.get()));
}
