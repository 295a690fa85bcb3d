import type ts from "typescript";
import { installedVersion } from "../compiler.js";
import { UNKNOWN_OPTION } from "../config-errors.js";
import { isPretty } from "../report.js";
import type { ErrorSummary, Tsc } from "./internals.js";
import type { Progress } from "./progress.js";

/** "Starting compilation in watch mode" and "File change detected". */
const ROUND_STARTS = new Set([6031, 6032]);

export interface Reporters {
  readonly diagnostic: ts.DiagnosticReporter;
  readonly summary: ErrorSummary | undefined;
  readonly watchStatus: ts.WatchStatusReporter;
  readonly buildStatus: ts.DiagnosticReporter;
}

/** Prints as tsc does with these options. */
export function reportersFor(ts: Tsc, system: ts.System, options: ts.CompilerOptions | ts.BuildOptions): Reporters {
  const pretty = isPretty(options, system);
  const print = ts.createDiagnosticReporter(system, pretty);
  const summary: ErrorSummary = (count, files) =>
    system.write(ts.getErrorSummaryText(count, files, system.newLine, system));
  return {
    diagnostic: (diagnostic) => print(UNKNOWN_OPTION.has(diagnostic.code) ? blame(ts, system, diagnostic) : diagnostic),
    summary: pretty ? summary : undefined,
    watchStatus: ts.createWatchStatusReporter(system, pretty),
    buildStatus: ts.createBuilderStatusReporter(system, pretty),
  };
}

/** A watcher shows progress during a round, and none while it waits. */
export function showingRounds(print: ts.WatchStatusReporter, progress: Progress): ts.WatchStatusReporter {
  return (status, ...rest) => {
    progress.end();
    print(status, ...rest);
    if (ROUND_STARTS.has(status.code)) progress.show("Building");
  };
}

/** An option that the project's own compiler accepts may be unknown to the one that stands in for it. */
function blame(ts: Tsc, system: ts.System, diagnostic: ts.Diagnostic): ts.Diagnostic {
  const installed = installedVersion(system.getCurrentDirectory());
  if (installed === undefined || installed === ts.version) return diagnostic;
  const note = `Heddle builds this project with TypeScript ${ts.version}, because it cannot drive ${installed}.`;
  return { ...diagnostic, messageText: `${ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n")}\n  ${note}` };
}

/** Prints what keeps a build from starting. */
export function refuse(ts: Tsc, system: ts.System, errors: readonly ts.Diagnostic[]): ts.ExitStatus {
  const { diagnostic } = reportersFor(ts, system, { pretty: false });
  for (const error of errors) diagnostic(error);
  return ts.ExitStatus.DiagnosticsPresent_OutputsSkipped;
}
