import { setMaxListeners } from "node:events";
import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import * as checks from "./checks.js";
import { TimeLimitError } from "./errors.js";
import { Use } from "./options.js";
import { limits } from "./signal.js";

/** Rejects a call that takes more than so many milliseconds, by default 10,000, and aborts its `currentSignal()`. */
export const TimeLimit = annotation<number>({ check: "./checks.js#timeLimit" });

/** Not cockatiel's: its signal has no reason, so nothing under it could tell whose limit had passed. */
@Aspect({ order: 1230 })
export class TimeLimiting {
  @Around(MARKED)
  async limit(jp: ProceedingJoinPoint, options?: OptionsOf<typeof TimeLimit>) {
    const { signature } = jp;
    new Use("TimeLimit", signature).demand(checks.timeLimit(options));
    const limit = options ?? 10_000;
    const outer = limits.getStore();
    outer?.throwIfAborted();

    const controller = new AbortController();
    // Any number of calls may run under one limit, and Node warns at the eleventh listener.
    setMaxListeners(0, controller.signal);
    let abort: (reason: unknown) => void;
    const passOn = () => abort(outer?.reason);
    const expire = () => abort(new TimeLimitError(`${methodName(signature)} did not finish within ${limit} ms.`));
    const timer = setTimeout(expire, limit);
    outer?.addEventListener("abort", passOn);
    try {
      return await new Promise((resolve, reject) => {
        abort = (reason) => {
          reject(reason);
          controller.abort(reason);
        };
        Promise.resolve(limits.run(controller.signal, () => jp.proceed())).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      outer?.removeEventListener("abort", passOn);
    }
  }
}

/** Inside the method's lock and transaction: a call that was reported as failed must not start late, nor commit. */
@Aspect({ order: 1410 })
export class LateCalls {
  @Around("@annotation(TimeLimit) || (@within(TimeLimit) && execution(public !static * *(..)) && !lifecycle())")
  fail(jp: ProceedingJoinPoint) {
    const signal = limits.getStore();
    signal?.throwIfAborted();
    return Promise.resolve(jp.proceed()).then((result) => {
      signal?.throwIfAborted();
      return result;
    }) as unknown;
  }
}
