import { AsyncLocalStorage } from "node:async_hooks";
import { randomUUID } from "node:crypto";
import { detached } from "../shared/call-local.js";
import type { TransactionManager } from "../transactions/api.js";
import { type Timer, TimerFailed, type TimerOptions } from "./api.js";
import { checkOptions } from "./arguments.js";
import { type Callbacks, keyOf } from "./callbacks.js";
import type { Clock } from "./clock.js";
import { Firings } from "./firings.js";
import { Ledger } from "./ledger.js";
import { MemoryShelf } from "./local/memory.js";
import { LocalStore } from "./local/store.js";
import { Repeats } from "./repeats.js";
import { describe } from "./reports.js";
import type { ListedTimer, StoredTimer, StoreHost, TimerStore } from "./store.js";

export interface Surroundings {
  readonly callbacks: Callbacks;
  readonly clock: Clock;
  readonly manager: TransactionManager | undefined;
  /** Of the persistent timers. */
  readonly store: TimerStore;
  readonly limits: Pick<StoreHost, "concurrency" | "retries" | "retryDelay">;
  readonly inScope: (work: () => Promise<unknown>) => Promise<unknown>;
  readonly announce: (event: TimerFailed) => Promise<void>;
}

/** Joins a container's callbacks to its two stores: one that persists, and one that does not. */
export class Engine {
  readonly repeats = new Repeats();
  readonly #persistent: Ledger;
  readonly #passing: Ledger;
  readonly #firings = new Firings();
  readonly #orphans = new Set<string>();
  /** The context in which the container started, which has nothing of the call that created a timer. */
  readonly #apart = detached(() => AsyncLocalStorage.snapshot());
  #stopping?: Promise<unknown>;
  #isClosed = false;

  constructor(private readonly around: Surroundings) {
    this.#persistent = new Ledger(around.store, around.manager);
    this.#passing = new Ledger(new LocalStore(new MemoryShelf(), around.clock), around.manager);
  }

  now(): number {
    return this.around.clock.now();
  }

  async open(): Promise<void> {
    await this.#each((ledger) => ledger.store.open(this.#hostOf(ledger)));
  }

