import { annotation } from "heddle";
import type { TimerOptions } from "./api.js";
import type { ScheduleExpression } from "./calendar/index.js";

export interface CallbackOptions {
  /** With `false`, no transaction is begun for the callback. */
  transactional?: boolean;
}

/** Calls a bean's method by the calendar. A string is a cron expression. Repeat it for several schedules. */
export const Schedule = annotation<string | (ScheduleExpression & TimerOptions & CallbackOptions)>({
  callback: true,
  repeatable: true,
  check: "./check-schedule.js",
});

/** Marks the method that the timers of a bean's `TimerService` call. */
export const Timeout = annotation<CallbackOptions>({ callback: true });
