/** Opens the project for the commands that show its plan. */
import path from "node:path";
import { BuildError } from "../build-error.js";
import { relativePath } from "../disk.js";
import type { PlannedProgram } from "../planned-program.js";
import { Project } from "../project.js";
import type { Report } from "../toolchain.js";
import { type Terminal, UsageError } from "./command.js";
import { projectConfig } from "./find-config.js";

/** As tsc's exit code for errors that did not keep it from writing. */
const SHOWN_WITH_ERRORS = 2;

/**
 * Plans the project that `--project` names, and calls `show` with a program for its tsconfig, or for each project of a
 * solution. A broken tsconfig or a syntax error ends the command. The plan's errors go to standard error and do not,
 * because a wrong program is what one most wants to look at. Returns the exit code.
 */
export async function inspect(
  terminal: Terminal,
  named: string | undefined,
  show: (programs: readonly PlannedProgram[], hasErrors: boolean) => void | Promise<void>,
): Promise<number> {
  const tsconfig = projectConfig(terminal.folder, named);
  terminal.progress.show("Planning");
  const project = new Project({ tsconfig }, path.dirname(tsconfig));
  try {
    const programs = project.planAll();
    const fatal = programs.length === 0 ? project.diagnostics() : programs.flatMap((one) => one.syntaxErrors());
    if (fatal.length > 0) throw new BuildError(linesOf(fatal));
    if (programs.every(({ config }) => config.fileNames.length === 0))
      throw new UsageError(`${shownPath(terminal, tsconfig)} has no source files. Check its "include" and "files".`);
    const errors = project.diagnostics().filter(({ severity }) => severity === "error");
    if (errors.length > 0) terminal.writeError(`${linesOf(errors)}\n`);
    await show(programs, errors.length > 0);
    return errors.length > 0 ? SHOWN_WITH_ERRORS : 0;
  } finally {
    project.close();
  }
}

/** A file's path from the folder that the command runs in, with forward slashes. */
export function shownPath({ folder }: Terminal, file: string): string {
  return relativePath(folder, file);
}

/** The projects of a solution may share a file, and with it an error. */
function linesOf(reports: readonly Report[]): string {
  return [...new Set(reports.map(({ text }) => text))].join("\n");
}
