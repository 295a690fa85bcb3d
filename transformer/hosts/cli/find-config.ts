import { compilerPath, isFile, isFolder } from "../disk.js";
import { nearestConfig } from "../tsconfig-path.js";
import { UsageError } from "./command.js";

/** Flags with which tsc answers a question, or writes a tsconfig, and compiles nothing. */
export const NOT_A_BUILD = ["all", "help", "init", "showConfig", "version"];

/** The tsconfig that `--project` names, or else the nearest. */
export function projectConfig(folder: string, project: string | undefined): string {
  if (project === undefined) {
    const nearest = nearestConfig(folder);
    if (nearest) return nearest;
    throw new UsageError(`There is no tsconfig.json in ${folder} or above it. Run "heddle init" to make one.`);
  }
  const named = compilerPath(folder, project);
  const file = isFolder(named) ? compilerPath(named, "tsconfig.json") : named;
  if (!isFile(file)) throw new UsageError(`--project names ${file}, which does not exist.`);
  return file;
}

/** The tsconfig that tsc's arguments mean, or none when they list source files. */
export function findConfig(
  folder: string,
  { project, ignoreConfig }: Readonly<Record<string, unknown>>,
  fileNames: readonly string[],
  knowsIgnoreConfig: boolean,
): string | undefined {
  const named = typeof project === "string" ? project : undefined;
  if (fileNames.length === 0) return projectConfig(folder, named);
  if (named !== undefined) throw new UsageError(`--project cannot be mixed with source files: ${fileNames[0]}.`);
  const nearest = nearestConfig(folder);
  if (nearest && !ignoreConfig && knowsIgnoreConfig) {
    throw new UsageError(
      `With ${fileNames[0]} on the command line, ${nearest} would not be read. ` +
        "Name a project with --project, or add --ignoreConfig.",
    );
  }
  return undefined;
}
