import { Singleton, type ObserverPhases } from "heddle";
import type { TransactionManager, TransactionOptions } from "./api.js";
import { frameOf } from "./context.js";
import { TransactionError } from "./errors.js";
import { transact } from "./propagation.js";

/** The container's transactions, for code that an annotation does not suit. */
@Singleton({ name: "heddle.transactions" })
export class Transactions implements ObserverPhases {
  constructor(private readonly manager: TransactionManager) {}

  /** Runs `work` as if it were a `@Transactional` method. */
  run<R>(work: () => R | Promise<R>, options: TransactionOptions = {}): Promise<R> {
    return transact(this.manager, work.name || "Transactions.run", options, work);
  }

  /** Whether the caller's transaction is bound to roll back. */
  get isRollbackOnly(): boolean {
    return frameOf(this.manager)?.unit?.isRollbackOnly ?? false;
  }

  /** Makes the caller's transaction roll back. Unless the caller began it, the method that did fails. */
  setRollbackOnly(): void {
    const { unit, guest } = frameOf(this.manager) ?? {};
    if (!unit) throw new TransactionError("setRollbackOnly() was called outside a transaction.");
    unit.checkOpen("setRollbackOnly()");
    if (guest === undefined) unit.isAbandoned = true;
    else unit.doom ??= { reason: `${guest} called setRollbackOnly()` };
  }

  /** Calls `notify` when the caller's transaction has ended that way, or at once if there is none. */
  defer(during: "afterCommit" | "afterRollback", notify: () => unknown): unknown {
    const unit = frameOf(this.manager)?.unit;
    return unit ? unit.observe(during, notify) : notify();
  }
}
