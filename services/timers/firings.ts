import { AsyncLocalStorage } from "node:async_hooks";
import type { TransactionManager } from "../transactions/api.js";
import { transact } from "../transactions/propagation.js";
import { afterCommit } from "./commit.js";

/** Milliseconds that `close` waits for the callback that called it, which may in turn be waiting for `close`. */
const GRACE = 1000;

export interface Firing {
  readonly name: string;
  /** Of the callback's transaction, if it is to have one. */
  readonly manager?: TransactionManager;
  /** The store writes to the manager's database. */
  readonly isAtomic?: boolean;
  readonly isWanted?: () => Promise<boolean>;
  readonly call: () => Promise<unknown>;
  readonly complete?: () => Promise<void>;
}

/** The callbacks that are running. */
export class Firings {
  readonly #running = new Set<Promise<void>>();
  /** What bounds the wait for the callback that the caller is part of. */
  readonly #excuse = new AsyncLocalStorage<() => void>();

  async run(firing: Firing): Promise<void> {
    const running = this.#perform(firing);
    this.#running.add(running);
    try {
      await running;
    } finally {
      this.#running.delete(running);
    }
  }

  /** The caller is closing the container. If it is a callback, it is not waited for without end. */
  excuseCaller(): void {
    this.#excuse.getStore()?.();
  }

  async finish(): Promise<void> {
    this.excuseCaller();
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
    // Before Node 24, each storage that is in use slows every promise of the process.
    this.#excuse.disable();
  }

  async #perform(firing: Firing): Promise<void> {
    const { name, manager, isAtomic, isWanted, complete } = firing;
    let hasRun = false;
    let hasCommitted = false;
    const work = async () => {
      if (isWanted && !(await isWanted())) return;
      hasRun = true;
      await this.#call(firing);
      if (isAtomic) await complete?.();
      afterCommit(manager, () => (hasCommitted = true));
    };
    await (manager ? transact(manager, name, {}, work) : work());
    if (!hasRun) return;
    if (!hasCommitted) throw new Error(`${name} called setRollbackOnly().`);
    if (!isAtomic) await complete?.();
  }

  #call({ name, manager, call }: Firing): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let isAbandoned = false;
      const abandon = () => {
        isAbandoned = true;
        // Its transaction may be half done, and must end before the database can close.
        if (manager)
          reject(
            new Error(
              `${name} was rolled back, because it called close() and did not return. Do not await close() in a transaction.`,
            ),
          );
        else resolve(undefined);
      };
      let grace: NodeJS.Timeout | "over" | undefined;
      const calling = this.#excuse.run(() => (grace ??= setTimeout(abandon, GRACE)), call);
      const end = () => {
        if (grace !== "over") clearTimeout(grace);
        grace = "over";
      };
      calling.finally(end).then(resolve, (error: unknown) => {
        if (isAbandoned) console.error(`${name} failed after it had closed its container:`, error);
        reject(error);
      });
    });
  }
}
