import {
  Around,
  Aspect,
  ContainerClosing,
  Observes,
  PreDestroy,
  Scope,
  Singleton,
  type CustomScope,
  type Lease,
  type OptionsOf,
  type ProceedingJoinPoint,
  type ScopedBean,
} from "heddle";
import { Stateful, type AccessTimeout, type Remove } from "./annotations.js";
import * as checks from "./checks.js";
import { sessionOf, type Session } from "./session.js";
import { FOREVER } from "./time.js";

@Singleton
@Scope(Stateful)
export class StatefulScope implements CustomScope<OptionsOf<typeof Stateful>> {
  private readonly active = new Set<Session>();

  get(bean: ScopedBean<OptionsOf<typeof Stateful>>): unknown {
    const { idleTimeout = FOREVER } = bean.options;
    checks.demand("Stateful", { className: "", name: bean.type.name }, checks.stateful(bean.options));
    const begin = (lease: Lease) => {
      sessionOf(lease.instance as object).keep({ lease, idleTimeout, bean, active: this.active });
      return lease.instance;
    };
    return bean.isAsync ? bean.createAsync().then(begin) : begin(bean.create());
  }

  @Observes({ order: 1_000_001 })
  async finishCalls({ container }: ContainerClosing): Promise<void> {
    await Promise.all([...this.active].map((session) => session.finish(container)));
  }

  @PreDestroy
  close(): void {
    for (const session of this.active) session.abandon();
    this.active.clear();
  }
}

const SERIAL = "(Concurrent.stateful() || @annotation(Remove))";

@Aspect({ order: 1300 })
export class StatefulCalls {
  @Around(`${SERIAL} && Concurrent.unlimited()`)
  serialize(jp: ProceedingJoinPoint): Promise<unknown> {
    return sessionOf(jp.target as object).call(jp.signature, FOREVER, () => jp.proceed());
  }

  @Around(`${SERIAL} && Concurrent.limited(timeout)`)
  serializeInTime(jp: ProceedingJoinPoint, timeout: OptionsOf<typeof AccessTimeout>): Promise<unknown> {
    return sessionOf(jp.target as object).call(jp.signature, timeout, () => jp.proceed());
  }

  /** Synchronous in type, so that a synchronous method gets one error, from the advice above. */
  @Around("@annotation(options)")
  remove(jp: ProceedingJoinPoint, options: OptionsOf<typeof Remove>): unknown {
    const end = () => sessionOf(jp.target as object).remove(jp.signature);
    const running = new Promise((resolve) => resolve(jp.proceed()));
    return options.retainIfException ? running.then((result) => (end(), result)) : running.finally(end);
  }
}
