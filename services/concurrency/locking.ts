import { inspect } from "node:util";
import { Around, Aspect, type OptionsOf, type ProceedingJoinPoint, type Signature } from "heddle";
import { methodName } from "../shared/method-name.js";
import type { AccessTimeout, Lock } from "./annotations.js";
import { locked, lockOf, type Mode } from "./lock.js";
import { FOREVER } from "./time.js";

const LOCKED = "(@annotation(mode) || (@within(mode) && Concurrent.business()))";

@Aspect({ order: 1310 })
export class Locking {
  @Around(`${LOCKED} && Concurrent.unlimited()`)
  lock(jp: ProceedingJoinPoint, mode: OptionsOf<typeof Lock>): Promise<unknown> {
    return take(jp.target, jp.signature, mode, FOREVER, () => jp.proceed());
  }

  @Around(`${LOCKED} && Concurrent.limited(timeout)`)
  lockInTime(
    jp: ProceedingJoinPoint,
    mode: OptionsOf<typeof Lock>,
    timeout: OptionsOf<typeof AccessTimeout>,
  ): Promise<unknown> {
    return take(jp.target, jp.signature, mode, timeout, () => jp.proceed());
  }
}

function take(
  target: unknown,
  signature: Signature,
  mode: Mode,
  timeout: number,
  work: () => unknown,
): Promise<unknown> {
  if (mode !== "read" && mode !== "write")
    return Promise.reject(
      new RangeError(`@Lock on ${methodName(signature)}: the mode must be "read" or "write", but is ${inspect(mode)}.`),
    );
  // A function has no instance, whatever it is called on, so it has a lock of its own.
  const owner = signature.className && Object(target) === target ? (target as object) : signature;
  return locked(lockOf(owner), mode, timeout, signature, work);
}
