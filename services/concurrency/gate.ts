import { methodName, type Callee } from "../shared/method-name.js";
import { ConcurrentAccessTimeoutError } from "./errors.js";
import { alarm, FOREVER } from "./time.js";

interface Waiter {
  readonly places: number;
  readonly admit: () => void;
  ahead?: Waiter;
  behind?: Waiter;
}

/** Gives out a fixed number of places in order of arrival, so one who needs many is never overtaken. */
export class Gate {
  private taken = 0;
  private first?: Waiter;
  private last?: Waiter;
  private watchers?: (() => void)[];

  /** `awaited` is what a call that times out was waiting for. */
  constructor(
    private readonly capacity: number,
    private readonly awaited: string,
  ) {}

  /** Nobody is inside, and so nobody waits. */
  get isIdle(): boolean {
    return this.taken === 0;
  }

  /** Gives no promise if the places are free now, so that an uncontended call starts as promptly as a plain one. */
  enter(places: number, timeout: number, callee: Callee): Promise<void> | undefined {
    if (this.first || this.taken + places > this.capacity) return this.wait(places, timeout, callee);
    this.taken += places;
    return undefined;
  }

  leave(places: number): void {
    this.taken -= places;
    this.admit();
    while (this.isIdle && this.watchers?.length) this.watchers.shift()?.();
  }

  whenIdle(watcher: () => void): void {
    if (this.isIdle) watcher();
    else (this.watchers ??= []).push(watcher);
  }

  private wait(places: number, timeout: number, callee: Callee): Promise<void> {
    return new Promise((resolve, reject) => {
      const refuse = (says: string) =>
        reject(new ConcurrentAccessTimeoutError(`${methodName(callee)} ${says} for ${this.awaited}.`));
      if (timeout === 0) return refuse("has @AccessTimeout(0), but would have to wait");
      const giveUp = () => {
        this.remove(waiter);
        refuse(`gave up after waiting ${timeout} ms`);
        // Readers behind a writer that gives up may fit now, and nothing else would wake them.
        this.admit();
      };
      const cancel = timeout === FOREVER ? undefined : alarm(timeout, giveUp, { keepsAlive: true });
      const admit = () => {
        cancel?.();
        resolve();
      };
      const waiter: Waiter = { places, admit, ahead: this.last };
      if (this.last) this.last.behind = waiter;
      else this.first = waiter;
      this.last = waiter;
    });
  }

  private admit(): void {
    for (let next = this.first; next && this.taken + next.places <= this.capacity; next = this.first) {
      this.remove(next);
      this.taken += next.places;
      next.admit();
    }
  }

  private remove({ ahead, behind }: Waiter): void {
    if (ahead) ahead.behind = behind;
    else this.first = behind;
    if (behind) behind.ahead = ahead;
    else this.last = ahead;
  }
}
