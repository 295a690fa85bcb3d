import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import { attach } from "../attach.js";
import { addOptionsDiagnostics, watchThrough } from "../internals.js";
import { isOurs, otherTransformers, pluginsOf } from "../plugin-entry.js";
import { printDiagnostic, toCompilerDiagnostic } from "../report.js";
import { programOf, type Tsc } from "./internals.js";

const MEASURING_OPTIONS = ["diagnostics", "extendedDiagnostics", "generateTrace", "generateCpuProfile"];

/** As `ts.createProgram`, but the program weaves, whether or not its options have Heddle's plugin entry. */
export function createWeavingProgram(
  ts: Tsc,
  system: ts.System,
  settings: ts.CreateProgramOptions & { host: ts.CompilerHost },
): ts.Program {
  const { options, host } = settings;
  const program = ts.createProgram(settings);
  const warn = (warning: ts.Diagnostic) => printDiagnostic(ts, options, warning, system);

  for (const name of MEASURING_OPTIONS.filter((one) => options[one])) {
    warn(toCompilerDiagnostic(ts, program, report("optionIgnored", undefined, { name })));
  }
  const names = otherTransformers(options);
  if (names.length > 0) {
    const problem = toCompilerDiagnostic(ts, program, report("pluginNotRun", undefined, { names }));
    if (options.noEmit) warn({ ...problem, category: ts.DiagnosticCategory.Warning });
    else addOptionsDiagnostics(program, [problem]);
  }
  return attach(ts, program, pluginsOf(options).find(isOurs) ?? {}, {
    readFile: (path) => host.readFile(path),
    warn,
    watch: watchThrough(ts, host),
    compilerHost: host,
  });
}

/** What `--incremental`, `--watch` and `-b` make their programs with. */
export function weavingBuilders(
  ts: Tsc,
  system: ts.System,
): ts.CreateProgram<ts.EmitAndSemanticDiagnosticsBuilderProgram> {
  return (rootNames, options, host, old, configFileParsingDiagnostics, projectReferences) => {
    const program = createWeavingProgram(ts, system, {
      rootNames: rootNames!,
      options: options!,
      host: host!,
      oldProgram: programOf(old),
      configFileParsingDiagnostics,
      projectReferences,
    });
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host!, old, configFileParsingDiagnostics);
  };
}

/** Skips the JSDoc that tsc skips. Parsing all of it in lib and @types is a good part of a small build's time. */
export function parsingAsTsc<Host extends { jsDocParsingMode?: ts.JSDocParsingMode }>(ts: Tsc, host: Host): Host {
  return Object.assign(host, { jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors });
}
