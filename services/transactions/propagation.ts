import type { Isolation, TransactionManager, TransactionOptions } from "./api.js";
import { type Call, complete, perform, rollsBack } from "./completion.js";
import { frameOf, inFrame } from "./context.js";
import { TransactionError } from "./errors.js";
import { checkDelay } from "./gate.js";
import { Unit } from "./unit.js";

const WEAKEST_FIRST: readonly Isolation[] = ["readUncommitted", "readCommitted", "repeatableRead", "serializable"];

/** Runs `work` as a `@Transactional` method called `name`. This file loads no bean, so other services may use it. */
export async function transact<R>(
  manager: TransactionManager,
  name: string,
  options: TransactionOptions,
  work: () => R | Promise<R>,
): Promise<R> {
  const call = { manager, name, options, work };
  const { propagation = "required", timeout, isolation } = options;
  if (timeout !== undefined) checkDelay(`The timeout of ${name}`, timeout);
  if (isolation !== undefined && !WEAKEST_FIRST.includes(isolation))
    throw new TransactionError(`${name} has the unknown isolation "${isolation}".`);
  const unit = frameOf(manager)?.unit;
  switch (propagation) {
    case "required":
      return await (unit ? join(call, unit) : begin(call));
    case "requiresNew":
      return await begin(call);
    case "nested":
      return await (unit ? nest(call, unit) : begin(call));
    case "supports":
      return await (unit ? join(call, unit) : work());
    case "mandatory":
      if (unit) return await join(call, unit);
      throw new TransactionError(`${name} has the propagation "mandatory", but was called outside a transaction.`);
    case "never":
      if (!unit?.isOpen) return await suspend(call);
      throw new TransactionError(
        `${name} has the propagation "never", but was called in the transaction of ${unit.name}.`,
      );
    case "notSupported":
      return await suspend(call);
    default:
      throw new TransactionError(`${name} has the unknown propagation "${propagation satisfies never}".`);
  }
}

async function begin<R>(call: Call<R>): Promise<R> {
  const { manager, name } = call;
  const { isolation, readOnly, timeout } = call.options;
  for (const option of ["isolation", "readOnly"] as const) {
    if (!call.options[option] || manager.supports?.includes(option)) continue;
    throw new TransactionError(
      `${name} asks for ${option}, but ${manager.constructor.name} does not list "${option}" in its "supports".`,
    );
  }
  const transaction = await manager.begin({ isolation, readOnly, timeout });
  return complete(call, new Unit(name, transaction, transaction.isolation ?? isolation));
}

async function join<R>(call: Call<R>, unit: Unit): Promise<R> {
  admit(call, unit);
  try {
    return await inFrame(call.manager, unit, () => perform(call), call.name);
  } catch (cause) {
    if (rollsBack(call, cause)) unit.doom ??= { reason: `${call.name} failed in it`, cause };
    throw cause;
  } finally {
    unit.running.delete(call);
  }
}

async function nest<R>(call: Call<R>, parent: Unit): Promise<R> {
  const { transaction } = parent.root;
  if (!transaction.savepoint)
    throw new TransactionError(
      `${call.name} has the propagation "nested", but the transactions of ${call.manager.constructor.name} have no savepoint().`,
    );
  admit(call, parent);
  try {
    await parent.turns.enter();
    try {
      parent.checkOpen(call.name);
      return await complete(call, new Unit(call.name, await transaction.savepoint(), parent.isolation, parent));
    } finally {
      parent.turns.leave();
    }
  } finally {
    parent.running.delete(call);
  }
}

function suspend<R>({ manager, name, options, work }: Call<R>): R | Promise<R> {
  const idle = (["isolation", "readOnly", "timeout", "noRollbackFor"] as const).find((option) => options[option]);
  if (idle) throw new TransactionError(`${name} runs outside any transaction, so its ${idle} would do nothing.`);
  return inFrame(manager, undefined, work);
}

function admit(call: Call<unknown>, unit: Unit): void {
  unit.checkOpen(call.name);
  const { isolation } = call.options;
  if (isolation && WEAKEST_FIRST.indexOf(isolation) > WEAKEST_FIRST.indexOf(unit.isolation ?? "readUncommitted"))
    throw new TransactionError(
      `${call.name} needs the isolation "${isolation}", but the transaction of ${unit.root.name} has ` +
        `${unit.isolation ? `"${unit.isolation}"` : "the default"}. Ask for it there too.`,
    );
  unit.running.add(call);
}
