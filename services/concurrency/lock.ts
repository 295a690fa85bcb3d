/**
 * A read-write lock that follows a call across `await`. A thread makes one call at a time, but a holder here can start
 * several and need not await them. So each hold has a gate of its own for the calls made under it, and lasts until they end.
 */
import { callLocal } from "../shared/call-local.js";
import { methodName, type Callee } from "../shared/method-name.js";
import * as checks from "./checks.js";
import { watchForClosers } from "./closers.js";
import { IllegalLoopbackError } from "./errors.js";
import { Gate } from "./gate.js";

export type Mode = "read" | "write";

interface Hold {
  /** Cleared when its method ends. Work that the method left behind, such as a timer, then has no claim on the lock. */
  lock: Gate | undefined;
  readonly places: number;
  inner?: Gate;
}

const ALL_PLACES = 2 ** 29;

const holds = callLocal<readonly Hold[]>();
const locks = new WeakMap<object, Gate>();

watchForClosers(() => holds.getStore()?.flatMap(({ lock }) => lock ?? []) ?? []);

export function lockOf(owner: object): Gate {
  let lock = locks.get(owner);
  if (!lock) locks.set(owner, (lock = new Gate(ALL_PLACES, "its instance's lock")));
  return lock;
}

/** Whether the current call was made under a method that holds the lock. */
export function isHeld(lock: Gate): boolean {
  return holds.getStore()?.some((hold) => hold.lock === lock) ?? false;
}

export async function locked<R>(lock: Gate, mode: Mode, timeout: number, callee: Callee, work: () => R): Promise<R> {
  checks.demand("AccessTimeout", callee, checks.accessTimeout(timeout));
  const held = holds.getStore()?.filter((hold) => hold.lock) ?? [];
  const outer = held.findLast((hold) => hold.lock === lock);
  // A read under a writer keeps the write lock, since it may go on to write.
  const places = outer?.places ?? (mode === "write" ? ALL_PLACES : 1);
  if (mode === "write" && places !== ALL_PLACES) {
    throw new IllegalLoopbackError(
      `${methodName(callee)} needs the write lock, but its caller holds the read lock of the same instance. Give that caller @Lock("write").`,
    );
  }
  const gate = outer ? (outer.inner ??= new Gate(ALL_PLACES, "another call under the same lock")) : lock;
  const turn = gate.enter(places, timeout, callee);
  if (turn) await turn;
  const hold: Hold = { lock, places };
  held.push(hold);
  try {
    return await holds.run(held, work);
  } finally {
    hold.lock = undefined;
    if (!hold.inner || hold.inner.isIdle) gate.leave(places);
    // Through a microtask, so that a long chain of calls that outlived each other does not overflow the stack.
    else hold.inner.whenIdle(() => queueMicrotask(() => gate.leave(places)));
  }
}
