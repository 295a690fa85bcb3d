import { compilerPath, isFile, isFolder } from "../disk.js";
import { nearestConfig } from "../tsconfig-path.js";
import { UsageError } from "./command.js";

/** Flags with which tsc answers a question, or writes a tsconfig, and compiles nothing. */
export const NOT_A_BUILD = ["all", "help", "init", "showConfig", "version"];

/** The tsconfig that the arguments mean, or none when they list source files. */
export function findConfig(
  folder: string,
  { project, ignoreConfig }: Readonly<Record<string, unknown>>,
  fileNames: readonly string[],
  knowsIgnoreConfig: boolean,
): string | undefined {
  if (typeof project === "string") {
    if (fileNames.length > 0) throw new UsageError(`--project cannot be mixed with source files: ${fileNames[0]}.`);
    const named = compilerPath(folder, project);
    const file = isFolder(named) ? compilerPath(named, "tsconfig.json") : named;
    if (!isFile(file)) throw new UsageError(`--project names ${file}, which does not exist.`);
    return file;
  }
  const nearest = nearestConfig(folder);
  if (fileNames.length === 0) {
    if (nearest) return nearest;
    throw new UsageError(`There is no tsconfig.json in ${folder} or above it. Run "heddle init" to make one.`);
  }
  if (nearest && !ignoreConfig && knowsIgnoreConfig) {
    throw new UsageError(
      `With ${fileNames[0]} on the command line, ${nearest} would not be read. ` +
        "Name a project with --project, or add --ignoreConfig.",
    );
  }
  return undefined;
}
