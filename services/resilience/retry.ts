import { ExponentialBackoff, halfJitterGenerator, handleWhen, noJitterGenerator, retry } from "cockatiel";
import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import * as checks from "./checks.js";
import { selects, type ErrorFilter, type Use } from "./options.js";
import { PerMethod } from "./per-method.js";
import { limits } from "./signal.js";

export interface RetryOptions extends ErrorFilter {
  /** How often the method may run, the first time included. By default 3. */
  attempts?: number;
  /** The milliseconds before the second attempt. Each later wait is twice as long. By default 100. */
  delay?: number;
  /** The longest wait. By default 30,000, or `delay` if that is longer. */
  maxDelay?: number;
  /** Shortens each wait by up to half, at random, so that callers do not return together. By default true. */
  jitter?: boolean;
}

/** Runs a method again when it fails. The caller gets the last attempt's error. */
export const Retry = annotation<RetryOptions>({ check: "./checks.js#retry" });

function policyFor(options: RetryOptions, use: Use) {
  use.demand(checks.retry(options));
  const { attempts = 3, jitter = true } = options;
  const { delay = Math.min(100, options.maxDelay ?? Infinity), maxDelay = Math.max(delay, 30_000) } = options;
  const generator = jitter ? halfJitterGenerator : noJitterGenerator;
  return retry(
    handleWhen((error) => selects(options, error)),
    {
      // cockatiel does not count the first attempt.
      maxAttempts: attempts - 1,
      // Its doubling overflows after 1,024 attempts, and zero times that is no number.
      backoff: delay > 0 ? new ExponentialBackoff({ initialDelay: delay, maxDelay, generator }) : undefined,
    },
  );
}

@Aspect({ order: 1210 })
export class Retrying {
  private readonly policies = new PerMethod("Retry", policyFor);

  @Around(MARKED)
  async retry(jp: ProceedingJoinPoint, options: OptionsOf<typeof Retry>) {
    return this.policies.of(jp.signature, options).execute(({ signal }) => {
      // cockatiel looks at the signal before it waits, and not after.
      signal.throwIfAborted();
      return jp.proceed();
    }, limits.getStore());
  }
}
