import { detached } from "../../shared/call-local.js";

/** Repeats a step, one at a time. The step resolves to the milliseconds until the next, which `period` caps. */
export class Loop {
  #timer?: NodeJS.Timeout;
  #step?: Promise<void>;
  /** On the monotonic clock. */
  #nextAt = Infinity;
  #isOn = false;

  constructor(
    private readonly period: number,
    private readonly step: () => Promise<number | void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  start(): void {
    this.#isOn = true;
    this.wake(0);
  }

  /** Brings the next step forward, to at most `delay` from now. */
  wake(delay: number): void {
    this.#nextAt = Math.min(this.#nextAt, performance.now() + Math.min(delay, this.period));
    if (!this.#isOn || this.#step) return;
    clearTimeout(this.#timer);
    // The caller may be in a transaction, which callbacks must not inherit.
    this.#timer = detached(() => setTimeout(() => this.#run(), Math.max(0, this.#nextAt - performance.now())));
  }

  /** Resolves once the step in progress has ended. */
  async stop(): Promise<void> {
    this.#isOn = false;
    clearTimeout(this.#timer);
    await this.#step;
  }

  #run(): void {
    this.#nextAt = Infinity;
    this.#step = this.step()
      .catch(this.onError)
      .then((delay) => {
        this.#step = undefined;
        this.wake(delay ?? this.period);
      });
  }
}
