import type { Isolation, Transaction } from "./api.js";
import { TransactionEndedError } from "./errors.js";
import { Gate } from "./gate.js";

export type Phase = "afterCommit" | "afterRollback";

interface Observer {
  readonly unit: Unit;
  readonly during: Phase;
  readonly notify: () => unknown;
}

/** What commits or rolls back as one: a transaction, or a savepoint in it. */
export class Unit {
  readonly root: Unit;
  /** Its own method asked for the rollback, so the caller need not be told. */
  isAbandoned = false;
  /** Why it cannot commit, whatever its own method does. */
  doom?: { readonly reason: string; readonly cause?: unknown };
  /** The calls that joined it or nest in it, and have not returned. */
  readonly running = new Set<{ readonly name: string }>();
  #isClosed = false;
  #outcome?: Phase | "inDoubt";
  #observers?: Observer[];
  #turns?: Gate;

  constructor(
    /** Of the method that began it. */
    readonly name: string,
    readonly transaction: Transaction,
    readonly isolation: Isolation | undefined,
    readonly parent?: Unit,
  ) {
    this.root = parent?.root ?? this;
  }

  get isOpen(): boolean {
    return !this.#isClosed && (this.parent?.isOpen ?? true);
  }

  get isRollbackOnly(): boolean {
    return this.isAbandoned || this.doom !== undefined || (this.parent?.isRollbackOnly ?? false);
  }

  /** It, or a unit around it, has rolled back. */
  get isUndone(): boolean {
    return this.#outcome === "afterRollback" || (this.parent?.isUndone ?? false);
  }

  /** Held by an open savepoint, whose rollback would otherwise undo what ran beside it. */
  get turns(): Gate {
    return (this.#turns ??= new Gate(`a nested call in the transaction of ${this.name} to end`));
  }

  close(): void {
    this.#isClosed = true;
  }

  checkOpen(user: string): void {
    if (this.isOpen) return;
    throw new TransactionEndedError(
      `${user} came after the end of the transaction of ${this.name}, in which it was started. ` +
        `Await it there, or give it the propagation "requiresNew" or "notSupported".`,
    );
  }

  /** Starts `work` once no savepoint is open in this unit. */
  inTurn<R>(work: (transaction: Transaction) => R | Promise<R>): R | Promise<R> {
    const start = () => {
      try {
        this.checkOpen("A statement");
        return work(this.root.transaction);
      } finally {
        this.turns.leave();
      }
    };
    return this.turns.enter()?.then(start) ?? start();
  }

  observe(during: Phase, notify: () => unknown): unknown {
    if (this.root.#outcome) return this.#fate === during ? notify() : undefined;
    return void (this.root.#observers ??= []).push({ unit: this, during, notify });
  }

  /** Records how it ended, and returns the observers that are now due. A savepoint's wait for the whole transaction. */
  settle(outcome: Phase | "inDoubt"): Observer[] {
    this.#outcome = outcome;
    return this.#observers?.splice(0).filter(({ unit, during }) => unit.#fate === during) ?? [];
  }

  get #fate(): Phase | "inDoubt" {
    if (this.#outcome === "afterCommit" && this.parent) return this.parent.#fate;
    return this.#outcome ?? "afterRollback";
  }
}
