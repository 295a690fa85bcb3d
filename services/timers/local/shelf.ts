import type { TransactionManager } from "../../transactions/api.js";
import type { ListedTimer } from "../store.js";

export interface Row extends ListedTimer {
  /** When to run it: `due`, or the time of a retry. Absent while it is kept, or its bean is gone. */
  readonly wake?: number;
  /** How often the current firing has failed. */
  readonly attempts: number;
}

export interface Table {
  get(id: string): Row | undefined;
  insert(row: Row): void;
  /** Does nothing if the row is gone. */
  update(row: Row): void;
  delete(id: string): void;
  list(bean?: string): Row[];
  /** The rows that wake first. Those of one time are in the order of their creation. */
  soonest(limit: number): Row[];
  scheduleIds(): string[];
  /** Takes `wake` from the rows of unknown beans, gives it back to those of known ones, and returns the unknown. */
  setAside(isKnown: (bean: string) => boolean): string[];
}

/** Where one container keeps a table of timers. */
export interface Shelf {
  readonly manager?: TransactionManager;
  open?(): Promise<void>;
  /** Fails if "create" would. */
  prepare?(): Promise<void>;
  /** Runs `work` atomically. If there is no table yet, only "create" makes one, and the others do nothing. */
  use<R>(access: Access, work: (table: Table) => R): Promise<R | undefined>;
  close?(): void;
}

export type Access = "read" | "write" | "create";
