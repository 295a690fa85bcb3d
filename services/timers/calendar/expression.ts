import { inspect, types } from "node:util";

/** When a timer fires: either the calendar fields or `cron`. */
export interface ScheduleExpression {
  /** 0-59. The default is 0. */
  second?: string | number | undefined;
  /** 0-59. The default is 0. */
  minute?: string | number | undefined;
  /** 0-23. The default is 0, so give `"*"` for a schedule that runs all day. */
  hour?: string | number | undefined;
  /** 1-31, `Last`, -7 to -1 for days before the last, or a weekday such as `2nd Tue` or `Last Fri`. */
  dayOfMonth?: string | number | undefined;
  /** 1-12 or `Jan` to `Dec`. */
  month?: string | number | undefined;
  /** 0-7 or `Sun` to `Sat`. If `dayOfMonth` is given too, a day that matches either one will do. */
  dayOfWeek?: string | number | undefined;
  /** Four digits. */
  year?: string | number | undefined;
  /** A cron expression, in place of the fields above. */
  cron?: string | undefined;
  /** A name such as `Europe/Berlin`. The default is the zone of the process. */
  timezone?: string | undefined;
  /** Nothing fires before this instant. */
  start?: Date | undefined;
  /** Nothing fires after this instant. */
  end?: Date | undefined;
}

const DEFAULTS = { second: "0", minute: "0", hour: "0", dayOfMonth: "*", month: "*", dayOfWeek: "*", year: "*" };
export type FieldName = keyof typeof DEFAULTS;
export type Fields = Readonly<Record<FieldName, string>>;

const FIELDS = Object.keys(DEFAULTS) as FieldName[];
const PROPERTIES = [...FIELDS, "cron", "timezone", "start", "end"];

/** An expression whose properties have the right types. Their text has yet to be read. */
export type Normalized = {
  readonly when: Fields | string;
  readonly timezone?: string;
  readonly start?: number;
  readonly end?: number;
};

export function invalid(property: string, value: unknown, why: string): RangeError {
  return new RangeError(`The schedule's ${property} is ${show(value)}, but ${why}.`);
}

export function show(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : inspect(value, { depth: 0 });
}

export function normalize(expression: ScheduleExpression | string): Normalized {
  if (typeof expression === "string") return { when: expression };
  if (typeof expression !== "object" || expression === null || Array.isArray(expression) || types.isDate(expression)) {
    throw new RangeError(`A schedule must be a cron string or an object of fields, but is ${show(expression)}.`);
  }
  const stranger = Object.keys(expression).find((name) => !PROPERTIES.includes(name));
  if (stranger !== undefined) {
    throw new RangeError(`A schedule has no property ${show(stranger)}. It has ${PROPERTIES.join(", ")}.`);
  }
  const { timezone } = expression;
  if (timezone !== undefined && typeof timezone !== "string") throw invalid("timezone", timezone, "must be a string");
  const [start, end] = [instant("start", expression.start), instant("end", expression.end)];
  if (start !== undefined && end !== undefined && end < start) {
    throw invalid("end", expression.end, `that is before its start, ${show(expression.start)}`);
  }
  return {
    when: expression.cron === undefined ? fieldsOf(expression) : cronOf(expression),
    ...(timezone !== undefined && { timezone: timezone.trim() }),
    ...(start !== undefined && { start }),
    ...(end !== undefined && { end }),
  };
}

function fieldsOf(expression: ScheduleExpression): Fields {
  const fields = { ...DEFAULTS };
  for (const name of FIELDS) {
    const value = expression[name];
    if (typeof value === "string" || Number.isInteger(value)) fields[name] = String(value);
    else if (value !== undefined) throw invalid(name, value, "must be a string or a whole number");
  }
  return fields;
}

function cronOf(expression: ScheduleExpression): string {
  if (typeof expression.cron !== "string") throw invalid("cron", expression.cron, "must be a string");
  const both = FIELDS.find((name) => expression[name] !== undefined);
  if (both) throw invalid(both, expression[both], "a schedule with cron takes no calendar fields");
  return expression.cron;
}

function instant(name: string, value: unknown): number | undefined {
  if (value === undefined) return undefined;
  if (!types.isDate(value) || Number.isNaN(value.getTime())) throw invalid(name, value, "must be a valid Date");
  return value.getTime();
}
