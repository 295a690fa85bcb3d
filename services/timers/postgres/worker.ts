// One node's share of the work. The `work` of pg-boss would let a slow or failed job hold up or fail its whole batch.
import type { StoreHost } from "../store.js";
import type { Database, Job } from "./boss.js";
import { fire } from "./firing.js";
import { decode } from "./format.js";
import type { Head, Jobs } from "./jobs.js";
import { Loop } from "./loop.js";

/**
 * Each fetch sorts all that is due. So a node claims ahead as many as it has just run: in this many milliseconds, plus
 * the time of a few fetches.
 */
const LOOK_AHEAD = 250;
const MOST_AHEAD = 500;
/** Milliseconds after which a claim that waits behind slow callbacks is left to other nodes. */
const PATIENCE = 1000;

export interface Pace {
  readonly concurrency: number;
  readonly pollInterval: number;
  readonly recoverAfter: number;
}

interface Claim {
  readonly job: Job;
  /** When it was made or renewed, on the monotonic clock. */
  at: number;
}

export class Worker {
  readonly #waiting = new Set<Claim>();
  readonly #running = new Map<string, { readonly claim: Claim; readonly done: Promise<void> }>();
  readonly #unreadable = new Set<string>();
  /** When the latest callbacks ended. */
  #ended: number[] = [];
  #fetchTime = 0;
  #isStopped = false;
  readonly #polling: Loop;
  readonly #renewing: Loop;
  readonly #recovering: Loop;

  constructor(
    private readonly host: StoreHost,
    private readonly jobs: Jobs,
    private readonly db: Database,
    private readonly pace: Pace,
  ) {
    const troubled = (error: unknown) => host.troubled(error);
    this.#polling = new Loop(pace.pollInterval, () => this.#poll(), troubled);
    this.#renewing = new Loop(LOOK_AHEAD, () => this.#renew(), troubled);
    this.#recovering = new Loop(pace.recoverAfter / 4, () => jobs.recover(), troubled);
  }

  async start(): Promise<void> {
    // Timers that no callback here can run are reported before the container is up.
    for (const head of await this.jobs.heads()) this.#canRun(head);
    if (!this.#isStopped) for (const loop of [this.#polling, this.#renewing, this.#recovering]) loop.start();
  }

  /** Looks for work at `due`, if that is before the next poll. */
  expect(due: number): void {
    this.#polling.wake(due - Date.now());
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all([this.#polling.stop(), this.#recovering.stop()]);
    await this.#release([...this.#waiting]).catch((error) => this.host.troubled(error));
  }

  async close(): Promise<void> {
    await this.stop();
    await Promise.all([...this.#running.values()].map(({ done }) => done));
    await this.#renewing.stop();
  }

  async #poll(): Promise<number | void> {
    if (!this.#isHungry()) return;
    const heads = (await this.jobs.heads()).filter((head) => this.#canRun(head));
    const due = heads.filter(({ wait }) => wait <= 0);
    let delay = heads[due.length]?.wait;
    for (const [index, { queue }] of due.entries()) {
      // An even share, so that one bean's backlog does not starve the rest.
      const share = Math.ceil(this.#room() / (due.length - index));
      if (share <= 0 || this.#isStopped) break;
      const began = performance.now();
      const claimed = await this.jobs.claim(queue, share);
      this.#fetchTime = performance.now() - began;
      for (const job of claimed) {
        this.#waiting.add({ job, at: performance.now() });
        delay = 0;
      }
      this.#dispatch();
    }
    return delay;
  }

  #canRun({ queue, data }: Head): boolean {
    try {
      const timer = decode(data);
      if (this.host.knows(timer)) return true;
      this.host.orphaned(timer);
    } catch (error) {
      if (!this.#unreadable.has(queue)) this.host.troubled(error);
      this.#unreadable.add(queue);
    }
    return false;
  }

  #isHungry(): boolean {
    return this.#room() > this.#waiting.size;
  }

  #room(): number {
    const since = performance.now() - LOOK_AHEAD - 4 * this.#fetchTime;
    this.#ended = this.#ended.filter((at) => at > since).slice(-MOST_AHEAD);
    return this.pace.concurrency + this.#ended.length - this.#running.size - this.#waiting.size;
  }

  #dispatch(): void {
    for (const claim of this.#waiting) {
      if (this.#isStopped || this.#running.size >= this.pace.concurrency) return;
      const { job } = claim;
      // A callback that blocks the event loop outlives its claim, and this node may then claim the timer again.
      if (this.#running.has(job.id)) continue;
      this.#waiting.delete(claim);
      const done = Promise.resolve()
        .then(() => fire(job, this.host, this.jobs, this.db))
        .catch((error) => this.host.troubled(error))
        .then(() => {
          this.#running.delete(job.id);
          this.#ended.push(performance.now());
          this.#dispatch();
          if (this.#isHungry()) this.#polling.wake(0);
        });
      this.#running.set(job.id, { claim, done });
    }
  }

  async #renew(): Promise<void> {
    const now = performance.now();
    // A job keeps the length of claim that its sender had configured.
    const isOld = ({ job, at }: Claim, most = Infinity) =>
      now - at > Math.min(most, this.pace.recoverAfter / 4, (Number(job.expireInSeconds) * 1000) / 4);
    const renewals = [...this.#running.values()].map(async ({ claim }) => {
      if (!isOld(claim)) return;
      await this.jobs.renew(claim.job);
      claim.at = now;
    });
    await Promise.all([...renewals, this.#release([...this.#waiting].filter((claim) => isOld(claim, PATIENCE)))]);
  }

  async #release(claims: readonly Claim[]): Promise<void> {
    for (const claim of claims) this.#waiting.delete(claim);
    await Promise.all(claims.map(({ job }) => this.jobs.release(job)));
  }
}
