import { callLocal } from "../shared/call-local.js";
import type { Transaction, TransactionManager } from "./api.js";
import type { Unit } from "./unit.js";

/** One transactional call. Each manager sees only its own frames, which keeps containers apart. */
export interface Frame {
  readonly manager: TransactionManager;
  /** Absent while transactions are suspended. */
  readonly unit?: Unit;
  /** The call's name, if it joined a unit that another began. */
  readonly guest?: string;
  readonly outer: Frame | undefined;
}

const frames = callLocal<Frame>();

export function inFrame<R>(manager: TransactionManager, unit: Unit | undefined, work: () => R, guest?: string): R {
  let outer = frames.getStore();
  // A job that schedules its next run from within its transaction would otherwise keep every earlier one.
  while (outer?.manager === manager && !outer.unit?.root.isOpen) outer = outer.outer;
  return frames.run({ manager, unit, guest, outer }, work);
}

export function frameOf(manager: TransactionManager): Frame | undefined {
  let frame = frames.getStore();
  while (frame && frame.manager !== manager) frame = frame.outer;
  return frame;
}

/** The open transactions that the caller is in or has suspended, innermost first. To wait for one is a deadlock. */
export function heldBy(manager: TransactionManager): Unit[] {
  const held = [];
  for (let frame = frames.getStore(); frame; frame = frame.outer)
    if (frame.manager === manager && frame.unit?.root.isOpen) held.push(frame.unit.root);
  return held;
}

/** What `begin` returned for the caller's open transaction. Without `manager`, that of the innermost transactional call. */
export function currentTransaction(manager?: TransactionManager): Transaction | undefined {
  const unit = (manager ? frameOf(manager) : frames.getStore())?.unit;
  return unit?.isOpen ? unit.root.transaction : undefined;
}

/**
 * Gives a statement its transaction, or `undefined` if the caller has none. It waits for nested calls that run beside
 * the caller, and refuses a caller that has outlived its transaction. `work` must send its statement before it awaits.
 */
export async function withTransaction<R, T extends Transaction = Transaction>(
  manager: TransactionManager & { begin(): Promise<T> },
  work: (transaction: T | undefined) => R | Promise<R>,
): Promise<R> {
  const unit = frameOf(manager)?.unit;
  return unit ? unit.inTurn((transaction) => work(transaction as T)) : work(undefined);
}
