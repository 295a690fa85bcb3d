import { Pointcut, type OptionsOf } from "heddle";
import type { AccessTimeout } from "./annotations.js";

export class Concurrent {
  /** What an annotation on a class covers. */
  @Pointcut("execution(public !static * *(..)) && !lifecycle()")
  business(): void {}

  /** Inherited methods count, since they use the same instance. */
  @Pointcut("business() && @target(Stateful)")
  stateful(): void {}

  @Pointcut("business() && @target(Stateless)")
  stateless(): void {}

  @Pointcut("@annotation(Lock) || (@within(Lock) && business())")
  locked(): void {}

  @Pointcut("@annotation(Asynchronous) || (@within(Asynchronous) && business())")
  asynchronous(): void {}

  @Pointcut("@annotation(timeout) || @within(timeout)")
  limited(timeout: OptionsOf<typeof AccessTimeout>): void {
    void timeout;
  }

  @Pointcut("!@annotation(AccessTimeout) && !@within(AccessTimeout)")
  unlimited(): void {}
}
