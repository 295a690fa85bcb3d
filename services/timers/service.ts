import { type Callback, Transient } from "heddle";
import type { Timeout } from "./annotations.js";
import type { Timer, TimerOptions, TimerService } from "./api.js";
import { checkSpan, checkTime } from "./arguments.js";
import type { ScheduleExpression } from "./calendar/index.js";
import type { Engine } from "./engine.js";
import { calendarText, intervalText } from "./repeats.js";
import type { Timers } from "./timers.js";

@Transient({ name: "heddle.timerService" })
export class BeanTimers implements TimerService {
  readonly #engine: Engine;
  readonly #bean: string;
  readonly #className: string;

  constructor(timers: Timers, timeout: Callback<typeof Timeout>) {
    this.#engine = timers.engine;
    this.#bean = timeout.bean;
    this.#className = timeout.className;
  }

  async createTimer(when: number | Date, options: TimerOptions = {}): Promise<Timer> {
    const place = `createTimer in ${this.#className}`;
    const due = checkTime(`The time of ${place}`, when, this.#engine.now());
    return this.#engine.create(place, { bean: this.#bean, due }, options);
  }

  async createIntervalTimer(first: number | Date, every: number, options: TimerOptions = {}): Promise<Timer> {
    const place = `createIntervalTimer in ${this.#className}`;
    const due = checkTime(`The first time of ${place}`, first, this.#engine.now());
    const repeat = intervalText(checkSpan(`The interval of ${place}`, every, 1));
    return this.#engine.create(place, { bean: this.#bean, due, repeat }, options);
  }

  async createCalendarTimer(expression: ScheduleExpression | string, options: TimerOptions = {}): Promise<Timer> {
    const place = `createCalendarTimer in ${this.#className}`;
    const repeat = calendarText(place, expression);
    const now = this.#engine.now();
    const due = this.#engine.repeats.following({ repeat, due: now }, now);
    if (due === undefined)
      throw new RangeError(`${place}: the schedule has no firing after ${new Date(now).toISOString()}.`);
    return this.#engine.create(place, { bean: this.#bean, due, repeat }, options);
  }

  getTimers(): Promise<Timer[]> {
    return this.#engine.list(this.#bean);
  }
}
