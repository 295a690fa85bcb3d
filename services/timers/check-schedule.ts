// The build loads this module to check each @Schedule. It never reads the clock, so a build that passes today passes tomorrow.
import { parseCalendar, type ScheduleExpression } from "./calendar/index.js";

/** `unknown` names the properties whose values are not constants. */
export function check(options: unknown, unknown: readonly string[] = []): string | undefined {
  try {
    parseCalendar(expressionOf(options, unknown) as ScheduleExpression | string);
    return undefined;
  } catch (error) {
    if (error instanceof RangeError) return error.message;
    throw error;
  }
}

function expressionOf(options: unknown, unknown: readonly string[]): unknown {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return options;
  const expression: Record<string, unknown> = { ...options };
  for (const name of unknown) expression[name] = undefined;
  // Left out, dayOfWeek would be a wildcard, and "February 30 or a Monday" would be refused as impossible.
  if (unknown.includes("dayOfWeek") && expression.cron === undefined) expression.dayOfWeek = "Mon";
  delete expression.persistent;
  delete expression.info;
  delete expression.transactional;
  return expression;
}
