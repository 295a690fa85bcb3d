// Days that depend on the month, such as its last Friday, and ranges of them.

export interface Month {
  readonly length: number;
  /** The weekday of its first day. Sunday is 0. */
  readonly opensOn: number;
}

export interface Day {
  /** A day that the month lacks, such as a fifth Sunday, has a number beyond the month's length. */
  of(month: Month): number;
  readonly earliest: number;
  readonly latest: number;
}

export type DayTest = (day: number, month: Month) => boolean;

export const numbered = (day: number): Day => ({ of: () => day, earliest: day, latest: day });

export function beforeLast(days: number): Day {
  return { of: ({ length }) => length - days, earliest: 28 - days, latest: 31 - days };
}

export function nthWeekday(nth: number, weekday: number): Day {
  const earliest = nth * 7 - 6;
  return { of: ({ opensOn }) => earliest + ((weekday - opensOn + 7) % 7), earliest, latest: earliest + 6 };
}

export function lastWeekday(weekday: number): Day {
  return { of: ({ length, opensOn }) => length - ((opensOn + length - 1 - weekday) % 7), earliest: 22, latest: 31 };
}

export function between(first: Day, last: Day = first): DayTest {
  return (day, month) => {
    const [from, to] = [first.of(month), last.of(month)];
    // "30-Last" must not wrap in February and so take in the whole month, while "30-3" must keep its first three days.
    const wraps = from > month.length ? last.latest < first.earliest : from > to;
    return wraps ? day >= from || day <= to : day >= from && day <= to;
  };
}

export function onWeekdays(weekdays: readonly number[]): DayTest {
  return (day, { opensOn }) => weekdays.some((weekday) => weekday % 7 === (opensOn + day - 1) % 7);
}

/** No tests stand for two wildcards. So dayOfMonth and dayOfWeek are joined by "or", unless one is a wildcard. */
export function anyOf(tests: readonly DayTest[]): DayTest {
  return (day, month) => tests.length === 0 || tests.some((test) => test(day, month));
}
