import { Around, Aspect, ContainerClosing, Observes, PreDestroy, type ProceedingJoinPoint } from "heddle";
import { detached } from "../shared/call-local.js";
import { Pending } from "./pending.js";

@Aspect({ order: 1000 })
export class AsynchronousCalls {
  private readonly pending = new Pending();

  @Around("Concurrent.asynchronous()")
  dispatch(jp: ProceedingJoinPoint): unknown {
    const running = detached(() =>
      this.pending.track(async () => {
        // Not a microtask, which would overtake a caller that awaits something already settled.
        await new Promise((resolve) => setImmediate(resolve));
        return jp.proceed();
      }),
    );
    return jp.signature.isAsync ? running : undefined;
  }

  /** After the program's own observers, which may be what tells a long task to stop. */
  @Observes({ order: 1_000_000 })
  closing(_closing: ContainerClosing): Promise<void> {
    return this.finishAll();
  }

  /** Again at the end, for the calls that destroyers make. */
  @PreDestroy
  async finishAll(): Promise<void> {
    while (await this.pending.finish());
  }
}
