import type { Span } from "../weave/edits.js";

export interface Place extends Span {
  /** The compiler's name for the file. */
  readonly file: string;
  /** The thing is declared in this library, and the span is only where the project opts in to that. */
  readonly library?: string;
}

export interface Diagnostic {
  readonly code: number;
  readonly severity: "error" | "warning";
  /** A headline, then one line for each detail, already indented. */
  readonly message: string;
  /** Absent for a fault in the plugin's options. */
  readonly at?: Place;
}
