import type { Container, Lease, ScopedBean } from "heddle";
import { detached } from "../shared/call-local.js";
import { methodName, type Callee } from "../shared/method-name.js";
import { isClosing, unlessClosing } from "./closers.js";
import { NoSuchBeanError } from "./errors.js";
import type { Gate } from "./gate.js";
import { isHeld, locked, lockOf } from "./lock.js";
import { alarm, FOREVER } from "./time.js";

interface Keeper {
  readonly lease: Lease;
  readonly idleTimeout: number;
  readonly bean: ScopedBean;
  /** Those with a call, a clock or a destruction under way. No others, so that a forgotten bean can be collected. */
  readonly active: Set<Session>;
}

const DESTROYER = { className: "", name: "@PreDestroy" };

const sessions = new WeakMap<object, Session>();

export function sessionOf(instance: object): Session {
  let session = sessions.get(instance);
  if (!session) sessions.set(instance, (session = new Session(lockOf(instance))));
  return session;
}

/** The life of one stateful instance. One made by `new` has no keeper, so nothing times it out or destroys it. */
export class Session {
  private keeper?: Keeper;
  /** Why it takes no more calls. */
  private end?: string;
  /** Calls that run or wait. */
  private calls = 0;
  private stopClock?: () => void;
  private isDestroyed = false;

  constructor(private readonly lock: Gate) {}

  keep(keeper: Keeper): void {
    this.keeper = keeper;
    if (this.end) void this.destroy();
    else if (this.calls === 0) this.rest();
    else keeper.active.add(this);
  }

  async call(callee: Callee, timeout: number, work: () => unknown): Promise<unknown> {
    // What is under way may finish, and so may @PreDestroy: both can still call the instance.
    const isInside = isHeld(this.lock);
    const wasAlive = !this.end;
    let hasRun = false;
    if (!isInside) this.assertAlive(callee);
    this.calls++;
    this.stopClock?.();
    if (wasAlive) this.keeper?.active.add(this);
    const [outcome] = await Promise.allSettled([
      locked(this.lock, "write", timeout, callee, () => {
        if (!isInside) this.assertAlive(callee);
        hasRun = true;
        return work();
      }),
    ]);
    this.calls--;
    if (!this.end && this.calls === 0) this.rest();
    // The outermost call that is still under way sees to the end.
    if (this.end && wasAlive && hasRun && !isHeld(this.lock)) {
      await this.destroy().catch((error: unknown) => {
        if (outcome.status === "fulfilled") throw error;
        throw new AggregateError([outcome.reason, error], `${outcome.reason}; ${error}`);
      });
    }
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  }

  /** The instance is destroyed when the calls that are under way have ended. */
  remove(by: Callee): void {
    this.end ??= `was removed by ${methodName(by)}`;
  }

  /** Waits for the calls made so far, unless one of them closes the container. */
  async finish(container: Container): Promise<void> {
    if (isClosing(this.lock, container)) return;
    const idle = locked(this.lock, "write", FOREVER, DESTROYER, () => {});
    await unlessClosing(this.lock, container, idle);
  }

  abandon(): void {
    this.stopClock?.();
  }

  private assertAlive(callee: Callee): void {
    const end = this.end ?? (this.keeper?.bean.isClosed && "was destroyed with its container");
    if (end) throw new NoSuchBeanError(`${methodName(callee)} was called on a stateful bean that ${end}.`);
  }

  private rest(): void {
    if (!this.keeper) return;
    const { idleTimeout, bean, active } = this.keeper;
    if (idleTimeout === FOREVER || bean.isClosed) return void active.delete(this);
    active.add(this);
    const strike = () => {
      if (bean.isClosed) return void active.delete(this);
      this.end = `was idle for ${idleTimeout} ms`;
      // Nobody awaits this, so a failing @PreDestroy surfaces as an unhandled rejection.
      void this.destroy();
    };
    this.stopClock = detached(() => alarm(idleTimeout, strike, { keepsAlive: false }));
  }

  /** Only the first to ask waits for it, and hears if it fails. */
  private async destroy(): Promise<void> {
    if (!this.keeper || this.isDestroyed) return;
    this.isDestroyed = true;
    const { lease, active } = this.keeper;
    try {
      await locked(this.lock, "write", FOREVER, DESTROYER, () => lease.destroy());
    } finally {
      active.delete(this);
    }
  }
}
