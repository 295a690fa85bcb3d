import { AsyncLocalStorage } from "node:async_hooks";
import type { Container } from "heddle";
import { isClosing, unlessClosing, watchForClosers } from "./closers.js";

/** The work that the current call is part of. Unlike a lock, it follows an asynchronous call, whose caller may await it. */
const tracked = new AsyncLocalStorage<readonly Promise<void>[]>();
const unfinished = new WeakSet<Promise<void>>();

watchForClosers(() => tracked.getStore() ?? []);

/** Work that `close` waits for. */
export class Pending {
  private readonly running = new Set<Promise<void>>();

  /** The result is left unhandled, so that a failure which nobody awaits still surfaces. */
  async track<R>(work: () => Promise<R>): Promise<R> {
    let finish = () => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    const callers = (tracked.getStore() ?? []).filter((one) => unfinished.has(one));
    this.running.add(finished);
    unfinished.add(finished);
    try {
      return await tracked.run([...callers, finished], work);
    } finally {
      this.running.delete(finished);
      unfinished.delete(finished);
      finish();
    }
  }

  /** Waits for the work begun so far, and says if there was any. */
  async finish(container?: Container): Promise<boolean> {
    const others = [...this.running].filter((one) => !isClosing(one, container));
    await Promise.all(others.map((one) => unlessClosing(one, container, one)));
    return others.length > 0;
  }
}
