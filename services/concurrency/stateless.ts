import {
  Around,
  Aspect,
  ContainerClosing,
  Observes,
  Scope,
  Singleton,
  type CustomScope,
  type OptionsOf,
  type ProceedingJoinPoint,
  type ScopedBean,
} from "heddle";
import { Stateless, type AccessTimeout } from "./annotations.js";
import * as checks from "./checks.js";
import { facadeOf } from "./facade.js";
import { locked, lockOf } from "./lock.js";
import { Pending } from "./pending.js";
import { Pool } from "./pool.js";
import { FOREVER } from "./time.js";

const DEFAULT_MAX = 10;

@Singleton
@Scope(Stateless, { shared: true })
export class StatelessScope implements CustomScope<OptionsOf<typeof Stateless>> {
  private readonly pending = new Pending();

  get(bean: ScopedBean<OptionsOf<typeof Stateless>>): unknown {
    const { max = DEFAULT_MAX } = bean.options;
    checks.demand("Stateless", { className: "", name: bean.type.name }, checks.stateless(bean.options));
    const pool = new Pool(bean, max);
    return facadeOf(bean, (callee, timeout, work) => this.pending.track(() => pool.run(callee, timeout, work)));
  }

  @Observes({ order: 1_000_001 })
  async finishCalls({ container }: ContainerClosing): Promise<void> {
    await this.pending.finish(container);
  }
}

/** Keeps an instance to one call at a time also when the calls are its own, which do not pass through the pool. */
@Aspect({ order: 1300 })
export class StatelessCalls {
  @Around("Concurrent.stateless() && Concurrent.unlimited()")
  serialize(jp: ProceedingJoinPoint): Promise<unknown> {
    return locked(lockOf(jp.target as object), "write", FOREVER, jp.signature, () => jp.proceed());
  }

  @Around("Concurrent.stateless() && Concurrent.limited(timeout)")
  serializeInTime(jp: ProceedingJoinPoint, timeout: OptionsOf<typeof AccessTimeout>): Promise<unknown> {
    return locked(lockOf(jp.target as object), "write", timeout, jp.signature, () => jp.proceed());
  }
}
