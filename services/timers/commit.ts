import type { TransactionManager } from "../transactions/api.js";
import { frameOf } from "../transactions/context.js";
import type { Unit } from "../transactions/unit.js";

export function unitOf(manager: TransactionManager | undefined): Unit | undefined {
  return manager && frameOf(manager)?.unit;
}

/** Runs `work` if the caller's transaction commits, or at once if there is none. */
export function afterCommit(manager: TransactionManager | undefined, work: () => unknown): unknown {
  const unit = unitOf(manager);
  return unit ? unit.observe("afterCommit", work) : work();
}
