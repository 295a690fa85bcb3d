import { AsyncLocalStorage } from "node:async_hooks";
import type { TransactionManager } from "../../transactions/api.js";
import type { Clock } from "../clock.js";
import { afterCommit } from "../commit.js";
import { describe } from "../reports.js";
import type { ListedTimer, StoredTimer, StoreHost, TimerStore } from "../store.js";
import type { Row, Shelf, Table } from "./shelf.js";

/** Milliseconds of rest after the shelf has failed. */
const REST = 5000;
const LONGEST_BACK_OFF = 24 * 3_600_000;

/**
 * Fires the timers of a shelf that no other container uses, with one alarm for them all. A row is changed only after
 * its callback, so a crash leaves nothing to repair.
 */
export class LocalStore implements TimerStore {
  readonly manager: TransactionManager | undefined;
  #host!: StoreHost;
  /** The context of `start`. Absent unless timers may fire. */
  #apart?: <R>(work: () => R) => R;
  #alarm?: { readonly time: number; readonly cancel: () => void };
  #restsUntil = -Infinity;
  #looking: Promise<unknown> = Promise.resolve();
  readonly #running = new Map<string, Promise<void>>();

  constructor(
    private readonly shelf: Shelf,
    private readonly clock: Clock,
  ) {
    this.manager = shelf.manager;
  }

  async open(host: StoreHost): Promise<void> {
    this.#host = host;
    await this.shelf.open?.();
  }

  async reconcile(schedules: readonly StoredTimer[], spent: readonly string[]): Promise<void> {
    const declared = new Set([...spent, ...schedules.map(({ id }) => id)]);
    const unknown = await this.shelf.use(schedules.length > 0 ? "create" : "write", (table) => {
      for (const id of table.scheduleIds()) if (!declared.has(id)) table.delete(id);
      for (const timer of schedules) if (!table.get(timer.id)) table.insert(dueAt(timer, timer.due));
      return table.setAside((bean) => this.#host.knows({ bean }));
    });
    for (const bean of unknown ?? []) this.#host.orphaned({ bean });
  }

  async start(): Promise<void> {
    this.#apart = AsyncLocalStorage.snapshot();
    this.#wake();
  }

  async prepare(): Promise<void> {
    await this.shelf.prepare?.();
  }

  async add(timer: StoredTimer): Promise<void> {
    await this.shelf.use("create", (table) => table.insert(dueAt(timer, timer.due)));
    afterCommit(this.manager, () => this.#wake(timer.due));
  }

  async remove(id: string): Promise<void> {
    await this.shelf.use("write", (table) => table.delete(id));
    // The alarm of the last timer would keep the process alive.
    afterCommit(this.manager, () => this.#wake());
  }

  async retry(id: string): Promise<void> {
    await this.shelf.use("write", (table) => {
      const row = table.get(id);
      if (row?.isKept && this.#host.knows(row)) table.update(dueAt(row, this.clock.now()));
    });
    afterCommit(this.manager, () => this.#wake());
  }

  async list(bean?: string): Promise<ListedTimer[]> {
    return (await this.shelf.use("read", (table) => table.list(bean))) ?? [];
  }

  async stop(): Promise<void> {
    this.#apart = undefined;
    this.#alarm?.cancel();
  }

  async close(): Promise<void> {
    await this.#looking;
    await Promise.all(this.#running.values());
    this.shelf.close?.();
  }

  /** Makes sure of a look at the shelf by `wanted`. */
  #wake(wanted = this.clock.now()): void {
    const time = Math.max(wanted, this.#restsUntil);
    if (!this.#apart || (this.#alarm && this.#alarm.time <= time)) return;
    this.#alarm?.cancel();
    const apart = this.#apart;
    this.#alarm = { time, cancel: apart(() => this.clock.alarm(time, () => apart(() => this.#ring()))) };
  }

  async #ring(): Promise<void> {
    this.#alarm = undefined;
    const looking = this.#looking.then(() => this.#startDue()).catch((error: unknown) => this.#rest(error));
    this.#looking = looking;
    await Promise.all((await looking) ?? []);
  }

  async #startDue(): Promise<Promise<void>[]> {
    const { concurrency } = this.#host;
    if (!this.#apart || this.#running.size === concurrency) return [];
    // A run that ends during the read may be in the result as it was before.
    const busy = new Set(this.#running.keys());
    const rows = await this.shelf.use("read", (table) => table.soonest(concurrency + 1));
    const runs = [];
    for (const row of rows ?? []) {
      if (busy.has(row.id)) continue;
      if (!this.#apart || this.#running.size === concurrency) break;
      if (row.wake! > this.clock.now()) {
        this.#wake(row.wake);
        break;
      }
      const run = this.#run(row)
        .catch((error: unknown) => this.#rest(error))
        .finally(() => {
          this.#running.delete(row.id);
          this.#wake();
        });
      this.#running.set(row.id, run);
      runs.push(run);
    }
    return runs;
  }

  async #run(row: Row): Promise<void> {
    const complete = async () => {
      const next = this.#host.following(row, this.clock.now());
      await this.shelf.use("write", (table) =>
        next === undefined ? table.delete(row.id) : table.update(dueAt(row, next)),
      );
    };
    const isWanted = async () => !!this.#apart && !!(await this.shelf.use("read", (table) => table.get(row.id)));
    try {
      await this.#host.fire(row, complete, isWanted);
    } catch (error) {
      const isGivenUp = await this.shelf.use("write", (table) => this.#recordFailure(table, row, error));
      if (isGivenUp) await this.#host.gaveUp(row, error, row.attempts + 1);
    }
  }

  /** Says whether the firing is given up. */
  #recordFailure(table: Table, row: Row, error: unknown): boolean {
    if (!table.get(row.id)) return false;
    const { retries, retryDelay } = this.#host;
    const now = this.clock.now();
    if (row.attempts < retries) {
      const delay = Math.min(retryDelay * 2 ** row.attempts, Math.max(retryDelay, LONGEST_BACK_OFF));
      table.update({ ...row, attempts: row.attempts + 1, wake: now + delay });
      return false;
    }
    const next = this.#host.following(row, now);
    const after = next === undefined ? { ...row, wake: undefined, isKept: true } : dueAt(row, next);
    table.update({ ...after, failure: describe(error) });
    return true;
  }

  #rest(error: unknown): void {
    this.#host.troubled(error);
    this.#restsUntil = this.clock.now() + REST;
    this.#alarm?.cancel();
    this.#alarm = undefined;
    this.#wake();
  }
}

function dueAt(timer: StoredTimer, due: number): Row {
  return { ...timer, due, wake: due, attempts: 0, failure: undefined, isKept: false };
}
