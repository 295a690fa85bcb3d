import type ts from "typescript";
import type { Terminal } from "./terminal.js";

export type { Terminal };

/** An exit code, or a watcher that keeps the process alive until it is closed. */
export type Ending = number | { close(): void };

/** A command that waits for another process ends later. */
export type Outcome = Ending | Promise<Ending>;

export type Rows = readonly (readonly [typed: string, meaning: string])[];

export interface Command {
  readonly summary: string;
  /** What follows the command's name. */
  readonly usage: string;
  readonly options: Rows;
  /** Whole command lines. */
  readonly examples: Rows;
  /** The help's last paragraph. */
  readonly note?: string;
  run(args: readonly string[], terminal: Terminal): Outcome;
}

/** A mistake of the user's. It is printed with no stack trace, and the exit code is 1. */
export class UsageError extends Error {}

/** The compiler's view of the machine, from this terminal. */
export function systemFor(compiler: typeof ts, terminal: Terminal): ts.System {
  return {
    ...compiler.sys,
    getCurrentDirectory: () => terminal.folder,
    write: (text) => terminal.relay(text),
    clearScreen: () => terminal.clearScreen(),
  };
}
