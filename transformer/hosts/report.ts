import type ts from "typescript";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { wantsColour } from "./colour.js";
import { relativePath } from "./disk.js";
import type { Report } from "./toolchain.js";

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
  return Boolean(options["pretty"] ?? wantsColour(sys.writeOutputIsTTY?.()));
}

/** Both count from 1, and the column in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function reportOf({ severity, code, message, at }: Diagnostic, position?: Position): Report {
  const head = `${severity} TS${code}:`;
  if (!at || !position) return { severity, code, text: `${head} ${at ? `${at.file}: ` : ""}${message}` };
  const name = relativePath(process.cwd(), at.file);
  return { severity, code, text: `${name}(${position.line},${position.column}): ${head} ${message}` };
}
