import type { TransactionManager } from "../transactions/api.js";
import type { Unit } from "../transactions/unit.js";
import { unitOf } from "./commit.js";
import type { ListedTimer, StoredTimer, TimerStore } from "./store.js";

interface Change {
  readonly unit: Unit;
  readonly preview: (timers: Map<string, ListedTimer>) => unknown;
}

/** Changes a store as part of the caller's transaction, whether or not the store can take part in one. */
export class Ledger {
  /** By transaction, the changes that wait for its commit. */
  readonly #heldBack = new WeakMap<Unit, Change[]>();

  constructor(
    readonly store: TimerStore,
    private readonly manager: TransactionManager | undefined,
  ) {}

  async add(timer: StoredTimer): Promise<void> {
    if (this.#foreignUnit()) await this.store.prepare?.();
    await this.#change(
      "Creating a timer",
      () => this.store.add(timer),
      (timers) => timers.set(timer.id, timer),
    );
  }

  remove(id: string): Promise<void> {
    return this.#change(
      "Cancelling a timer",
      () => this.store.remove(id),
      (timers) => timers.delete(id),
    );
  }

  retry(id: string): Promise<void> {
    return this.#change(
      "Retrying a timer",
      () => this.store.retry(id),
      (timers) => {
        const timer = timers.get(id);
        if (timer?.isKept) timers.set(id, { ...timer, isKept: false, failure: undefined });
      },
    );
  }

  /** A transaction sees its own changes. */
  async list(bean: string | undefined): Promise<ListedTimer[]> {
    const stored = await this.store.list(bean);
    const unit = this.#foreignUnit();
    const changes = unit?.isOpen && this.#heldBack.get(unit.root);
    if (!changes) return stored;
    const timers = new Map(stored.map((timer) => [timer.id, timer]));
    for (const change of changes) if (!change.unit.isUndone) change.preview(timers);
    return [...timers.values()].filter((timer) => bean === undefined || timer.bean === bean);
  }

  async #change(what: string, apply: () => Promise<void>, preview: Change["preview"]): Promise<void> {
    const unit = this.#foreignUnit();
    if (!unit) return apply();
    unit.checkOpen(what);
    if (!this.#heldBack.has(unit.root)) this.#heldBack.set(unit.root, []);
    this.#heldBack.get(unit.root)?.push({ unit, preview });
    unit.observe("afterCommit", apply);
  }

  #foreignUnit(): Unit | undefined {
    return this.store.manager === this.manager ? undefined : unitOf(this.manager);
  }
}
