// The text of `StoredTimer.repeat`. It is part of each store's versioned format.
import {
  type Calendar,
  restoreCalendar,
  type ScheduleExpression,
  storeCalendar,
  type StoredCalendar,
} from "./calendar/index.js";
import type { StoredTimer } from "./store.js";

type Repeat = { every: number } | { calendar: StoredCalendar };

const KEPT_CALENDARS = 100;

export function intervalText(every: number): string {
  return JSON.stringify({ every } satisfies Repeat);
}

export function calendarText(place: string, expression: ScheduleExpression | string): string {
  try {
    return JSON.stringify({ calendar: storeCalendar(expression) } satisfies Repeat);
  } catch (error) {
    throw new RangeError(`${place}: ${(error as Error).message}`);
  }
}

export class Repeats {
  readonly #calendars = new Map<string, Calendar>();

  /** The first firing after both `due` and `now`. An interval keeps to the beat of its first firing. */
  following({ repeat, due }: Pick<StoredTimer, "repeat" | "due">, now: number): number | undefined {
    if (repeat === undefined) return undefined;
    const after = Math.max(due, now);
    let calendar = this.#calendars.get(repeat);
    if (!calendar) {
      const parsed = JSON.parse(repeat) as Repeat;
      if ("every" in parsed) return after + parsed.every - ((after - due) % parsed.every);
      if (this.#calendars.size === KEPT_CALENDARS) this.#calendars.clear();
      this.#calendars.set(repeat, (calendar = restoreCalendar(parsed.calendar)));
    }
    return calendar.next(after);
  }
}
