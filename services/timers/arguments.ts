// Checks of what users pass. `what` names the argument and the place.
import { inspect, types } from "node:util";
import type { TimerOptions } from "./api.js";

const LAST_DATE = 8.64e15;

function mustBe(what: string, expected: string, value: unknown): string {
  return `${what} must be ${expected}, but is ${inspect(value, { depth: 0, breakLength: Infinity })}.`;
}

export function checkDate(what: string, date: Date): number {
  if (types.isDate(date) && !Number.isNaN(date.getTime())) return date.getTime();
  throw new RangeError(mustBe(what, "a valid Date", date));
}

export function checkSpan(what: string, span: number, least: number): number {
  if (typeof span === "number" && span >= least && span <= LAST_DATE / 2) return Math.ceil(span);
  throw new RangeError(mustBe(what, `a number of milliseconds from ${least} to ${LAST_DATE / 2}`, span));
}

export function checkCount(what: string, count: number, least: number): number {
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw new RangeError(mustBe(what, `a whole number, at least ${least}`, count));
}

export function checkTime(what: string, when: number | Date, now: number): number {
  return types.isDate(when) ? checkDate(what, when) : now + checkSpan(what, when, 0);
}

export function checkOptions(place: string, options: TimerOptions): { info?: string; persistent: boolean } {
  if (typeof options !== "object" || !options)
    throw new TypeError(mustBe(`The options of ${place}`, "an object", options));
  const { info, persistent = true, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`${place} has no option "${unknown}". Its options are info and persistent.`);
  if (typeof persistent !== "boolean")
    throw new TypeError(mustBe(`The option persistent of ${place}`, "true or false", persistent));
  if (info === undefined) return { persistent };
  const fault = notJson(info, "info", []);
  if (fault) throw new TypeError(`The info of ${place} must be JSON, but ${fault}.`);
  return { info: JSON.stringify(info), persistent };
}

/** Finds what `JSON.stringify` would change or drop in silence. A property that is undefined reads back the same. */
function notJson(value: unknown, path: string, parents: readonly unknown[]): string | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value))
    return undefined;
  if (typeof value === "number" || value === undefined) return `${path} is ${value}`;
  if (typeof value !== "object") return `${path} is a ${typeof value}`;
  if (parents.includes(value)) return `${path} contains itself`;
  const isList = Array.isArray(value);
  // Not compared with Object.prototype, of which a test runner's sandbox has its own.
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!isList && prototype && Object.getPrototypeOf(prototype))
    return `${path} is an instance of ${value.constructor?.name || "a class"}`;
  const line = [...parents, value];
  for (const [key, part] of isList ? value.entries() : Object.entries(value)) {
    const fault = (isList || part !== undefined) && notJson(part, isList ? `${path}[${key}]` : `${path}.${key}`, line);
    if (fault) return fault;
  }
  return undefined;
}
