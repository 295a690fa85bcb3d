import type ts from "typescript";

/** Where a command runs and prints. */
export interface Terminal {
  readonly folder: string;
  write(text: string): void;
  writeError(text: string): void;
}

/** An exit code, or a watcher that keeps the process alive until it is closed. */
export type Ending = number | { close(): void };

/** A command that waits for another process ends later. */
export type Outcome = Ending | Promise<Ending>;

export interface Command {
  readonly summary: string;
  /** What follows the command's name. */
  readonly usage: string;
  readonly options: readonly (readonly [flag: string, meaning: string])[];
  /** The help's last paragraph. */
  readonly note?: string;
  run(args: readonly string[], terminal: Terminal): Outcome;
}

/** A mistake of the user's. It is printed with no stack trace, and the exit code is 1. */
export class UsageError extends Error {}

/** The compiler's view of the machine, from this terminal. */
export function systemFor(compiler: typeof ts, { folder, write }: Terminal): ts.System {
  const clearScreen = () => write("\x1B[2J\x1B[3J\x1B[H");
  return { ...compiler.sys, getCurrentDirectory: () => folder, write, clearScreen };
}
