/** Finds the comments and white space between two tokens that hold all that differs between two versions of a file. */
import type ts from "typescript";
import type { Span } from "../weave/edits.js";
import { commonStart } from "./changed-body.js";

/** Tags, pragmas and directives, and the words by which the model searches the text. */
const TELLING = /[@$]|\/\/\/|heddle|Container/;

/** The gap as it was and as it is. */
export function changedGap(compiler: typeof ts, before: ts.SourceFile, after: ts.SourceFile): [Span, Span] | undefined {
  const start = commonStart(before.text, after.text);
  const [old, current] = [before, after].map((file) => gapAround(compiler, file, start));
  if (!old || !current || old.start !== current.start) return undefined;
  return before.text.slice(old.end) === after.text.slice(current.end) ? [old, current] : undefined;
}

/** Only one with a line break, since gaining or losing that can end a statement elsewhere. */
function gapAround(compiler: typeof ts, file: ts.SourceFile, offset: number): Span | undefined {
  let token: ts.Node = file;
  const isAhead = (node: ts.Node) => !compiler.isJSDoc(node) && (offset < node.end || node === file.endOfFileToken);
  for (let next; (next = token.getChildren(file).find(isAhead));) token = next;
  const gap = { start: token.pos, end: token.getStart(file) };
  const text = file.text.slice(gap.start, gap.end);
  return offset <= gap.end && !compiler.isJsxText(token) && text.includes("\n") && !TELLING.test(text)
    ? gap
    : undefined;
}
