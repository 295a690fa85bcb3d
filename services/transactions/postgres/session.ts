import { endedError } from "../driver.js";

export interface PostgresResult<Row = Record<string, unknown>> {
  readonly rows: Row[];
  /** Of the rows returned or changed. */
  readonly rowCount: number | null;
  readonly command: string;
}

/** The part of pg's client that is used, so that its typings need not be installed. */
export interface Client {
  query(sql: string, values?: readonly unknown[]): Promise<PostgresResult<unknown> | PostgresResult<unknown>[]>;
  on(event: "error", listener: (error: Error) => void): void;
  off(event: "error", listener: (error: Error) => void): void;
  release(destroy: boolean): void;
}

/** Whether the connection went, as opposed to the server refusing one statement. */
export function isDisconnection(error: unknown): boolean {
  const { severity, code = "" } = error as { severity?: string; code?: string };
  return severity === undefined || severity === "FATAL" || /^(08|57P)/.test(code);
}

/** A connection on loan from the pool. It sends one statement at a time. */
export class Session {
  /** Why the connection can no longer be used. */
  loss: unknown;
  isReleased = false;
  #pending = 0;
  #last: Promise<unknown> = Promise.resolve();
  // The pool listens only to idle clients, and an `error` event with no listener ends the process.
  readonly #onError = (error: Error) => void (this.loss ??= error);

  constructor(
    private readonly client: Client,
    private readonly onRelease: () => void,
  ) {
    client.on("error", this.#onError);
  }

  get isBusy(): boolean {
    return this.#pending > 0;
  }

  /** Resolves once all that was sent has been answered. */
  get settled(): Promise<unknown> {
    return this.#last;
  }

  /** Resolves to one result for each statement of `sql`. */
  send(sql: string, values?: readonly unknown[]): Promise<PostgresResult<unknown>[]> {
    this.#pending++;
    const result = this.#last.then(async () => {
      try {
        if (this.isReleased) throw endedError();
        if (this.loss) throw this.loss;
        return [await this.client.query(sql, values)].flat();
      } catch (error) {
        // The server's last words come before the socket closes, and the pool would lend the client in between.
        if (error instanceof Error && "severity" in error && isDisconnection(error)) this.loss ??= error;
        throw error;
      } finally {
        this.#pending--;
      }
    });
    this.#last = result.catch(() => {});
    return result;
  }

  /** With a `reason`, closes the connection, which makes the server roll back. */
  release(reason?: unknown): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.loss ??= reason;
    this.client.release(this.loss !== undefined);
    this.client.off("error", this.#onError);
    this.onRelease();
  }
}
