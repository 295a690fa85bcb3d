import { Aspect, DeclareError } from "heddle";

const OWN_TURNS = "(@within(Stateful) || @within(Stateless))";

/** Annotations that would otherwise do nothing, or not what they say. */
@Aspect
export class ConcurrencyRules {
  @DeclareError(
    "@within(Remove) || (@annotation(Remove) && (!@within(Stateful) || execution(static * *(..)) || lifecycle()))",
    "@Remove belongs on an instance method of a @Stateful class, and not on a lifecycle method.",
  )
  strayRemove(): void {}

  @DeclareError(
    `Concurrent.locked() && ${OWN_TURNS}`,
    "A @Stateful or @Stateless bean already serves one call at a time. Take @Lock off.",
  )
  needlessLock(): void {}

  @DeclareError(
    `@annotation(AccessTimeout) && !Concurrent.locked() && !@annotation(Remove) && !(${OWN_TURNS} && Concurrent.business())`,
    "@AccessTimeout has nothing to wait for here. It needs @Lock, or a public method of a @Stateful or @Stateless class.",
  )
  idleTimeout(): void {}

  @DeclareError(
    `@within(AccessTimeout) && !@annotation(AccessTimeout) && execution(async * *(..)) && Concurrent.business() && !Concurrent.locked() && !${OWN_TURNS}`,
    "The class's @AccessTimeout has nothing to wait for here. Give this method a @Lock, or move @AccessTimeout to those that have one.",
  )
  idleClassTimeout(): void {}

  @DeclareError(
    `Concurrent.asynchronous() && !execution(async * *(..)) && !execution(void *(..)) && !execution(async function * *(..)) && !execution(function void *(..))`,
    "The caller of an @Asynchronous method goes on before there is a result. Return a promise, or void.",
  )
  resultTooSoon(): void {}
}
