/** Where timers get the time. A bean of this type takes the place of the system's clock. */
export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /**
   * Calls `ring` once, when `now()` has reached `time`, and never before it returns. Returns what cancels that.
   * The promise of `ring` resolves when the callbacks that it started have ended.
   */
  alarm(time: number, ring: () => Promise<void>): () => void;
}

/** `setTimeout` overflows after 24.8 days, and misses both a sleep of the machine and a change of its clock. */
const LONGEST_WAIT = 60_000;

export const systemClock: Clock = {
  now: () => Date.now(),
  alarm(time, ring) {
    if (time <= Date.now()) {
      const immediate = setImmediate(ring);
      return () => clearImmediate(immediate);
    }
    const wait = () => setTimeout(check, Math.min(time - Date.now(), LONGEST_WAIT));
    const check = (): void => void (Date.now() < time ? (timeout = wait()) : ring());
    let timeout = wait();
    return () => clearTimeout(timeout);
  },
};
