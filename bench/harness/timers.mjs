// The program whose timers are measured. It takes a task and its settings as JSON, and prints its figures as JSON.
import { node, succeed } from "../../test/support/process.mjs";
import { compile, env } from "./programs.mjs";

const program = (store) => `
import { setTimeout as sleep } from "node:timers/promises";
import { ContainerStarted, createContainer, Observes, Singleton } from "heddle";
import { Timeout, type Timer, type TimerService } from "heddle/timers";
${store.source}

const { task, config, count, idle } = JSON.parse(process.argv[2]!);
const MONTH = 30 * 86_400_000;

@Singleton class Subject {
  readonly fired: unknown[] = [];
  readonly times: number[] = [];
  constructor(readonly timers: TimerService, private store: Store) {}

  // No timer fires until the program's observers of this event have returned.
  @Observes async fill(_: ContainerStarted) {
    if (task !== "fill" && task !== "fire") return;
    await this.store.atomically(async () => {
      for (let info = 0; info < count; info++) await this.timers.createTimer(task === "fill" ? MONTH + info : 0, { info });
    });
  }

  @Timeout fire({ info }: Timer) {
    this.fired.push(info);
    this.times.push(performance.now());
  }
}

const begun = performance.now();
const app = await createContainer({ config });
const start = performance.now() - begun;
const { fired, times, timers } = app.get(Subject);
let figures = {};
if (task === "idle") {
  await sleep(1000);
  const before = process.cpuUsage();
  await sleep(idle);
  const { user, system } = process.cpuUsage(before);
  gc!();
  const { heapUsed, rss } = process.memoryUsage();
  figures = { start, cpu: (user + system) / (idle / 1000), heap: heapUsed / 2 ** 20, rss: rss / 2 ** 20 };
}
if (task === "count") figures = { pending: (await timers.getTimers()).length };
if (task === "fire") {
  while (fired.length < count) await sleep(50);
  figures = { rate: ((count - 1) * 1000) / (times.at(-1)! - times[0]!) };
}
await app.close();
const wanted = task === "fire" ? count : 0;
if (fired.length !== wanted || new Set(fired).size !== wanted) throw new Error(fired.length + " firings, not " + wanted);
console.log(JSON.stringify(figures));`;

/** Gives a function that runs the program in a new process. */
export function runnerOf(store) {
  const cwd = compile("Heddle", { "main.ts": program(store) });
  return async (settings) => {
    const running = node(["--expose-gc", "dist/main.js", JSON.stringify(settings)], { cwd, env, timeout: 900_000 });
    return JSON.parse(await succeed(running));
  };
}
