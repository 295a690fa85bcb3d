import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { Native } from "../../../native/index.js";
import type { NativeDiagnostic } from "../../native/session.js";
import { formatHost } from "../../native/toolchain.js";
import type { PlannedProgram } from "../../planned-program.js";
import type { Terminal } from "../command.js";

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Prints as the native `tsc` does. */
export class Reporter {
  constructor(
    private readonly native: Native,
    readonly terminal: Terminal,
    readonly isPretty: boolean,
  ) {}

  write(text: string): void {
    if (text) this.terminal.relay(text);
  }

  diagnostics(all: readonly NativeDiagnostic[]): void {
    const { formatDiagnostics, formatDiagnosticsWithColorAndContext } = this.native.sync;
    const host = formatHost(this.terminal.folder);
    for (const one of all) {
      this.write(
        this.isPretty ? `${formatDiagnosticsWithColorAndContext([one], host)}\n` : formatDiagnostics([one], host),
      );
    }
  }

  summary(errors: number): void {
    if (this.isPretty && errors > 0) this.write(`\n${found(errors)}\n\n`);
  }

  /** A line of `-b` or `--watch`, with the time. */
  status(text: string): void {
    const time = new Date().toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" });
    this.write(this.isPretty ? `[\x1B[90m${time}\x1B[0m] ${text}\n\n` : `${time} - ${text}\n\n`);
  }
}

export function found(errors: number): string {
  return `Found ${errors} ${errors === 1 ? "error" : "errors"}.`;
}

export function toNativeDiagnostic(
  native: Native,
  { code, severity, message, at }: Diagnostic,
  planned?: PlannedProgram,
): NativeDiagnostic {
  const { Error, Warning } = native.sync.DiagnosticCategory;
  const bare = { code, category: severity === "error" ? Error : Warning, pos: -1, end: -1 };
  const source = at && planned?.textOf(at.file);
  if (!at || !planned || source === undefined) return { ...bare, text: at ? `${at.file}: ${message}` : message };
  const position = (offset: number) => {
    const { line, column } = planned.positionOf(at.file, offset)!;
    return { line: line - 1, character: column - 1 };
  };
  const [startPosition, endPosition] = [position(at.start), position(at.end)];
  const lines = source
    .split(LINE_BREAK, endPosition.line + 1)
    .map((text, line) => ({ line, text }))
    .slice(startPosition.line);
  const sourceLines = lines.length < 5 ? lines : [...lines.slice(0, 2), ...lines.slice(-2)];
  const fileName = at.file as NativeDiagnostic["fileName"];
  return { ...bare, text: message, fileName, pos: at.start, end: at.end, startPosition, endPosition, sourceLines };
}
