// Times hot code. Sides take turns, so that a busy spell of the machine falls on all of them.
import { deepStrictEqual } from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { env } from "./programs.mjs";

const ROUND_NS = 3e6;
const WARM_UP_NS = 150e6;
const ROUNDS = 25;
const FAR_ROUNDS = 10;
const PROCESSES = 3;
const CLOSE_RATIO = 8;

/** On a busy machine, a background compiler may not finish within the warm-up. */
const execArgv = ["--no-concurrent-recompilation"];

/**
 * The ns that one of the `n` steps of each program's workload takes, in its fastest round. `programs` are folders, by
 * side. The outcome of every round must equal `expected(n)`.
 */
export async function fastestRounds(programs, expected, settings = {}) {
  const { processes = PROCESSES, warmUp = WARM_UP_NS, closeRatio = CLOSE_RATIO } = settings;
  const fastest = new Map();
  let close = Object.entries(programs);
  // One program's speed can differ twofold between processes, which matters only for sides near Heddle.
  for (let pass = 0; pass < processes; pass++) {
    const times = await takeTurns(close, expected, warmUp, closeRatio);
    close.forEach(([side], index) => fastest.set(side, Math.min(fastest.get(side) ?? Infinity, times[index])));
    close = close.filter(([side]) => fastest.get(side) < closeRatio * fastest.get("Heddle"));
  }
  return [...fastest.values()];
}

async function takeTurns(programs, expected, warmUp, closeRatio) {
  const workers = [];
  try {
    for (const [side, folder] of programs) workers.push(new Worker(side, folder, expected));
    // Processes load side by side, but nothing is timed until all have loaded.
    await Promise.all(workers.map((worker) => worker.reply()));
    for (const worker of workers) await worker.warmUp(warmUp);
    const ours = programs.findIndex(([side]) => side === "Heddle");
    const fastest = workers.map(() => Infinity);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, worker] of workers.entries()) {
        if (round < FAR_ROUNDS || fastest[index] < closeRatio * fastest[ours])
          fastest[index] = Math.min(fastest[index], await worker.round());
      }
    }
    return fastest;
  } finally {
    for (const worker of workers) worker.child.kill();
  }
}

class Worker {
  n = 2;

  constructor(side, folder, expected) {
    this.side = side;
    this.expected = expected;
    this.child = fork(new URL("worker.mjs", import.meta.url), [path.join(folder, "dist/main.js")], { env, execArgv });
    this.exit = once(this.child, "exit").then(() => []);
  }

  async reply() {
    const [message] = await Promise.race([once(this.child, "message"), this.exit]);
    if (!message) throw new Error(`The process of ${this.side} ended before it was done.`);
    return message;
  }

  async warmUp(ns) {
    // Many short calls first: code that is only ever replaced in mid-loop is optimized less well.
    for (let spent = 0, calls = 0; spent < ns && calls < 500; calls++) spent += 20 * (await this.time(20));
    for (let spent = 0; spent < ns;) spent += this.n * (await this.round());
  }

  /** Rounds grow as the code gets faster, so that the clock and the loop's start never count for much. */
  async round() {
    const ns = await this.time(this.n);
    if (ns * this.n < ROUND_NS) this.n *= 2;
    return ns;
  }

  async time(n) {
    const { side } = this;
    this.child.send(n);
    const { ns, outcome } = await this.reply();
    deepStrictEqual({ side, outcome }, { side, outcome: this.expected(n) });
    return ns / n;
  }
}