  async start(): Promise<void> {
    if (this.#stopping) return;
    const now = this.now();
    await this.#each((ledger) => {
      const coming: StoredTimer[] = [];
      const spent: string[] = [];
      for (const { timer, persistent } of this.around.callbacks.declared) {
        if (persistent !== (ledger === this.#persistent)) continue;
        const due = this.repeats.following({ ...timer, due: now }, now);
        if (due === undefined) spent.push(timer.id);
        else coming.push({ ...timer, due });
      }
      return ledger.store.reconcile(coming, spent);
    });
    await this.#each(({ store }) => store.start());
  }

  async stop(): Promise<void> {
    await (this.#stopping ??= this.#each(({ store }) => store.stop()));
  }

  excuseCaller(): void {
    this.#firings.excuseCaller();
  }

  /** Waits for the callbacks that are running. */
  finish(): Promise<void> {
    return this.#firings.finish();
  }

  async close(): Promise<void> {
    try {
      await this.stop();
      await this.finish();
    } finally {
      this.#isClosed = true;
      await this.#each(({ store }) => store.close());
    }
  }

  async create(
    place: string,
    when: Pick<StoredTimer, "bean" | "due" | "repeat">,
    options: TimerOptions,
  ): Promise<Timer> {
    const { info, persistent } = checkOptions(place, options);
    const ledger = this.#usable(persistent ? this.#persistent : this.#passing);
    const timer = { ...when, id: randomUUID(), info };
    await ledger.add(timer);
    return this.#handle(ledger, timer, timer.due);
  }

  async list(bean?: string): Promise<Timer[]> {
    const timers: Timer[] = [];
    for (const ledger of [this.#persistent, this.#passing])
      for (const timer of await this.#usable(ledger).list(bean))
        timers.push(this.#handle(ledger, timer, timer.isKept ? undefined : timer.due));
    const timeOf = ({ nextTimeout }: Timer) => nextTimeout?.getTime() ?? Number.MAX_SAFE_INTEGER;
    return timers.sort((a, b) => timeOf(a) - timeOf(b));
  }

  #each(work: (ledger: Ledger) => Promise<void>): Promise<unknown> {
    return this.#apart(() => Promise.all([this.#persistent, this.#passing].map(work)));
  }

  #usable(ledger: Ledger): Ledger {
    if (this.#isClosed) throw new Error("The container is closed, so its timers cannot be used.");
    return ledger;
  }

  #handle(ledger: Ledger, { id, bean, info, failure }: ListedTimer, next: number | undefined): Timer {
    return {
      id,
      bean,
      info: info === undefined ? undefined : JSON.parse(info),
      persistent: ledger === this.#persistent,
      nextTimeout: next === undefined ? undefined : new Date(next),
      failure,
      cancel: async () => this.#usable(ledger).remove(id),
      retry: async () => this.#usable(ledger).retry(id),
    };
  }

  #hostOf(ledger: Ledger): StoreHost {
    return {
      ...this.around.limits,
      callbacks: this.around.callbacks.addresses,
      knows: (timer) => this.around.callbacks.find(timer) !== undefined,
      following: (timer, now) => this.repeats.following(timer, now),
      fire: (...firing) => this.#apart(() => this.#fire(ledger, ...firing)),
      gaveUp: (...failure) => this.#apart(() => this.#gaveUp(ledger, ...failure)),
      orphaned: (timer) => this.#orphaned(timer),
      troubled: (error) => console.error("The store of timers failed, and will be tried again:", error),
    };
  }

  async #fire(ledger: Ledger, ...[timer, complete, isWanted]: Parameters<StoreHost["fire"]>): Promise<void> {
    const name = this.#nameOf(timer);
    try {
      const callback = this.around.callbacks.find(timer);
      if (!callback) throw new Error("The container has no such callback.");
      const { options } = callback;
      const manager = typeof options === "object" && options.transactional === false ? undefined : this.around.manager;
      const call = () =>
        this.around.inScope(() =>
          callback.call(this.#handle(ledger, timer, this.repeats.following(timer, this.now()))),
        );
      const isAtomic = manager !== undefined && manager === ledger.store.manager;
      await this.#firings.run({ name, manager, isAtomic, isWanted, call, complete });
    } catch (error) {
      console.error(`The timer ${timer.id} of ${name} failed. ${describe(error)}`);
      throw error;
    }
  }

  async #gaveUp(ledger: Ledger, timer: StoredTimer, error: unknown, attempts: number): Promise<void> {
    const next = this.repeats.following(timer, this.now());
    const fate =
      next === undefined
        ? "It is kept until it is retried or cancelled"
        : `It fires next at ${new Date(next).toISOString()}`;
    const headline = `The timer ${timer.id} of ${this.#nameOf(timer)} was given up at attempt ${attempts}. ${fate}.`;
    console.error("%s", headline, error);
    const event = new TimerFailed(this.#handle(ledger, { ...timer, failure: describe(error) }, next), error);
    const call = () => this.around.announce(event);
    await this.#firings
      .run({ name: "An observer of TimerFailed", call })
      .catch((failure: unknown) => console.error("An observer of TimerFailed failed:", failure));
  }

  #orphaned(timer: Pick<StoredTimer, "bean" | "method">): void {
    if (this.#orphans.has(keyOf(timer))) return;
    this.#orphans.add(keyOf(timer));
    const callback = timer.method === undefined ? "a @Timeout method" : `a @Schedule on ${timer.method}`;
    console.error(
      `Stored timers cannot fire, because no bean named "${timer.bean}" has ${callback}. ` +
        `They are kept. Give a bean that name, or cancel them through AllTimers.`,
    );
  }

  #nameOf(timer: StoredTimer): string {
    const callback = this.around.callbacks.find(timer);
    return callback ? `${callback.className}.${callback.method}` : timer.bean;
  }
}
