import "./rules.js";
import "./service.js";
import "./timers.js";

export { Schedule, Timeout } from "./annotations.js";
export { type AllTimers, type Timer, TimerFailed, type TimerOptions, type TimerService } from "./api.js";
export { nextTimeout, type ScheduleExpression } from "./calendar/index.js";
export type { Clock } from "./clock.js";
export { ManualClock } from "./manual-clock.js";
