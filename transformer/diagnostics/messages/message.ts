import type { Diagnostic } from "../diagnostic.js";

export interface Message<Facts> {
  readonly code: number;
  readonly severity: Diagnostic["severity"];
  /** For the manual's list of errors. */
  readonly summary: string;
  /** The headline, then details. Empty lines are left out. */
  text(facts: Facts): readonly (string | false | undefined)[];
}

export function error<Facts>(code: number, summary: string, text: Message<Facts>["text"]): Message<Facts> {
  return { code, severity: "error", summary, text };
}

export function warning<Facts>(code: number, summary: string, text: Message<Facts>["text"]): Message<Facts> {
  return { code, severity: "warning", summary, text };
}

export function didYouMean(suggestions: readonly string[]): string | false {
  return suggestions.length > 0 && `Did you mean ${suggestions.join(" or ")}?`;
}

/** `A, B, C and 7 more`. */
export function some(items: readonly string[], most = 3): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

/** `A -> B -> C`, with the middle of a long path left out. */
export function arrows(path: readonly string[]): string {
  return (path.length > 12 ? [...path.slice(0, 5), `(${path.length - 10} more)`, ...path.slice(-5)] : path).join(
    " -> ",
  );
}
