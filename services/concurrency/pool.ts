import type { ScopedBean } from "heddle";
import { methodName, type Callee } from "../shared/method-name.js";
import { IllegalLoopbackError, NoSuchBeanError } from "./errors.js";
import { Gate } from "./gate.js";
import { isHeld, lockOf } from "./lock.js";

/** The instances of one stateless bean. They are made on demand, and destroyed with the container. */
export class Pool {
  private readonly gate: Gate;
  private readonly free: object[] = [];
  private readonly busy = new Set<object>();

  constructor(
    private readonly bean: ScopedBean,
    private readonly max: number,
  ) {
    this.gate = new Gate(max, `an instance (the pool has ${max})`);
  }

  async run(callee: Callee, timeout: number, work: (instance: object) => unknown): Promise<unknown> {
    if (this.isUsedUpByCallers()) {
      throw new IllegalLoopbackError(
        `${methodName(callee)} needs an instance, but its own callers hold all ${this.max}. Call it on "this", or raise max.`,
      );
    }
    const turn = this.gate.enter(1, timeout, callee);
    if (turn) await turn;
    let instance: object | undefined;
    try {
      if (this.bean.isClosed) throw new NoSuchBeanError(`${methodName(callee)} was called after its container closed.`);
      const { bean } = this;
      instance = this.free.pop() ?? ((bean.isAsync ? await bean.createAsync() : bean.create()).instance as object);
      this.busy.add(instance);
      return await work(instance);
    } finally {
      if (instance) this.giveBack(instance);
      else this.gate.leave(1);
    }
  }

  private isUsedUpByCallers(): boolean {
    if (this.busy.size < this.max) return false;
    for (const instance of this.busy) if (!isHeld(lockOf(instance))) return false;
    return true;
  }

  /** A self-call that nobody awaited, or a body that outer advice gave up on, may still be running. */
  private giveBack(instance: object): void {
    lockOf(instance).whenIdle(() => {
      this.busy.delete(instance);
      this.free.push(instance);
      this.gate.leave(1);
    });
  }
}
