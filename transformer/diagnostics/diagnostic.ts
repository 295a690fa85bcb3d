import type { Span } from "../weave/edits.js";

export interface Place extends Span {
  /** The compiler's name for the file. */
  readonly file: string;
}

export interface Diagnostic {
  readonly code: number;
  readonly severity: "error" | "warning";
  /** A headline, then one line for each detail, already indented. */
  readonly message: string;
  /** Absent for a fault in the plugin's options. */
  readonly at?: Place;
}
