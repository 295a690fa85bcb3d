// Interceptors around what a container calls: a bean's construction, set-up, tear-down and callbacks.
import type { InvocationContext } from "../advice/api.js";
import { interceptor, invocation, type Bindings } from "../advice/interceptors.js";
import type { Body, Site } from "../advice/join-point.js";
import { when } from "../advice/outcome.js";
import { state } from "../state.js";
import type { Class } from "../types.js";

export interface Interception {
  readonly site: Site;
  readonly bindings: Bindings;
  /** Outermost first. */
  readonly chain: readonly ((context: InvocationContext) => unknown)[];
}

function run(
  { site, bindings, chain }: Interception,
  target: () => unknown,
  parameters: unknown[],
  body: Body,
): unknown {
  const contextData = new Map<string, unknown>();
  const from = (index: number, args: readonly unknown[]): unknown => {
    const next = chain[index];
    if (!next) return body(...args);
    const context = invocation(site, undefined, [...args], (...given) => from(index + 1, given), contextData, bindings);
    return next(Object.defineProperty(context, "target", { get: target }));
  };
  return from(0, parameters);
}

/** Makes a bean whose interceptors, `instances`, are in place from its constructor on. */
export function constructIntercepted(
  type: Class,
  instances: Readonly<Record<string, unknown>>,
  parameters: unknown[],
  make: Body,
  around?: Interception,
): unknown {
  let made: object | undefined;
  const { building } = state;
  const construct: Body = (...args) => {
    const outer = { interceptors: state.interceptors, building: state.building };
    // An asynchronous interceptor proceeds after the container has moved on.
    Object.assign(state, { interceptors: { type, instances }, building });
    try {
      made = make(...args) as object;
    } finally {
      Object.assign(state, outer);
    }
    for (const [key, instance] of Object.entries(instances)) interceptor(key).byTarget.set(made, instance);
  };
  return when(around ? run(around, () => made, parameters, construct) : construct(...parameters), () => {
    if (made) return made;
    throw new Error(
      `${around?.site.signature.className} was not made, because an @AroundConstruct interceptor did not proceed.`,
    );
  });
}

/** Runs a bean's own callbacks inside its interceptors. With `runsAll`, a failure does not stop the later callbacks. */
export function lifecycle(
  interception: Interception,
  target: unknown,
  callbacks: readonly (() => unknown)[],
  runsAll = false,
): unknown {
  const from = (index: number): unknown => {
    const callback = callbacks[index];
    if (!callback) return undefined;
    const rest = () => from(index + 1);
    const fail = (error: unknown) =>
      when(runsAll && rest(), () => {
        throw error;
      });
    let result;
    try {
      result = callback();
    } catch (error) {
      return fail(error);
    }
    return result instanceof Promise ? result.then(rest, fail) : rest();
  };
  return intercept(interception, target, [], () => from(0));
}

/** An interceptor that does not hand on what `proceed` gave must not cut the body short. */
export function intercept(interception: Interception, target: unknown, args: unknown[], body: Body): unknown {
  let running: Promise<unknown> | undefined;
  const proceed: Body = (...given) => {
    const result = body(...given);
    if (result instanceof Promise) {
      const settle = () => running === result && (running = undefined);
      (running = result).then(settle, settle);
    }
    return result;
  };
  const result = run(interception, () => target, args, proceed);
  return when(result, () => running ?? result);
}
