// Programs that use heddle/timers, and ways to watch them.
import { setTimeout as sleep } from "node:timers/promises";
import { format } from "node:util";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";

export { sleep };

/** `Reminders` does what the test tells it to. A container holds it and whichever beans `start` names. */
const PRELUDE = `
import { ContainerStarted, createContainer, Observes, provide, Singleton, type Provider } from "heddle";
import { Schedule, Timeout, TimerFailed, type AllTimers, type Clock, type Timer, type TimerService } from "heddle/timers";
export { ManualClock } from "heddle/timers";
type Config = Record<string, unknown>;
@Singleton export class Reminders {
  readonly fired: unknown[] = [];
  readonly failures: TimerFailed[] = [];
  work: (timer: Timer) => unknown = () => {};
  constructor(readonly timers: TimerService, readonly all: AllTimers) {}
  @Timeout async ring(timer: Timer) { this.fired.push(timer.info); await this.work(timer); }
  @Observes failed(event: TimerFailed) { this.failures.push(event); }
}
`;

/** The program must build without so much as a warning. */
export function built(source) {
  const result = build(PRELUDE + source);
  assert.is(result.report, "");
  return result;
}

export async function until(isDone, what = String(isDone)) {
  for (const deadline = Date.now() + 30_000; !(await isDone()); await sleep(10))
    if (Date.now() > deadline) assert.unreachable(`Never came true: ${what}`);
}

export async function refused(promise, pattern) {
  const [{ status, reason }] = await Promise.allSettled([promise]);
  assert.is(status, "rejected", `Nothing failed with ${pattern}`);
  assert.match(reason.message, pattern);
}

export const infos = async (service) => (await service.getTimers()).map(({ info }) => info);

export function fail() {
  throw new Error("no luck");
}

/** Runs `work` with the lines of stderr and a function that takes a container to close afterwards. */
export async function watched(work) {
  const { error } = console;
  const stderr = [];
  const containers = [];
  console.error = (...parts) => stderr.push(format(...parts));
  try {
    await work(stderr, (container) => (containers.push(container), container));
  } finally {
    for (const container of containers) await container.close();
    console.error = error;
  }
}
