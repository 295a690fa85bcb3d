// How a timer is kept as a job. Every later Heddle must read what this writes.
import { createHash } from "node:crypto";
import { describe } from "../reports.js";
import type { ListedTimer, StoredTimer } from "../store.js";

const VERSION = 1;
const DAY = 86_400_000;
const NEVER = Date.UTC(9999, 11, 31);

export type Target = Pick<StoredTimer, "bean" | "method">;

const digest = (name: string) => createHash("sha256").update(name).digest("hex").slice(0, 20);

/** A queue for each callback, so that a node never claims what it cannot run. pg-boss allows few characters here. */
export function queueOf({ bean, method }: Target): string {
  return queuePrefix(bean) + (method === undefined ? "timeout" : `schedule-${digest(method)}`);
}

/** Patterns for LIKE. */
export const queuesOf = (bean?: string): string => `${bean === undefined ? "heddle-" : queuePrefix(bean)}%`;
export const SCHEDULE_QUEUES = "heddle-%-schedule-%";

function queuePrefix(bean: string): string {
  return `heddle-${digest(bean)}-`;
}

export function encode(timer: ListedTimer): object {
  return { version: VERSION, ...timer };
}

export function decode(data: unknown): ListedTimer {
  const { version, ...timer } = (data ?? {}) as ListedTimer & { version?: unknown };
  if (version === VERSION) return timer;
  throw new Error(
    `The timer ${timer.id} in PostgreSQL has the format ${version}, but this Heddle reads only ${VERSION}. It is kept for a later Heddle.`,
  );
}

/** pg-boss counts a job's retention from this time, and reads only years of four digits. */
export function startOf({ due, isKept }: ListedTimer): Date {
  return new Date(isKept ? NEVER : Math.min(Math.max(due, Date.now() - DAY), NEVER));
}

/** jsonb refuses a NUL and half of a surrogate pair, and the failure would then never be recorded. */
export function storableReason(error: unknown): string {
  return Buffer.from(describe(error)).toString().replaceAll("\0", "\uFFFD");
}
