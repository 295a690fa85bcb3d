/** Writes generated code as text, indented, with the user's text in place of each quote. */
import type ts from "typescript";
import type { Code, Quote } from "../weave/edits.js";
import { type Draft, type ParsedDraft, parseDraft, type Shape } from "./draft.js";
import { takesName } from "./functions.js";
import { locateQuote, locateStatements } from "./locate.js";
import { patchList, patchNode, spanOf, type TextScope, writePatched } from "./patches.js";
import { linesInLiterals } from "./printer.js";
import { isAssignment, needsParentheses } from "./punctuation.js";
import { misfit } from "./session.js";

export function writeCode(scope: TextScope, draft: Draft<Shape>): void {
  writeDraft(scope, parseDraft(scope.session, draft, true), draft.anchor);
}

/** Writes one expression, to stand where `slot` stands. */
export function writeExpression(scope: TextScope, code: Code, anchor: number, slot: ts.Node): void {
  const draft = parseDraft(scope.session, { shape: "expressions", code, anchor }, true);
  const { nodes, quotes } = draft;
  if (nodes.length !== 1) misfit(scope.session, anchor, `${nodes.length} nodes stand in place of one.`);
  const whole = quotes.get(nodes[0]!);
  if (whole) writeQuote(scope, whole, slot);
  else enclose(scope, nodes[0]!, slot, anchor, () => writeDraft(scope, draft, anchor));
}

function enclose(scope: TextScope, expression: ts.Node, slot: ts.Node, anchor: number, write: () => void): void {
  const { ts, out } = scope.session;
  const isNeeded = needsParentheses(ts, expression, slot);
  if (isNeeded) out.write("(", anchor);
  write();
  if (isNeeded) out.write(")", anchor);
}

function writeDraft(scope: TextScope, { text, nodes, quotes, start, end }: ParsedDraft, anchor: number): void {
  const { ts, out } = scope.session;
  const verbatim = linesInLiterals(ts, nodes);
  const base = out.indentation;
  let depth = 0;
  const writeBetween = (from: number, to: number) => {
    for (const { 0: piece, index } of text.slice(from, to).matchAll(/[\n\u2028\u2029]|[^\n\u2028\u2029]+/g)) {
      const next = from + index + 1;
      if (!/[\n\u2028\u2029]/.test(piece)) {
        out.write(piece, anchor);
      } else if (verbatim.has(next)) {
        out.endLine(piece, "");
      } else {
        if ("{[(".includes(text[next - 2]!)) depth++;
        if (")]}".includes(text[next]!) && depth > 0) depth--;
        out.startLine(base + out.step.repeat(depth));
      }
    }
  };
  let done = start;
  for (const [placeholder, quote] of quotes) {
    writeBetween(done, placeholder.getStart());
    writeQuote(scope, quote, placeholder);
    done = placeholder.end + (quote.as === "statements" ? 1 : 0);
  }
  writeBetween(done, end);
}

function writeQuote(outer: TextScope, quote: Quote, slot: ts.Node): void {
  const scope = outer.with(quote.edits);
  if (quote.as === "statements") return writeStatements(scope, quote);
  const { ts, out } = scope.session;
  const [node] = locateQuote(scope.session, quote, quote.as);
  const write = (place: ts.Node) =>
    out.aligned(quote.start, () => writePatched(scope, spanOf(node), patchNode(scope, node, place)));
  if (quote.as === "name" || scope.editsOf(node, "replace").length > 0) {
    write(slot);
  } else if (isAssignment(ts, slot.parent) && takesName(ts, node)) {
    out.write("(0, ", quote.start);
    write(node);
    out.write(")", quote.start);
  } else {
    enclose(scope, node, slot, quote.start, () => write(node));
  }
}

function writeStatements(scope: TextScope, quote: Quote): void {
  const { file, out } = scope.session;
  const { path, statements } = locateStatements(scope.session, quote);
  const [block] = path;
  const from = Math.max(quote.start, (block as ts.Block).statements.pos);
  const to = Math.min(quote.end, scope.session.ts.isBlock(block) ? block.end - 1 : block.end);
  const text = file.text.slice(from, to);
  const span = { start: to - text.trimStart().length, end: from + text.trimEnd().length };
  if (span.start >= span.end) return;
  out.aligned(statements[0]?.getStart() ?? span.start, () => writePatched(scope, span, patchList(scope, statements)));
  const endsInComment = statements.at(-1)?.end !== span.end;
  if (endsInComment) out.breakBeforeMore();
}
