import type { CustomScope, Lease, ScopedBean } from "./api.js";
import { build, type Bean } from "./bean.js";
import { raise, Store } from "./store.js";

/** What a custom scope is given for one bean. `bean` is the transient that makes the real instances. */
function scopedBean(bean: Bean, name: string, options: unknown): ScopedBean {
  const { container, definition } = bean;
  const lease = (instance: unknown, store: Store): Lease => {
    let destroying: Promise<void> | undefined;
    const destroy = async () => {
      const errors: unknown[] = [];
      const index = container.store.disposals.lastIndexOf(disposal);
      if (index >= 0) container.store.disposals.splice(index, 1);
      await store.empty(errors);
      raise(errors);
    };
    const once = () => (destroying ??= destroy());
    // What the scope has not destroyed goes with the container.
    const disposal = { rank: 0, steps: [once] };
    if (store.disposals.length > 0) container.store.disposals.push(disposal);
    return { instance, destroy: once };
  };
  return {
    name,
    type: definition.type as ScopedBean["type"],
    options,
    isAsync: bean.getAsync !== undefined,
    create() {
      const store = new Store();
      return lease(build(bean, store), store);
    },
    async createAsync() {
      const store = new Store();
      return lease(bean.getAsync ? (await bean.getAsync(store))[0] : build(bean, store), store);
    },
  };
}

/** The `make` of a bean in a custom scope. */
export function scoped(bean: Bean, name: string, options: unknown): (scope: unknown) => unknown {
  const given = scopedBean(bean, name, options);
  return (scope) => (scope as CustomScope).get(given);
}
