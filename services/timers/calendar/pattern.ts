import type { DayTest } from "./days.js";

export const SECOND = 1000;
export const DAY = 86_400_000;
export const FIRST_YEAR = 1000;
export const LAST_YEAR = 9999;

/** The lists may be in any order and hold duplicates. */
export interface Allowed {
  readonly seconds: readonly number[];
  readonly minutes: readonly number[];
  readonly hours: readonly number[];
  readonly days: DayTest;
  readonly months: readonly number[];
  readonly years?: readonly number[] | undefined;
}

export function span(first: number, last: number, step = 1): number[] {
  const values = [];
  for (let value = first; value <= last; value += step) values.push(value);
  return values;
}

/** The readings of a wall clock that a schedule allows. A reading is the instant at which a clock in UTC shows it. */
export class Pattern {
  readonly everyHour: boolean;
  readonly severalAnHour: boolean;
  private readonly seconds: readonly number[];
  private readonly minutes: readonly number[];
  private readonly hours: readonly number[];
  private readonly days: DayTest;
  private readonly months: readonly number[];
  private readonly years: readonly number[] | undefined;
  private lastFound = NaN;

  constructor({ seconds, minutes, hours, days, months, years }: Allowed) {
    this.seconds = ascending(seconds);
    this.minutes = ascending(minutes);
    this.hours = ascending(hours);
    this.days = days;
    this.months = ascending(months);
    this.years = years && ascending(years);
    this.everyHour = this.hours.length === 24;
    this.severalAnHour = this.minutes.length * this.seconds.length > 1;
  }

  /** False for February 30. Any 28 years of this century hold every shape of month. */
  get possible(): boolean {
    return (this.years ?? span(2000, 2027)).some((year) => this.firstDayIn(year, 1, 1) !== Infinity);
  }

  /** The first allowed reading at or after one, which is a whole second. Infinity if there is none. */
  first(reading: number): number {
    const today = Math.floor(reading / DAY) * DAY;
    let day = this.firstDay(today);
    if (day === today) {
      const time = this.firstTime((reading - today) / SECOND);
      if (time !== undefined) return day + time * SECOND;
      day = this.firstDay(today + DAY);
    }
    return day + this.firstTime(0)! * SECOND;
  }

  private firstTime(from: number): number | undefined {
    const [fromHour, fromMinute] = [Math.floor(from / 3600), Math.floor(from / 60)];
    for (const hour of this.hours) {
      if (hour < fromHour) continue;
      for (const minute of this.minutes) {
        const minutes = hour * 60 + minute;
        if (minutes < fromMinute) continue;
        for (const second of this.seconds) if (minutes * 60 + second >= from) return minutes * 60 + second;
      }
    }
    return undefined;
  }

  private firstDay(from: number): number {
    if (from === this.lastFound) return from;
    const date = new Date(from);
    let found = this.firstDayIn(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
    for (let year = date.getUTCFullYear() + 1; found === Infinity && year <= LAST_YEAR; year++) {
      year = this.years ? (this.years.find((allowed) => allowed >= year) ?? Infinity) : year;
      found = this.firstDayIn(year, 1, 1);
    }
    return (this.lastFound = found);
  }

  private firstDayIn(year: number, fromMonth: number, fromDay: number): number {
    if (year < FIRST_YEAR || year > LAST_YEAR || this.years?.includes(year) === false) return Infinity;
    for (const number of this.months) {
      if (number < fromMonth) continue;
      const opens = Date.UTC(year, number - 1);
      const month = { length: (Date.UTC(year, number) - opens) / DAY, opensOn: new Date(opens).getUTCDay() };
      for (let day = number === fromMonth ? fromDay : 1; day <= month.length; day++) {
        if (this.days(day, month)) return opens + (day - 1) * DAY;
      }
    }
    return Infinity;
  }
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].toSorted((a, b) => a - b);
}
