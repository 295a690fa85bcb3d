import type { Class } from "heddle";

export type Propagation = "required" | "requiresNew" | "nested" | "supports" | "notSupported" | "mandatory" | "never";

export type Isolation = "readUncommitted" | "readCommitted" | "repeatableRead" | "serializable";

export interface BeginOptions {
  /** The weakest level that will do. By default, the database's own. */
  readonly isolation?: Isolation;
  readonly readOnly?: boolean;
  /** Milliseconds after which the call fails and its work is rolled back. */
  readonly timeout?: number;
}

export interface TransactionOptions extends BeginOptions {
  /** By default `required`. */
  readonly propagation?: Propagation;
  /** Errors of these classes reach the caller but do not roll back. */
  readonly noRollbackFor?: readonly Class<Error>[];
}

/** Exactly one of `commit` and `rollback` is called, once. It must free the connection even if it fails. */
export interface Transaction {
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Needed for `nested`. The result's `commit` releases the savepoint, and its `rollback` returns to it. */
  savepoint?(): Promise<Transaction>;
  /** The level that it really has, if the manager knows better than the options. */
  readonly isolation?: Isolation;
}

export interface TransactionManager {
  begin(options?: BeginOptions): Promise<Transaction>;
  /** The options that `begin` obeys. Asking for another is an error, so that none is ignored in silence. */
  readonly supports?: readonly ("isolation" | "readOnly")[];
}
