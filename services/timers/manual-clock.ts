import { checkDate, checkSpan } from "./arguments.js";
import type { Clock } from "./clock.js";

interface Alarm {
  readonly time: number;
  readonly ring: () => Promise<void>;
}

/** A clock for tests, which moves only when it is told to. */
export class ManualClock implements Clock {
  #now: number;
  #isAdvancing = false;
  readonly #alarms = new Set<Alarm>();

  constructor(start: Date = new Date()) {
    this.#now = checkDate("The start of a ManualClock", start);
  }

  now(): number {
    return this.#now;
  }

  alarm(time: number, ring: () => Promise<void>): () => void {
    const alarm = { time, ring };
    this.#alarms.add(alarm);
    return () => void this.#alarms.delete(alarm);
  }

  /** Stops at each firing on the way, and awaits its callback. */
  async advance(milliseconds: number): Promise<void> {
    const end = this.#now + checkSpan("The argument of advance", milliseconds, 0);
    if (this.#isAdvancing) throw new Error("The clock is already advancing. Await each call of advance.");
    this.#isAdvancing = true;
    try {
      // Lets a timer arrive whose creation, as in a constructor, was not awaited.
      await new Promise((resolve) => process.nextTick(resolve));
      for (let alarm; (alarm = this.#first(end));) {
        this.#alarms.delete(alarm);
        this.#now = Math.max(this.#now, alarm.time);
        await alarm.ring();
      }
      this.#now = end;
    } finally {
      this.#isAdvancing = false;
    }
  }

  #first(end: number): Alarm | undefined {
    return [...this.#alarms].filter(({ time }) => time <= end).sort((a, b) => a.time - b.time)[0];
  }
}
