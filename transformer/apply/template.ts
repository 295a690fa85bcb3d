/** Turns generated code into nodes: parses it with a placeholder for each quote, then puts the user's nodes in. */
import type ts from "typescript";
import type { Quote } from "../weave/edits.js";
import { copyComments } from "./comments.js";
import { inheritCheckerFacts, keepGeneratedArguments, targetIsBelow } from "./downlevel.js";
import { type Draft, parseDraft, type Shape, type Shapes } from "./draft.js";
import { isFunction, takesName } from "./functions.js";
import { markMultiLine, markSynthesized } from "./internals.js";
import { isAssignment } from "./punctuation.js";
import type { Session } from "./session.js";

export interface Quotation {
  readonly nodes: ts.Node | readonly ts.Node[];
  /** The function that the nodes stood in. */
  readonly source: ts.Node | undefined;
}

export interface Template<S extends Shape> extends Draft<S> {
  resolve(quote: Quote): Quotation;
}

export function render<S extends Shape>(session: Session, template: Template<S>): Shapes[S][] {
  const { text, nodes, quotes } = parseDraft(session, template);
  const holders = synthesize(session, nodes, text, template.anchor, quotes);
  return fill(session, nodes, quotes, holders, template.resolve) as Shapes[S][];
}

/** Cuts the nodes loose from the text that they were parsed from. Returns those that are or hold a quote. */
function synthesize(
  session: Session,
  nodes: readonly ts.Node[],
  text: string,
  anchor: number,
  quotes: ReadonlyMap<ts.Node, Quote>,
): Set<ts.Node> {
  const { ts } = session;
  const { Identifier } = ts.SyntaxKind;
  const hasComments = /\/[/*]/.test(text);
  const range = { pos: anchor, end: anchor };
  const holders = new Set<ts.Node>();
  const loosen = (node: ts.Node, parentPos: number) => {
    const { pos } = node;
    const heldBefore = holders.size;
    markSynthesized(ts, node);
    ts.setSourceMapRange(node, range);
    if (ts.isBlock(node) && node.statements.length > 0) markMultiLine(node);
    if (hasComments && pos !== parentPos) {
      const comments = [ts.getTrailingCommentRanges(text, pos) ?? [], ts.getLeadingCommentRanges(text, pos) ?? []];
      copyComments(session, node, text, comments.flat());
    }
    ts.forEachChild(
      node,
      (child) => loosen(child, pos),
      (children) => {
        for (const child of children) loosen(child, pos);
        ts.setTextRange(children, { pos: -1, end: -1 });
      },
    );
    if (ts.isVariableStatement(node) && node.modifiers) keepLocalBindings(session, node);
    if (holders.size > heldBefore || (node.kind === Identifier && quotes.has(node))) holders.add(node);
  };
  for (const node of nodes) loosen(node, -1);
  return holders;
}

/** CommonJS output turns `export const a` into `exports.a`, and rewrites only the uses that the checker has seen. */
function keepLocalBindings({ ts }: Session, exported: ts.VariableStatement): void {
  for (const { name } of exported.declarationList.declarations) ts.setEmitFlags(name, ts.EmitFlags.LocalName);
}

function fill(
  session: Session,
  nodes: readonly ts.Node[],
  quotes: ReadonlyMap<ts.Node, Quote>,
  holders: ReadonlySet<ts.Node>,
  resolve: (quote: Quote) => Quotation,
): ts.Node[] {
  const { ts, context } = session;
  // Where async functions are lowered, one with no quote may need its `arguments` kept too.
  const visitsAll = targetIsBelow(session, ts.ScriptTarget.ES2017);
  /** Where the quotes so far in the generated function being filled came from. */
  let source: ts.Node | undefined;

  const quoteAt = (node: ts.Node) => {
    if (ts.isExpressionStatement(node) && quotes.get(node.expression)?.as === "statements")
      return quotes.get(node.expression);
    return quotes.get(node);
  };
  const visit = (node: ts.Node): ts.Node | readonly ts.Node[] => {
    if (!visitsAll && !holders.has(node)) return node;
    const quote = quoteAt(node);
    if (quote) {
      const quotation = resolve(quote);
      source = quote.as === "statements" ? quotation.source : (source ?? quotation.source);
      return quotation.nodes;
    }
    if (isAssignment(ts, node) && quotes.has(node.right))
      return keepAnonymous(session, ts.visitEachChild(node, visit, context));
    if (!isFunction(ts, node)) return ts.visitEachChild(node, visit, context);
    const outer = source;
    source = undefined;
    const filled = ts.visitEachChild(node, visit, context);
    if (source) inheritCheckerFacts(session, filled, source);
    // An arrow shares `super` and `arguments` with the function around it.
    source = ts.isArrowFunction(node) ? (outer ?? source) : outer;
    return keepGeneratedArguments(session, filled);
  };
  return nodes.flatMap(visit);
}

function keepAnonymous({ ts }: Session, assignment: ts.BinaryExpression): ts.Node {
  const { factory } = ts;
  const { left, operatorToken, right } = assignment;
  if (!takesName(ts, right)) return assignment;
  const nameless = factory.createComma(factory.createNumericLiteral(0), right);
  return factory.updateBinaryExpression(assignment, left, operatorToken, nameless);
}
