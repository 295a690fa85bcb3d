import type ts from "typescript";
import { compilerPath } from "../disk.js";
import type { Ending } from "./command.js";
import { findConfig, NOT_A_BUILD } from "./find-config.js";
import type { Tsc } from "./internals.js";
import { createWeavingProgram, parsingAsTsc, weavingBuilders } from "./programs.js";
import type { Progress } from "./progress.js";
import { refuse, reportersFor, showingRounds } from "./reporters.js";

/** Does what `tsc` does with these arguments, and weaves. */
export function buildProject(ts: Tsc, system: ts.System, args: readonly string[], progress: Progress): Ending {
  const absolute = (name: string) => compilerPath(system.getCurrentDirectory(), name);
  const flags = ts.parseCommandLine(args, (name) => system.readFile(absolute(name)));
  if (flags.options.locale) ts.validateLocaleAndSetLanguage(flags.options.locale, system, flags.errors);
  if (flags.errors.length > 0) return refuse(ts, system, flags.errors);
  if (NOT_A_BUILD.some((name) => flags.options[name])) return leaveToTsc(ts, system, args);

  // TypeScript 5 has no --ignoreConfig, and ignores the tsconfig unasked.
  const configFile = findConfig(absolute("."), flags.options, flags.fileNames, !ts.version.startsWith("5."));
  const options = ts.convertToOptionsWithAbsolutePaths(flags.options, absolute);
  const unreadable: ts.Diagnostic[] = [];
  const configHost = { ...system, onUnRecoverableConfigFileDiagnostic: (one: ts.Diagnostic) => unreadable.push(one) };
  const config = configFile
    ? ts.getParsedCommandLineOfConfigFile(configFile, options, configHost)
    : { ...flags, options };
  if (!config) return refuse(ts, system, unreadable);
  if (!config.options["watch"]) return buildOnce(ts, system, config);

  const { diagnostic, watchStatus } = reportersFor(ts, system, config.options);
  const shared = [
    options,
    system,
    weavingBuilders(ts, system),
    diagnostic,
    showingRounds(watchStatus, progress),
  ] as const;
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

function leaveToTsc(ts: Tsc, system: ts.System, args: readonly string[]): number {
  let status = 0;
  ts.executeCommandLine({ ...system, exit: (code = 0) => void (status = code) }, () => {}, args);
  return status;
}
