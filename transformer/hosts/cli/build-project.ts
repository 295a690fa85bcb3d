import path from "node:path";
import type ts from "typescript";
import { type Outcome, UsageError } from "./command.js";
import type { Tsc } from "./internals.js";
import { createWeavingProgram, parsingAsTsc, weavingBuilders } from "./programs.js";
import { refuse, reportersFor } from "./reporters.js";

/** Flags with which tsc answers a question, or writes a tsconfig, and compiles nothing. */
const NOT_A_BUILD = ["all", "help", "init", "showConfig", "version"];

/** Does what `tsc` does with these arguments, and weaves. */
export function buildProject(ts: Tsc, system: ts.System, args: readonly string[]): Outcome {
  const absolute = (name: string) => path.resolve(system.getCurrentDirectory(), name).replaceAll(path.sep, "/");
  const flags = ts.parseCommandLine(args, (name) => system.readFile(absolute(name)));
  if (flags.options.locale) ts.validateLocaleAndSetLanguage(flags.options.locale, system, flags.errors);
  if (flags.errors.length > 0) return refuse(ts, system, flags.errors);
  if (NOT_A_BUILD.some((name) => flags.options[name])) return leaveToTsc(ts, system, args);

  const configFile = findConfig(ts, system, flags, absolute);
  const options = ts.convertToOptionsWithAbsolutePaths(flags.options, absolute);
  const unreadable: ts.Diagnostic[] = [];
  const configHost = { ...system, onUnRecoverableConfigFileDiagnostic: (one: ts.Diagnostic) => unreadable.push(one) };
  const config = configFile
    ? ts.getParsedCommandLineOfConfigFile(configFile, options, configHost)
    : { ...flags, options };
  if (!config) return refuse(ts, system, unreadable);
  if (!config.options["watch"]) return buildOnce(ts, system, config);

  const { diagnostic, watchStatus } = reportersFor(ts, system, config.options);
  const shared = [options, system, weavingBuilders(ts, system), diagnostic, watchStatus] as const;
  return configFile
    ? ts.createWatchProgram(parsingAsTsc(ts, ts.createWatchCompilerHost(configFile, ...shared, flags.watchOptions)))
    : ts.createWatchProgram(
        parsingAsTsc(ts, ts.createWatchCompilerHost(flags.fileNames, ...shared, undefined, flags.watchOptions)),
      );
}

function buildOnce(ts: Tsc, system: ts.System, config: ts.ParsedCommandLine): ts.ExitStatus {
  const { fileNames: rootNames, options, projectReferences } = config;
  const isIncremental = options.incremental || options.composite;
  const host = parsingAsTsc(
    ts,
    isIncremental
      ? ts.createIncrementalCompilerHost(options, system)
      : ts.createCompilerHostWorker(options, undefined, system),
  );
  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
  const settings = { rootNames, options, projectReferences, host, configFileParsingDiagnostics };
  const program = isIncremental
    ? ts.createIncrementalProgram({ ...settings, createProgram: weavingBuilders(ts, system) })
    : createWeavingProgram(ts, system, settings);
  const { diagnostic, summary } = reportersFor(ts, system, options);
  const writeLine = (text: string) => system.write(text + system.newLine);
  return ts.emitFilesAndReportErrorsAndGetExitStatus(program, diagnostic, writeLine, summary);
}

/** The tsconfig that the arguments mean, or none when they list source files. */
function findConfig(
  ts: Tsc,
  system: ts.System,
  { options: { project, ignoreConfig }, fileNames }: ts.ParsedCommandLine,
  absolute: (name: string) => string,
): string | undefined {
  if (project !== undefined) {
    if (fileNames.length > 0) throw new UsageError(`--project cannot be mixed with source files: ${fileNames[0]}.`);
    const file = absolute(system.directoryExists(absolute(project)) ? path.join(project, "tsconfig.json") : project);
    if (!system.fileExists(file)) throw new UsageError(`--project names ${file}, which does not exist.`);
    return file;
  }
  const nearest = ts.findConfigFile(absolute("."), system.fileExists);
  if (fileNames.length === 0) {
    if (nearest) return nearest;
    throw new UsageError(`There is no tsconfig.json in ${absolute(".")} or above it. Run "heddle init" to make one.`);
  }
  // TypeScript 5 has no --ignoreConfig, and ignores the tsconfig unasked.
  if (nearest && !ignoreConfig && !ts.version.startsWith("5.")) {
    throw new UsageError(
      `With ${fileNames[0]} on the command line, ${nearest} would not be read. ` +
        "Name a project with --project, or add --ignoreConfig.",
    );
  }
  return undefined;
}

function leaveToTsc(ts: Tsc, system: ts.System, args: readonly string[]): number {
  let status = 0;
  ts.executeCommandLine({ ...system, exit: (code = 0) => void (status = code) }, () => {}, args);
  return status;
}
