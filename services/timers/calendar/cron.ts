// cron-parser reads the syntax. The search for firings is shared with calendar fields, so both treat clock changes alike.
import { CronExpressionParser, type CronFieldCollection } from "cron-parser";
import { anyOf, beforeLast, between, lastWeekday, nthWeekday, numbered, onWeekdays, type DayTest } from "./days.js";
import { invalid, show } from "./expression.js";
import { Pattern } from "./pattern.js";

const ORDER = ["second", "minute", "hour", "dayOfMonth", "month", "dayOfWeek"] as const;
type Name = (typeof ORDER)[number];

export function readCron(cron: string): Pattern {
  const texts = split(cron);
  const text = (name: Name) => texts[ORDER.indexOf(name)]!;
  const refuse = (name: Name, why: string) => invalid("cron", cron, `its ${name} field, ${show(text(name))}, ${why}`);

  // Item by item: the parser's errors do not name the field, and it refuses a list whose items overlap.
  const items = <N extends Name>(name: N): CronFieldCollection[N][] =>
    text(name)
      .split(",")
      .map((item) => readItem(name, item.toUpperCase(), (why) => refuse(name, why)));
  const numbers = (name: Name) => items(name).flatMap(({ values }) => values as number[]);
  const unlessWild = <N extends Name>(name: N) => (["*", "?"].includes(text(name)) ? [] : items(name));

  const pattern = new Pattern({
    seconds: numbers("second"),
    minutes: numbers("minute"),
    hours: numbers("hour"),
    days: anyOf([...unlessWild("dayOfMonth").flatMap(daysOfMonth), ...unlessWild("dayOfWeek").flatMap(daysOfWeek)]),
    months: numbers("month"),
  });
  if (pattern.possible) return pattern;
  throw refuse("dayOfMonth", `is no day of month ${show(text("month"))}`);
}

/** Six fields. The parser would pad fewer than five, and read an empty string as every minute. */
function split(cron: string): string[] {
  const texts = cron.trim().split(/\s+/);
  if (texts.length === 6) return texts;
  if (texts.length === 5) return ["0", ...texts];
  if (texts.length > 1 || !texts[0]!.startsWith("@")) throw invalid("cron", cron, "must have five or six fields");
  const name = texts[0]!.toLowerCase();
  try {
    return split(CronExpressionParser.parse(name === "@midnight" ? "@daily" : name).stringify(true));
  } catch {
    throw invalid("cron", cron, "that is no name of a schedule, such as @hourly, @daily, @weekly or @monthly");
  }
}

function readItem<N extends Name>(name: N, item: string, refuse: (why: string) => Error): CronFieldCollection[N] {
  if (item === "") throw refuse("has an empty item");
  // The parser draws a new value for H each time, so nodes and restarts would disagree.
  if (/(?<![A-Z])H/.test(item)) throw refuse("has an H, which is not supported");
  let field: CronFieldCollection[N];
  try {
    field = CronExpressionParser.parse(ORDER.map((other) => (other === name ? item : "1")).join(" ")).fields[name];
  } catch (error) {
    throw refuse(`is not valid (${(error as Error).message})`);
  }
  // "*/90" would be taken, and would fire every 60 minutes.
  if (Number(item.split("/")[1]) > field.max - field.min + 1) throw refuse("has a step longer than the field");
  return field;
}

function daysOfMonth({ values }: CronFieldCollection["dayOfMonth"]): DayTest[] {
  return values.map((day) => between(typeof day === "number" ? numbered(day) : beforeLast(0)));
}

function daysOfWeek({ values, nthDay }: CronFieldCollection["dayOfWeek"]): DayTest[] {
  return values.map((value: number | string) => {
    if (typeof value === "string") return between(lastWeekday(Number.parseInt(value) % 7));
    return nthDay > 0 ? between(nthWeekday(nthDay, value % 7)) : onWeekdays([value]);
  });
}
