import {
  Around,
  Aspect,
  type Container,
  ContainerClosing,
  Observes,
  PreDestroy,
  type ProceedingJoinPoint,
} from "heddle";
import { detached } from "../shared/call-local.js";
import { Pending } from "./pending.js";

@Aspect({ order: 1000 })
export class AsynchronousCalls {
  private readonly pending = new Pending();
  /** The last to begin closing. Children go first, so in the end it is this bean's own. None after a failed start. */
  private container?: Container;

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
  closing({ container }: ContainerClosing): Promise<void> {
    this.container = container;
    return this.finishAll();
  }

  /** Again at the end, for the calls that destroyers make. */
  @PreDestroy
  async finishAll(): Promise<void> {
    const { container } = this;
    while (await this.pending.finish(container));
  }
}
