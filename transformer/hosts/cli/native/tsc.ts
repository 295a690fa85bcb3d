/** Runs the project's own `tsc`. It checks and writes declarations from the user's text, beside Heddle's planning. */
import { spawn } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Native } from "../../../native/index.js";
import { packageFolder } from "../../compiler.js";
import { hastyEnvironment } from "../../native/environment.js";
import { compilerStopped } from "../../native/session.js";

export interface TscRun {
  readonly status: number;
  readonly output: string;
}

export type RunTsc = (args: readonly string[]) => Promise<TscRun>;

/** The `tsc` of the project in `home`, run in `folder`. */
export function tscOf(native: Native, home: string, folder: string): RunTsc {
  const [command, ...first] = commandOf(packageFolder(home));
  return (args) =>
    new Promise((resolve, reject) => {
      const env = { ...process.env, ...hastyEnvironment() };
      const child = spawn(command, [...first, ...args], {
        cwd: folder,
        env,
        stdio: ["ignore", "pipe", "pipe"],
        windowsHide: true,
      });
      lowerPriority(child.pid);
      const [out, errors] = [child.stdout, child.stderr].map((stream) => {
        const chunks: string[] = [];
        stream.setEncoding("utf8").on("data", (text: string) => chunks.push(text));
        return chunks;
      });
      child.on("error", (error) => reject(compilerStopped(native, error.message)));
      child.on("close", (status, signal) => {
        const [output, complaint] = [out!.join(""), errors!.join("")];
        // A crash has the exit codes of type errors, but prints no diagnostic.
        if (status === 0 || (status !== null && /TS\d+:/.test(output))) return resolve({ status, output });
        const cause = signal ?? /^\s*(?:\w*Error:|signal:|panic:|fatal error:).*/m.exec(complaint)?.[0].trim();
        reject(compilerStopped(native, `tsc ended with ${cause ?? `status ${status}. ${complaint}${output}`.trim()}`));
      });
    });
}

/** Planning is the longer path, so where cores are few it goes first. */
function lowerPriority(pid: number | undefined): void {
  try {
    if (pid) os.setPriority(pid, Math.min(os.getPriority() + 10, os.constants.priority.PRIORITY_LOW));
  } catch {
    // The process has ended already, or the system does not allow it.
  }
}

/** bin/tsc only finds the executable and runs it. The package does not export how, so the script stays as the fallback. */
function commandOf(typescript: string): [string, ...string[]] {
  try {
    return [require(path.join(typescript, "dist/api/options.js")).resolveExePath({})];
  } catch {
    return [process.execPath, path.join(typescript, "bin/tsc")];
  }
}

export function countErrors(output: string): number {
  return stripVTControlCharacters(output).match(/^(\S.*(: | - ))?error TS\d+: /gm)?.length ?? 0;
}

/** Takes out the lines that `--listEmittedFiles` adds. */
export function splitEmitted(output: string): { emitted: string[]; rest: string } {
  const emitted: string[] = [];
  const rest = output.replace(/^TSFILE: +(.*)\r?\n/gm, (_, file: string) => (emitted.push(file), ""));
  return { emitted, rest };
}

/** Takes off the count of errors that ends pretty output. */
export function withoutSummary(output: string): string {
  return output.replace(/\r?\nFound \d+ errors?\b.*\r?\n(?:(?:Errors +Files.*| +\d+ .*)?\r?\n)*/, "");
}
