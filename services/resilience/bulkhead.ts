import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import * as checks from "./checks.js";
import { BulkheadFullError } from "./errors.js";
import { type Use } from "./options.js";
import { PerMethod } from "./per-method.js";
import { limits } from "./signal.js";

export interface BulkheadOptions {
  /** How many calls may run at once. By default 10. */
  limit?: number;
  /** How many more may wait. By default 0. */
  queue?: number;
}

/** Bounds the calls of a method that are under way, and rejects the rest with `BulkheadFullError`. */
export const Bulkhead = annotation<BulkheadOptions>({ check: "./checks.js#bulkhead" });

/**
 * Not cockatiel's: that one runs a queued call in the context of the call before it, and so in that call's request and
 * transaction, and an aborted call in its queue strands those behind it.
 */
class Places {
  private taken = 0;
  private readonly waiting = new Set<() => void>();
  private readonly limit: number;
  private readonly queue: number;

  constructor(
    options: BulkheadOptions,
    private readonly use: Use,
  ) {
    use.demand(checks.bulkhead(options));
    this.limit = options.limit ?? 10;
    this.queue = options.queue ?? 0;
  }

  /** Gives a promise if the call has to wait. */
  take(signal: AbortSignal | undefined): Promise<void> | undefined {
    const { limit, queue, waiting } = this;
    signal?.throwIfAborted();
    if (this.taken < limit) return void this.taken++;
    if (waiting.size >= queue) {
      const name = methodName(this.use.signature);
      throw new BulkheadFullError(
        `${name} was not called, because its bulkhead is full: ${limit} running, ${queue} waiting.`,
      );
    }
    return new Promise((resolve, reject) => {
      const admit = () => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const leave = () => {
        waiting.delete(admit);
        reject(signal?.reason);
      };
      waiting.add(admit);
      signal?.addEventListener("abort", leave);
    });
  }

  /** The place passes straight to the first in the queue, so that no newcomer can take it in between. */
  release(): void {
    const [next] = this.waiting;
    if (!next) return void this.taken--;
    this.waiting.delete(next);
    next();
  }
}

@Aspect({ order: 1240 })
export class Bulkheading {
  private readonly places = new PerMethod("Bulkhead", (options: BulkheadOptions, use) => new Places(options, use));

  @Around(MARKED)
  async admit(jp: ProceedingJoinPoint, options: OptionsOf<typeof Bulkhead>) {
    const places = this.places.of(jp.signature, options);
    const turn = places.take(limits.getStore());
    if (turn) await turn;
    try {
      return await jp.proceed();
    } finally {
      places.release();
    }
  }
}
