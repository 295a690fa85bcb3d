/** The parts of tsc that TypeScript exports but does not declare. The tests run them on each supported version. */
import type ts from "typescript";

export type ErrorSummary = NonNullable<Parameters<typeof ts.createSolutionBuilderHost>[4]>;

interface Undeclared {
  executeCommandLine(system: ts.System, afterBuild: () => void, args: readonly string[]): void;
  convertToOptionsWithAbsolutePaths(options: ts.CompilerOptions, resolve: (path: string) => string): ts.CompilerOptions;
  validateLocaleAndSetLanguage(locale: string, system: ts.System, errors: ts.Diagnostic[]): void;
  createCompilerHostWorker(options: ts.CompilerOptions, setParents: undefined, system: ts.System): ts.CompilerHost;
  createDiagnosticReporter(system: ts.System, pretty: boolean): ts.DiagnosticReporter;
  createWatchStatusReporter(system: ts.System, pretty: boolean): ts.WatchStatusReporter;
  getErrorSummaryText(count: number, files: Parameters<ErrorSummary>[1], newLine: string, system: ts.System): string;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: ts.Program | ts.BuilderProgram,
    report: ts.DiagnosticReporter,
    writeLine: (text: string) => void,
    summary: ErrorSummary | undefined,
  ): ts.ExitStatus;
}

export type Tsc = typeof ts & Undeclared;

/** A builder that was read from a .tsbuildinfo file has no program, and `getProgram` throws. */
export function programOf(builder: ts.BuilderProgram | undefined): ts.Program | undefined {
  return (builder as { getProgramOrUndefined(): ts.Program | undefined } | undefined)?.getProgramOrUndefined();
}

export function stopWatching(builder: ts.SolutionBuilder<ts.BuilderProgram>): void {
  (builder as unknown as { close(): void }).close();
}
