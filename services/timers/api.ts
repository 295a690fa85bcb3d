import type { ScheduleExpression } from "./calendar/index.js";

/** A timer as it was when it was created, listed or fired. */
export interface Timer {
  readonly id: string;
  /** The name of the bean that it calls. */
  readonly bean: string;
  readonly info: unknown;
  readonly persistent: boolean;
  /** In a callback, the firing after this one. */
  readonly nextTimeout: Date | undefined;
  /** Why its last firing was given up. */
  readonly failure: string | undefined;
  /** Does nothing if the timer is gone. */
  cancel(): Promise<void>;
  /** Fires a timer again that has a `failure` and no `nextTimeout`. Does nothing to any other. */
  retry(): Promise<void>;
}

export interface TimerOptions {
  /** Any JSON value. The callback gets a copy. */
  info?: unknown;
  /** By default, the timer outlives the process. */
  persistent?: boolean;
}

/** Injected into a bean; its timers call that bean's `@Timeout` method. A number is milliseconds from now. */
export interface TimerService {
  createTimer(when: number | Date, options?: TimerOptions): Promise<Timer>;
  createIntervalTimer(first: number | Date, every: number, options?: TimerOptions): Promise<Timer>;
  /** A string is a cron expression. */
  createCalendarTimer(expression: ScheduleExpression | string, options?: TimerOptions): Promise<Timer>;
  /** The bean's timers, those of its `@Schedule` methods too, soonest first. */
  getTimers(): Promise<Timer[]>;
}

/** Injected into any bean, to look after the timers of all. */
export interface AllTimers {
  /** Soonest first, with those whose bean is gone. */
  getTimers(): Promise<Timer[]>;
}

/** The event that is fired when a firing has failed and its retries are spent. */
export class TimerFailed {
  constructor(
    readonly timer: Timer,
    readonly error: unknown,
  ) {}
}
