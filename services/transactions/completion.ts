import type { TransactionManager, TransactionOptions } from "./api.js";
import { inFrame } from "./context.js";
import { TransactionInDoubtError, TransactionRolledBackError, TransactionTimeoutError } from "./errors.js";
import type { Phase, Unit } from "./unit.js";

export interface Call<R> {
  readonly manager: TransactionManager;
  readonly name: string;
  readonly options: TransactionOptions;
  readonly work: () => R | Promise<R>;
}

export function rollsBack({ options }: Call<unknown>, error: unknown): boolean {
  // Work that timed out is half done, even under `noRollbackFor: [Error]`.
  return error instanceof TransactionTimeoutError || !options.noRollbackFor?.some((type) => error instanceof type);
}

/** Runs the call's work within its time-out. */
export function perform<R>({ name, options: { timeout }, work }: Call<R>): R | Promise<R> {
  if (timeout === undefined) return work();
  const late = () => new TransactionTimeoutError(`${name} ran past its timeout of ${timeout} ms.`);
  const deadline = performance.now() + timeout;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(late()), timeout);
    // Work that never yields to the event loop gives the timer no chance.
    const ifInTime = (settle: () => void) => {
      clearTimeout(timer);
      if (performance.now() > deadline) reject(late());
      else settle();
    };
    (async () => work())().then(
      (result) => ifInTime(() => resolve(result)),
      (error) => ifInTime(() => reject(error)),
    );
  });
}

/** Runs the call that began `unit`, and ends the unit. */
export async function complete<R>(call: Call<R>, unit: Unit): Promise<R> {
  let result: R;
  try {
    result = await inFrame(call.manager, unit, () => perform(call));
  } catch (error) {
    await (rollsBack(call, error) ? rollBack(call, unit) : commit(call, unit));
    throw error;
  }
  await commit(call, unit);
  return result;
}

async function commit(call: Call<unknown>, unit: Unit): Promise<void> {
  if (unit.isAbandoned) return rollBack(call, unit);
  unit.close();
  const [unfinished] = unit.running;
  if (unfinished) unit.doom ??= { reason: `${unfinished.name} was still running in it. Await that call` };
  if (unit.doom) {
    const { reason, cause } = unit.doom;
    await rollBack(call, unit);
    throw new TransactionRolledBackError(`The transaction of ${unit.name} was rolled back, because ${reason}.`, {
      cause,
    });
  }
  unit.parent?.checkOpen(`The end of ${unit.name}`);
  try {
    await unit.transaction.commit();
  } catch (error) {
    // A manager that says "rolled back" has returned to the savepoint. After any other failure, nobody knows.
    if (!(error instanceof TransactionRolledBackError)) doomParent(unit, error);
    await announce(call, unit, error instanceof TransactionInDoubtError ? "inDoubt" : "afterRollback");
    throw error;
  }
  await announce(call, unit, "afterCommit");
}

async function rollBack(call: Call<unknown>, unit: Unit): Promise<void> {
  unit.close();
  try {
    // Once the parent has ended, the connection may be another transaction's.
    if (unit.parent?.isOpen ?? true) await unit.transaction.rollback();
  } catch (error) {
    // Thrown, it would hide the error that caused the rollback.
    console.error(`The rollback of ${unit.name} failed:`, error);
    doomParent(unit, error);
  }
  await announce(call, unit, "afterRollback");
}

function doomParent({ parent, name }: Unit, cause: unknown): void {
  if (parent) parent.doom ??= { reason: `the savepoint of ${name} could not be ended`, cause };
}

async function announce({ manager }: Call<unknown>, unit: Unit, outcome: Phase | "inDoubt"): Promise<void> {
  for (const { during, notify } of unit.settle(outcome)) {
    try {
      await inFrame(manager, undefined, notify);
    } catch (error) {
      // Thrown, it would make the caller take a committed transaction for a failed one.
      console.error(`An ${during} observer of the transaction of ${unit.name} failed:`, error);
    }
  }
}
