/** The place in a file that a question is about. */
import type ts from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../weave/edits.js";
import type { Planned } from "./planner.js";

export interface Cursor {
  readonly ts: typeof ts;
  readonly file: ts.SourceFile;
  readonly position: number;
  /** The innermost node there. It is never the file itself. */
  readonly token: ts.Node;
  /** Plans the program, so it is called only once the syntax says that there may be an answer. */
  planned(): Planned | undefined;
}

export interface Target {
  readonly name: string;
  readonly place: Place;
}

export interface Jump {
  /** What the editor underlines. */
  readonly span: Span;
  readonly targets: readonly Target[];
}

export function cursorAt(
  typescript: typeof ts,
  file: ts.SourceFile,
  position: number,
  planned: Cursor["planned"],
): Cursor | undefined {
  const here = tokenAt(typescript, file, position);
  const before = tokenAt(typescript, file, position - 1);
  // A caret just after a name is still on it.
  const token = !typescript.isMemberName(here) && typescript.isMemberName(before) ? before : here;
  // A comment between two statements is in no node but the file, which has no parent to ask about.
  return file.isDeclarationFile || token === file ? undefined : { ts: typescript, file, position, token, planned };
}

export function tokenAt(typescript: typeof ts, file: ts.SourceFile, position: number): ts.Node {
  const within = (node: ts.Node): ts.Node | undefined =>
    position < node.end && node.getStart(file) <= position
      ? (typescript.forEachChild(node, within) ?? node)
      : undefined;
  return within(file) ?? file;
}

export function placeOf(node: ts.Node): Place {
  return { file: node.getSourceFile().fileName, start: node.getStart(), end: node.end };
}

export function isSamePlace(a: Place, b: Place): boolean {
  return a.start === b.start && a.end === b.end && a.file === b.file && !a.library && !b.library;
}
