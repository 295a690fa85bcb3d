// Request scopes. An entry point of its own, so that only programs with a request scope load AsyncLocalStorage.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Bean, Definition } from "./container/bean.js";
import type { BeanContainer } from "./container/container.js";
import type { KeyedProvision } from "./container/requests.js";
import { raise, Store } from "./container/store.js";
import { nameIn } from "./state.js";

class Scope extends Store {
  ended = false;
  constructor(
    readonly container: BeanContainer,
    readonly outer: Scope | undefined,
  ) {
    super();
  }
}

const storage = new AsyncLocalStorage<Scope>();

function descends(container: BeanContainer | undefined, ancestor: BeanContainer): boolean {
  return container !== undefined && (container === ancestor || descends(container.parent, ancestor));
}

function lineOf(container: BeanContainer): BeanContainer[] {
  return container.parent ? [container, ...lineOf(container.parent)] : [container];
}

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

export function enable(container: BeanContainer): void {
  container.scopes = {
    current() {
      const scope = currentScope(container);
      return scope?.ended ? undefined : scope;
    },
    run(work, provisions) {
      const outer = storage.getStore();
      const scope = new Scope(container, outer?.ended ? undefined : outer);
      for (const { key, name, value } of provisions as readonly KeyedProvision[]) {
        for (const bean of lineOf(container).flatMap((one) => one.candidates(key, name)))
          if (bean.definition.scope) scope.instances.set(bean, value);
      }
      return storage.run(scope, serve, scope, work);
    },
  };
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
