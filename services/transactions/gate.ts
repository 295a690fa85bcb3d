import { TransactionTimeoutError } from "./errors.js";

/** Milliseconds that a call waits for its turn, unless configured. */
export const DEFAULT_WAIT = 30_000;

/** `setTimeout` fires at once for anything longer. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function checkDelay(what: string, delay: number): number {
  if (delay > 0 && delay <= LONGEST_DELAY) return delay;
  throw new RangeError(`${what} must be above 0 and at most ${LONGEST_DELAY} milliseconds, but is ${delay}.`);
}

/** Admits a few holders at a time, in order of arrival. Waiting is bounded, so that a deadlock ends as an error. */
export class Gate {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(
    private readonly awaited: string,
    private readonly patience = DEFAULT_WAIT,
    private readonly places = 1,
  ) {
    this.#free = places;
  }

  /** Returns nothing if there was no need to wait. */
  enter(): Promise<void> | undefined {
    if (this.#free > 0) return void this.#free--;
    return new Promise((resolve, reject) => {
      const admit = () => {
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(admit);
        reject(new TransactionTimeoutError(`Gave up after waiting ${this.patience} ms for ${this.awaited}.`));
      }, this.patience);
      this.#waiting.add(admit);
    });
  }

  /** Resolves once those who are inside or waiting now have left. */
  async drain(): Promise<void> {
    const entries = await Promise.allSettled(Array.from({ length: this.places }, () => this.enter()));
    for (const { status } of entries) if (status === "fulfilled") this.leave();
    for (const entry of entries) if (entry.status === "rejected") throw entry.reason;
  }

  leave(): void {
    const [next] = this.#waiting;
    if (!next) return void this.#free++;
    this.#waiting.delete(next);
    next();
  }
}
