// The calendar grammar of Enterprise JavaBeans.
import { anyOf, beforeLast, between, lastWeekday, nthWeekday, numbered, onWeekdays } from "./days.js";
import type { Day, DayTest } from "./days.js";
import { invalid, show, type FieldName, type Fields } from "./expression.js";
import { FIRST_YEAR, LAST_YEAR, Pattern, span } from "./pattern.js";

interface Scale {
  readonly min: number;
  readonly max: number;
  readonly names?: readonly string[];
  readonly expected: string;
}

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const ORDINALS = ["1st", "2nd", "3rd", "4th", "5th"];

const SCALES: Record<FieldName, Scale> = {
  second: { min: 0, max: 59, expected: "0 to 59" },
  minute: { min: 0, max: 59, expected: "0 to 59" },
  hour: { min: 0, max: 23, expected: "0 to 23" },
  dayOfMonth: { min: 1, max: 31, expected: "1 to 31, -7 to -1, Last, or a weekday such as 2nd Tue or Last Fri" },
  month: { min: 1, max: 12, names: MONTHS, expected: "1 to 12, or Jan to Dec" },
  dayOfWeek: { min: 0, max: 7, names: WEEKDAYS, expected: "0 to 7, or Sun to Sat" },
  year: { min: FIRST_YEAR, max: LAST_YEAR, expected: "a year of four digits" },
};

export function readFields(fields: Fields): Pattern {
  const field = (name: FieldName) => new Field(name, fields[name]);
  const year = field("year");
  const pattern = new Pattern({
    seconds: field("second").times(),
    minutes: field("minute").times(),
    hours: field("hour").times(),
    days: anyOf([...field("dayOfMonth").days(), ...field("dayOfWeek").weekdays()]),
    months: field("month").numbers(),
    years: year.wild ? undefined : year.numbers(),
  });
  if (pattern.possible) return pattern;
  const years = year.wild ? "" : ` of year ${show(fields.year)}`;
  throw invalid("dayOfMonth", fields.dayOfMonth, `month ${show(fields.month)}${years} has no such day`);
}

class Field {
  readonly wild: boolean;
  private readonly scale: Scale;

  constructor(
    private readonly name: FieldName,
    private readonly text: string,
  ) {
    this.wild = text.trim() === "*";
    this.scale = SCALES[name];
  }

  times(): number[] {
    const [, from, step] = /^([^,/-]*)\/([^,/]*)$/.exec(this.text) ?? [];
    if (from === undefined || step === undefined) return this.numbers();
    const { max } = this.scale;
    if (!/^\d+$/.test(step.trim()) || Number(step) < 1 || Number(step) > max) {
      throw this.invalid(`its step must be 1 to ${max}`);
    }
    return span(from.trim() === "*" ? 0 : this.number(from.trim()), max, Number(step));
  }

  numbers(): number[] {
    const { min, max } = this.scale;
    if (this.wild) return span(min, max);
    return this.ranges((word) => this.number(word)).flatMap(([from, to]) => {
      if (from <= to) return span(from, to);
      if (this.name === "year") throw this.invalid("a range of years cannot run backwards");
      return [...span(from, max), ...span(min, to)];
    });
  }

  days(): DayTest[] {
    return this.wild ? [] : this.ranges((word) => this.day(word)).map(([from, to]) => between(from, to));
  }

  weekdays(): DayTest[] {
    return this.wild || /^0\s*-\s*7$/.test(this.text.trim()) ? [] : [onWeekdays(this.numbers())];
  }

  /** A single value is a range from itself to itself. */
  private ranges<Value>(read: (word: string) => Value): [Value, Value][] {
    if (this.text.includes("/")) {
      throw this.invalid("an increment such as 0/5 must stand alone, and only in second, minute or hour");
    }
    return this.text.split(",").map((written) => {
      const item = written.trim();
      if (item.includes("*")) throw this.invalid("* must stand alone");
      // A dash in first place is the sign of a day such as -2.
      const dash = item.indexOf("-", 1);
      if (dash < 0) return [read(item), read(item)];
      return [read(item.slice(0, dash).trim()), read(item.slice(dash + 1).trim())];
    });
  }

  private number(word: string): number {
    const { min, max, names, expected } = this.scale;
    const named = names?.indexOf(word.toLowerCase()) ?? -1;
    if (named >= 0) return min + named;
    if (/^\d+$/.test(word) && Number(word) >= min && Number(word) <= max) return Number(word);
    throw this.invalid(word === this.text.trim() ? `must be ${expected}` : `${show(word)} is not ${expected}`);
  }

  private day(word: string): Day {
    const lower = word.toLowerCase();
    if (lower === "last") return beforeLast(0);
    if (/^-\s*0*[1-7]$/.test(lower)) return beforeLast(Number(lower.slice(1)));
    const [ordinal, weekday] = [lower.slice(0, -3).trim(), WEEKDAYS.indexOf(lower.slice(-3))];
    if (weekday >= 0 && ordinal === "last") return lastWeekday(weekday);
    if (weekday >= 0 && ORDINALS.includes(ordinal)) return nthWeekday(ORDINALS.indexOf(ordinal) + 1, weekday);
    return numbered(this.number(word));
  }

  private invalid(why: string): RangeError {
    return invalid(this.name, this.text, why);
  }
}
