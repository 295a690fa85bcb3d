import { circuitBreaker, CircuitState, ConsecutiveBreaker, handleAll } from "cockatiel";
import { annotation, Around, Aspect, type OptionsOf, type ProceedingJoinPoint } from "heddle";
import { MARKED } from "../shared/marked.js";
import { methodName } from "../shared/method-name.js";
import * as checks from "./checks.js";
import { CircuitOpenError } from "./errors.js";
import { selects, type ErrorFilter, type Use } from "./options.js";
import { PerMethod } from "./per-method.js";
import { limits } from "./signal.js";

export interface CircuitBreakerOptions extends ErrorFilter {
  /** How many failures in a row open the circuit. By default 5. */
  failures?: number;
  /** The milliseconds for which it stays open before one call may try. By default 10,000. */
  halfOpenAfter?: number;
}

/** Stops calling a method that keeps failing, and rejects with `CircuitOpenError` in its place. */
export const CircuitBreaker = annotation<CircuitBreakerOptions>({ check: "./checks.js#circuitBreaker" });

function circuitFor(options: CircuitBreakerOptions, use: Use): (work: () => unknown) => Promise<unknown> {
  use.demand(checks.circuitBreaker(options));
  const { failures = 5, halfOpenAfter = 10_000 } = options;
  const policy = circuitBreaker(handleAll, { halfOpenAfter, breaker: new ConsecutiveBreaker(failures) });
  let cause: unknown;
  const refusal = () =>
    new CircuitOpenError(`${methodName(use.signature)} was not called, because its circuit is open.`, { cause });

  return async (work) => {
    // cockatiel would have it wait for the trial call, which never ends if this call is part of that one.
    if (policy.state === CircuitState.HalfOpen) throw refusal();
    let failure: { error: unknown } | undefined;
    const result = await policy
      .execute(async () => {
        try {
          return await work();
        } catch (error) {
          failure = { error };
          // Any other error goes as a success. cockatiel's own filter would close the circuit and keep the old count.
          if (selects(options, error)) throw (cause = error);
          return undefined;
        }
      })
      .catch((error: unknown) => {
        throw failure ? error : refusal();
      });
    if (failure) throw failure.error;
    return result;
  };
}

@Aspect({ order: 1220 })
export class CircuitBreaking {
  private readonly circuits = new PerMethod("CircuitBreaker", circuitFor);

  @Around(MARKED)
  async guard(jp: ProceedingJoinPoint, options: OptionsOf<typeof CircuitBreaker>) {
    // A caller that is already out of time says nothing about this method's health.
    limits.getStore()?.throwIfAborted();
    return this.circuits.of(jp.signature, options)(() => jp.proceed());
  }
}
