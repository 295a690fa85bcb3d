/** Finds the tsconfig files that describe a project's programs. */
import { posix } from "node:path";
import type ts from "typescript";
import { report } from "../diagnostics/catalogue.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { TEST_FILE } from "../model/read/paths.js";
import { compilerPath, type Disk } from "./disk.js";
import { isOurs, type PluginEntry, pluginsOf } from "./plugin-entry.js";

type TypeScript = typeof ts;

export interface Config extends ts.ParsedCommandLine {
  readonly path: string;
  /** Heddle's entry under `plugins`, over that of a tsconfig that refers to this one. */
  readonly entry: PluginEntry;
}

/** "No inputs were found" and "The 'files' list is empty": the bundler names the files then. */
const EMPTY = [18002, 18003];
/** An unknown compiler option or value may be one that only the project's own, newer compiler knows. */
const UNKNOWN = [5023, 5025, 6046];
const IMPORTS_HEDDLE = /["']heddle["']/;

export function findConfigs(
  ts: TypeScript,
  disk: Disk,
  folder: string,
  given: string | undefined,
): { configs: Config[]; errors: (ts.Diagnostic | Diagnostic)[] } {
  const named = given === undefined ? ts.findConfigFile(folder, disk.fileExists) : compilerPath(folder, given);
  const top = named && (disk.directoryExists(named) ? posix.join(named, "tsconfig.json") : named);
  if (!top || !disk.fileExists(top))
    return { configs: [], errors: [report("noTsconfig", undefined, { folder, path: top })] };

  const errors: ts.Diagnostic[] = [];
  const host: ts.ParseConfigFileHost = {
    ...ts.sys,
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    readDirectory: disk.readDirectory,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  };
  const seen = new Set<string>();
  const read = (path: string, inherited: PluginEntry): Config[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
    if (!parsed) return [];
    const found = ts.getConfigFileParsingDiagnostics(parsed);
    errors.push(...found.filter(({ code }) => !EMPTY.includes(code) && !UNKNOWN.includes(code)));
    const entry = { ...inherited, ...pluginsOf(parsed.options).find(isOurs) };
    const { fileNames, projectReferences = [] } = parsed;
    return fileNames.length > 0 || projectReferences.length === 0
      ? [{ ...parsed, path, entry }]
      : projectReferences.flatMap((reference) => read(ts.resolveProjectReferencePath(reference), entry));
  };
  return { configs: applications(ts, read(top, {})), errors };
}

/**
 * Leaves out a solution's configs for tests and tools. A test has to be planned with the code that it loads, or its
 * containers and aspects would expect weaving which that code does not get.
 */
function applications(ts: TypeScript, configs: Config[]): Config[] {
  if (configs.length < 2) return configs;
  const sources = ({ path, fileNames }: Config) =>
    fileNames.filter((name) => !TEST_FILE.test(posix.relative(posix.dirname(path), name)));
  const users = configs.filter((config) =>
    sources(config).some((name) => IMPORTS_HEDDLE.test(ts.sys.readFile(name) ?? "")),
  );
  return users.length > 0 ? users : configs.toSorted((a, b) => sources(b).length - sources(a).length).slice(0, 1);
}
