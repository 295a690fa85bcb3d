/** Parses all of a file's generated code as one text. With TypeScript 7, each parse is a round trip to another process. */
import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";
import type { Edit } from "../weave/edits.js";
import { type Draft, type Shape, textOf } from "./draft.js";
import { parseErrorsOf } from "./internals.js";
import { braced } from "./patches.js";

/** Each draft's frame, by its text. Empty if one is faulty: parsing that one alone then tells which it is. */
export function parseAhead(ts: Syntax, edits: readonly Edit[]): Map<string, ts.Statement> {
  const texts = [...new Set(draftsOf(edits).map(textOf))];
  if (texts.length < 2) return new Map();
  const file = ts.createSourceFile("generated.ts", texts.join(""), ts.ScriptTarget.Latest, true);
  const { statements } = file;
  const isWhole = (text: string, index: number) => statements[index]!.end - statements[index]!.pos === text.length;
  const isSound = parseErrorsOf(file).length === 0 && statements.length === texts.length && texts.every(isWhole);
  return new Map(isSound ? texts.map((text, index) => [text, statements[index]!]) : []);
}

type Unplaced = Omit<Draft<Shape>, "anchor">;

function draftsOf(edits: readonly Edit[], found: Unplaced[] = []): Unplaced[] {
  for (const edit of edits) {
    if (edit.op === "erase") continue;
    found.push({ shape: shapeOf(edit), code: edit.op === "body" ? braced(edit.code) : edit.code });
    if (edit.op === "body") draftsOf(edit.header, found);
    for (const piece of edit.code) if (typeof piece !== "string" && piece.edits) draftsOf(piece.edits, found);
  }
  return found;
}

function shapeOf(edit: Edit): Shape {
  if (edit.op === "replace" && edit.as !== "statement") return edit.as === "name" ? "name" : "expressions";
  if (edit.op === "arguments" || edit.op === "initializer") return "expressions";
  return edit.op === "member" ? "members" : "statements";
}
