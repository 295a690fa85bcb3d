import type ts from "typescript";
import type { Diagnostic } from "../diagnostics/diagnostic.js";

type TypeScript = typeof ts;

export function toCompilerDiagnostic(
  ts: TypeScript,
  program: ts.Program | undefined,
  diagnostic: Diagnostic,
): ts.Diagnostic {
  const { code, severity, message, at } = diagnostic;
  const category = severity === "error" ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning;
  const file = at && program?.getSourceFile(at.file);
  if (file) return { code, category, messageText: message, file, start: at.start, length: at.end - at.start };
  const messageText = at ? `${at.file}: ${message}` : message;
  return { code, category, messageText, file: undefined, start: undefined, length: undefined };
}

function formatHost(sys: ts.System): ts.FormatDiagnosticsHost {
  return {
    getCurrentDirectory: () => sys.getCurrentDirectory(),
    getNewLine: () => sys.newLine,
    getCanonicalFileName: (name) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
  };
}

/** A diagnostic as `tsc --pretty false` prints it, less the last line break. */
export function formatDiagnostic(ts: TypeScript, diagnostic: ts.Diagnostic): string {
  return ts.formatDiagnostic(diagnostic, formatHost(ts.sys)).trimEnd();
}

/** Prints a diagnostic as tsc would with these options. */
export function printDiagnostic(
  ts: TypeScript,
  options: ts.CompilerOptions,
  diagnostic: ts.Diagnostic,
  sys = ts.sys,
): void {
  const host = formatHost(sys);
  sys.write(
    isPretty(options, sys)
      ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + sys.newLine
      : ts.formatDiagnostic(diagnostic, host),
  );
}

/** Whether tsc would print with colour and source lines. */
export function isPretty(options: ts.CompilerOptions | ts.BuildOptions, sys: ts.System): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  return Boolean(options["pretty"] ?? (!NO_COLOR && (FORCE_COLOR || sys.writeOutputIsTTY?.())));
}
