import { readCron } from "./cron.js";
import { normalize, type Normalized, type ScheduleExpression } from "./expression.js";
import { readFields } from "./fields.js";
import { Firings } from "./firings.js";
import { zoneOf } from "./zone.js";

export type { ScheduleExpression };

export interface Calendar {
  /** The first firing strictly after `after`. Both are in milliseconds since the epoch. */
  next(after: number): number | undefined;
}

/** Plain JSON. Expressions that differ only in case, spacing, order of properties or defaults have the same text. */
export type StoredCalendar = { readonly version: 1 } & Normalized;

/** A string is a cron expression. Throws a RangeError that names the field of a bad or impossible schedule. */
export function parseCalendar(expression: ScheduleExpression | string): Calendar {
  return compile(normalize(expression));
}

/** The first firing strictly after `after`, or undefined if there is none. A string is a cron expression. */
export function nextTimeout(expression: ScheduleExpression | string, after: Date): Date | undefined {
  const next = parseCalendar(expression).next(after.getTime());
  return next === undefined ? undefined : new Date(next);
}

export function storeCalendar(expression: ScheduleExpression | string): StoredCalendar {
  const normalized = normalize(expression);
  compile(normalized);
  const when =
    typeof normalized.when === "string"
      ? respell(normalized.when)
      : Object.fromEntries(Object.entries(normalized.when).map(([name, text]) => [name, respell(text)]));
  return { version: 1, ...normalized, when: when as Normalized["when"] };
}

export function restoreCalendar(stored: StoredCalendar): Calendar {
  if (stored.version !== 1) {
    throw new RangeError(`A stored schedule has version ${stored.version}, but this Heddle reads only version 1.`);
  }
  return compile(stored);
}

function compile({ when, timezone, start, end }: Normalized): Calendar {
  return new Firings(typeof when === "string" ? readCron(when) : readFields(when), zoneOf(timezone), start, end);
}

function respell(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?([,/-]) ?/g, "$1");
}
