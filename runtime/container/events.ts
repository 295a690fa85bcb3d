import type { RunTimeType } from "../advice/run-time-types.js";
import { ContainerClosing, ContainerStarted, type Emitter } from "./api.js";
import type { Bean } from "./bean.js";
import type { BeanContainer } from "./container.js";
import { attempt, raise } from "./store.js";

export interface Observer {
  readonly key: string;
  /** For events that have the observed type although their emitter's does not say so. */
  readonly runTimeTypes?: readonly RunTimeType[];
  readonly qualifiers?: readonly string[];
  /** The observer's bean, then what its other parameters ask for. */
  readonly needs: readonly Bean[];
  readonly notify: (event: unknown, ...needs: unknown[]) => unknown;
}

export function observe(container: BeanContainer, observers: readonly Observer[]): void {
  container.observers = [...observers];
}

/** Observers of this container in order, then those of its ancestors. A request's bean hears only within a request. */
function* audience(from: BeanContainer, keys: readonly string[], qualifiers: readonly string[], event: unknown) {
  from.assertOpen();
  for (let container: BeanContainer | undefined = from; container; container = container.parent) {
    for (const observer of container.observers ?? []) {
      if (!keys.includes(observer.key) && !observer.runTimeTypes?.some((type) => type.has(event))) continue;
      if (observer.qualifiers?.some((qualifier) => !qualifiers.includes(qualifier))) continue;
      if (!observer.needs[0]?.definition.scope || container.scopes?.current()) yield observer;
    }
  }
}

function emitterOf(container: BeanContainer, keys: readonly string[], qualifiers: readonly string[]): Emitter<unknown> {
  return {
    fire(event) {
      for (const { needs, notify } of audience(container, keys, qualifiers, event)) {
        const before = countClosing(container);
        const running = notify(event, ...needs.map((need) => need.get()));
        // One that has begun the closing may be awaiting its end.
        if (running instanceof Promise && countClosing(container) === before) finishBeforeClosing(container, running);
      }
    },
    async fireAsync(event) {
      const errors: unknown[] = [];
      const steps = [...audience(container, keys, qualifiers, event)].map(({ needs, notify }) => async () => {
        const instances = [];
        for (const need of needs) instances.push(need.getAsync ? (await need.getAsync())[0] : need.get());
        await notify(event, ...instances);
      });
      await attempt(steps, errors);
      raise(errors);
    },
  };
}

function countClosing(container: BeanContainer | undefined): number {
  return container ? Number(container.closing !== undefined) + countClosing(container.parent) : 0;
}

/** Nobody awaits `running`, so its failure is left to surface as an unhandled rejection. */
function finishBeforeClosing(container: BeanContainer, running: Promise<unknown>): void {
  const wait = () => unlessStuck(Promise.allSettled([running]));
  container.closers.add(wait);
  void running.finally(() => container.closers.delete(wait));
}

/** Stops waiting when Node has nothing left to do: the work must then be awaiting `close`, and the process would just end. */
function unlessStuck(work: Promise<unknown>): Promise<unknown> {
  if (typeof process === "undefined" || !process.once) return work;
  let giveUp = () => {};
  // A turn of the loop, so that Node tells of being idle again.
  const idle = new Promise((resolve) => process.once("beforeExit", (giveUp = () => void setImmediate(resolve))));
  return Promise.race([work, idle]).finally(() => process.off("beforeExit", giveUp));
}

/** `keys` are the event type's and its supertypes'. */
export function emitter(container: BeanContainer, keys: readonly string[], qualifiers: readonly string[] = []): Bean {
  return container.add({ make: () => emitterOf(container, keys, qualifiers) });
}

/** Fires `ContainerStarted` and, if the start got that far, `ContainerClosing`. */
export function announce(container: BeanContainer): void {
  const fire = (name: string, event: unknown) =>
    emitterOf(container, [`heddle#${name}`, "unknown"], []).fireAsync(event);
  container.starters.push(() => {
    container.closers.add(() => fire("ContainerClosing", new ContainerClosing(container)));
    return fire("ContainerStarted", new ContainerStarted(container));
  });
}
