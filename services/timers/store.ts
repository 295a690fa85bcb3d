// What the timer service asks of a store. Waiting, claiming and retrying are the store's own business.
import type { TransactionManager } from "../transactions/api.js";

/** Plain JSON. Times are epoch milliseconds. */
export interface StoredTimer {
  /** A UUID. That of a `@Schedule` is derived from all that it declares, so a changed one is a new timer. */
  readonly id: string;
  readonly bean: string;
  /** The method of a `@Schedule`. Without it, the timer calls the bean's `@Timeout`. */
  readonly method?: string;
  /** JSON text, to be kept as text. */
  readonly info?: string;
  /** How it repeats, as text that only the service reads. */
  readonly repeat?: string;
  /** When the current firing was first due. A retry does not move it. */
  readonly due: number;
}

export interface ListedTimer extends StoredTimer {
  /** Why the last firing was given up. It stays until a firing succeeds or the timer is retried. */
  readonly failure?: string;
  /** Its last firing was given up and it has no other, so it waits for `retry` or `remove`. */
  readonly isKept?: boolean;
}

/** The service, as a store sees it. */
export interface StoreHost {
  /** How many callbacks may run at once. */
  readonly concurrency: number;
  /** How many times a failed firing is tried again. */
  readonly retries: number;
  /** Milliseconds before the first retry. Each later one waits twice as long. */
  readonly retryDelay: number;
  /** Every callback that `knows` accepts. */
  readonly callbacks: readonly Pick<StoredTimer, "bean" | "method">[];
  /** Whether this container has the timer's callback. If not, the store keeps the timer and does not spin on it. */
  knows(timer: Pick<StoredTimer, "bean" | "method">): boolean;
  /**
   * Runs the callback, then `complete`, and rejects if either fails or the transaction rolls back. `complete` is to
   * remove the timer or move it to `following`, and must not bring back one that was cancelled meanwhile. It runs in
   * the callback's transaction if that is of the store's `manager`, and otherwise after the commit. `isWanted` is
   * asked once the transaction has begun, which may take long. If it says no, nothing runs.
   */
  fire(timer: StoredTimer, complete: () => Promise<void>, isWanted?: () => Promise<boolean>): Promise<void>;
  /** The timer's first firing after both `timer.due` and `now`, which merges those that were missed. */
  following(timer: StoredTimer, now: number): number | undefined;
  /**
   * Reports a firing whose retries are spent, once the store has moved the timer to `following` or else kept it.
   * Awaiting the result awaits the report's observers.
   */
  gaveUp(timer: StoredTimer, error: unknown, attempts: number): unknown;
  /** Reports stored timers whose callback is unknown. Repeats are dropped. */
  orphaned(timer: Pick<StoredTimer, "bean" | "method">): void;
  /** Reports a fault of the store itself, which goes on trying. */
  troubled(error: unknown): void;
}

/** A bean of this type takes the place of the SQLite store. */
export interface TimerStore {
  /**
   * The manager whose database holds the timers, if any. If it is the container's, `add`, `remove`, `retry` and `list`
   * must take part in the caller's transaction. Otherwise the service holds changes back until the commit.
   */
  readonly manager?: TransactionManager;
  /** Called once, outside any transaction, before all else. Nothing fires yet. */
  open(host: StoreHost): Promise<void>;
  /**
   * Called once, before `start`, with every persistent `@Schedule`. Adds those whose id is new, leaves those that are
   * stored as they are, and removes every other timer that has a `method`. `spent` are the ids of those with no
   * firing ahead, which are neither added nor removed, since one that was missed may be stored.
   */
  reconcile(schedules: readonly StoredTimer[], spent: readonly string[]): Promise<void>;
  /** Begins to fire, and keeps the process alive while timers are pending. One timer's runs never overlap. */
  start(): Promise<void>;
  /** Called before an `add` is held back, so that a store which opens late fails while the caller can still hear. */
  prepare?(): Promise<void>;
  add(timer: StoredTimer): Promise<void>;
  /** Does nothing if the timer is gone. The timer's own callback may call it. */
  remove(id: string): Promise<void>;
  /** Makes a timer that `isKept` due now, with all its retries. Does nothing to any other. */
  retry(id: string): Promise<void>;
  /** A bean's timers, or without `bean` all, the running and the kept too. */
  list(bean?: string): Promise<ListedTimer[]>;
  /** Fires no more. It must not wait for callbacks, one of which may be the caller; the other methods still work. */
  stop(): Promise<void>;
  /**
   * Called after `stop`, once every `fire` has settled, and before the manager is destroyed. Finishes
   * recording those firings, and frees all that would keep the process alive. Also called if `open` failed.
   */
  close(): Promise<void>;
}
