// Request scopes. An entry point of its own, so that only programs with a request scope load AsyncLocalStorage.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Provision } from "./container/api.js";
import { build, finish, UNFINISHED, type Bean, type Definition } from "./container/bean.js";
import type { BeanContainer } from "./container/container.js";
import { descends } from "./container/lineage.js";
import type { KeyedProvision } from "./container/requests.js";
import { Slots } from "./container/slots.js";
import { raise, Store } from "./container/store.js";
import { nameIn } from "./state.js";

/** Deeper than this, the beans of a request are made by the loop in `build`. */
const MAX_NESTING = 32;

class Scope extends Store {
  ended = false;
  constructor(
    readonly container: BeanContainer,
    readonly outer: Scope | undefined,
  ) {
    super(new Slots(container));
  }
}

const storage = new AsyncLocalStorage<Scope>();

/** A scope serves the container that opened it, that one's ancestors and its descendants. */
function currentScope(container: BeanContainer): Scope | undefined {
  let scope = storage.getStore();
  while (scope && !descends(scope.container, container) && !descends(container, scope.container)) scope = scope.outer;
  return scope;
}

/** The `scope` of a request's bean. */
export function request({ container, definition }: Bean): Store {
  const scope = currentScope(container);
  if (scope && !scope.ended) return scope;
  const bean = nameIn(definition.types?.[0] ?? definition.name ?? "");
  throw new Error(
    scope
      ? `${bean} belongs to a request that has ended. Await the work inside runInScope.`
      : `${bean} belongs to a request, and none is under way. Use it inside container.runInScope().`,
  );
}

/** A bean that only the provisions of `runInScope` supply. */
export function provided(container: BeanContainer, definition: Definition): Bean {
  const make = () => {
    const type = nameIn(definition.types?.[0] ?? "");
    throw new Error(`This request was given no ${type}. Pass [provide<${type}>(...)] to runInScope.`);
  };
  return container.add({ ...definition, scope: request, make });
}

/** A provided bean as an optional injection point sees it. */
export function ifProvided(bean: Bean): Bean {
  return bean.container.add({ scope: null, make: () => request(bean).instances.get(bean) });
}

/** The `get` of a request's bean. */
function getInRequest(this: Bean): unknown {
  this.container.assertOpen();
  return quickly(this, request(this), MAX_NESTING) ?? build(this);
}

/**
 * The usual case of `build`, in the same order, with one search for the scope: beans that need only finished singletons
 * and each other. Gives undefined at anything else. All that it made is in the scope, so `build` goes on from there.
 */
function quickly(bean: Bean, scope: Store, depth: number): unknown {
  const { instances } = scope;
  const found = instances.get(bean);
  if (found !== undefined) return found === UNFINISHED ? undefined : found;
  if (bean.getAsync || depth === 0) return undefined;
  const needs: unknown[] = [];
  for (const need of bean.definition.needs ?? []) {
    const isAlike = need.definition.scope === request && need.container === bean.container;
    const instance = isAlike ? quickly(need, scope, depth - 1) : need.instance;
    // Making a dependency may have made this bean, if it is an aspect that advises it.
    if (instance === undefined || instances.has(bean)) return undefined;
    needs.push(instance);
  }
  return instances.has(bean) ? undefined : finish({ bean, store: scope, holder: scope, needs });
}

export function enable(container: BeanContainer): void {
  container.scopes = {
    current() {
      const scope = currentScope(container);
      return scope?.ended ? undefined : scope;
    },
  };
  // Not async: on Node 20, AsyncLocalStorage makes each promise cost as much as a bean.
  container.runInScope = (work, provisions) => {
    try {
      const scope = openScope(container, provisions);
      return storage.run(scope, serve, scope, work);
    } catch (error) {
      return Promise.reject(error);
    }
  };
  container.links.push(() => {
    for (const [slot, bean] of container.beans.filter(({ definition }) => definition.scope === request).entries()) {
      bean.slot = slot;
      bean.get = getInRequest;
    }
  });
}

function openScope(container: BeanContainer, provisions: readonly Provision[] = []): Scope {
  container.assertOpen();
  const outer = storage.getStore();
  const scope = new Scope(container, outer?.ended ? undefined : outer);
  for (const { key, name, value } of provisions as readonly KeyedProvision[]) {
    for (let one: BeanContainer | undefined = container; one; one = one.parent)
      for (const bean of one.candidates(key, name)) if (bean.definition.scope) scope.instances.set(bean, value);
  }
  return scope;
}

async function serve<R>(scope: Scope, work: () => R | Promise<R>): Promise<R> {
  const errors: unknown[] = [];
  // A container that closes first destroys the request's beans before its own.
  const end = () => scope.empty(errors);
  scope.container.closers.add(end);
  let result;
  try {
    result = await work();
  } catch (error) {
    errors.push(error);
  }
  if (scope.disposals.length > 0) await end();
  scope.instances.clear();
  scope.ended = true;
  scope.container.closers.delete(end);
  raise(errors);
  return result as R;
}
