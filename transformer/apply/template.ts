/** Turns generated code into nodes: parses it with a placeholder for each quote, then puts the user's nodes in. */
import type ts from "typescript";
import type { Code, Quote } from "../weave/edits.js";
import { copyComments } from "./comments.js";
import { inheritCheckerFacts, keepGeneratedArguments } from "./downlevel.js";
import { isFunction } from "./functions.js";
import { markMultiLine, markSynthesized, parseErrorsOf } from "./internals.js";
import { misfit, type Session } from "./session.js";

export interface Shapes {
  statements: ts.Statement;
  members: ts.ClassElement;
  /** Arguments, or a single expression. */
  expressions: ts.Expression;
  name: ts.BindingName;
}
export type Shape = keyof Shapes;

export interface Quotation {
  readonly nodes: ts.Node | readonly ts.Node[];
  /** The function that the nodes stood in. */
  readonly source: ts.Node | undefined;
}

export interface Template<S extends Shape> {
  readonly shape: S;
  readonly code: Code;
  /** The offset in the user's file that source maps give for the generated code. */
  readonly anchor: number;
  resolve(quote: Quote): Quotation;
}

const PLACEHOLDER = "$quote$";

/** What goes around code to make it one statement. That stands in an async generator, so `await` and `yield` parse. */
const FRAMES: Readonly<Record<Shape, readonly [string, string]>> = {
  statements: ["{", "}"],
  members: ["class _ {", "}"],
  expressions: ["_(", ");"],
  name: ["var ", ";"],
};

export function render<S extends Shape>(session: Session, template: Template<S>): Shapes[S][] {
  const { text, quotesByEnd } = write(template);
  const nodes = parse(session, template, text);
  const quotes = synthesize(session, nodes, { text, quotesByEnd, anchor: template.anchor });
  if (quotes.size < quotesByEnd.size) misfit(session, template.anchor, `a quote is out of place in:\n${text}`);
  return fill(session, nodes, quotes, template.resolve) as Shapes[S][];
}

function write({ shape, code }: Template<Shape>) {
  const [open, close] = FRAMES[shape];
  const quotesByEnd = new Map<number, Quote>();
  let text = `async function* _() { ${open}`;
  for (const piece of code) {
    if (typeof piece === "string") {
      text += piece;
    } else {
      text += PLACEHOLDER;
      quotesByEnd.set(text.length, piece);
      if (piece.as === "statements") text += ";";
    }
  }
  return { text: `${text}\n${close} }`, quotesByEnd };
}

function parse(session: Session, { shape, anchor }: Template<Shape>, text: string): readonly ts.Node[] {
  const { ts } = session;
  const file = ts.createSourceFile("generated.ts", text, ts.ScriptTarget.Latest);
  const [error] = parseErrorsOf(file);
  const frames = (file.statements[0] as ts.FunctionDeclaration).body!.statements;
  if (error || file.statements.length > 1 || frames.length > 1) {
    const reason = error ? ts.flattenDiagnosticMessageText(error.messageText, " ") : "unbalanced braces";
    misfit(session, anchor, `the generated code does not parse (${reason}):\n${text}`);
  }
  const frame = frames[0]!;
  switch (shape) {
    case "statements":
      return (frame as ts.Block).statements;
    case "members":
      return (frame as ts.ClassDeclaration).members;
    case "expressions":
      return ((frame as ts.ExpressionStatement).expression as ts.CallExpression).arguments;
    case "name":
      return (frame as ts.VariableStatement).declarationList.declarations.map(({ name }) => name);
  }
}

/** Cuts the nodes loose from the text that they were parsed from, and returns the placeholders among them. */
function synthesize(
  session: Session,
  nodes: readonly ts.Node[],
  { text, quotesByEnd, anchor }: { text: string; quotesByEnd: ReadonlyMap<number, Quote>; anchor: number },
): Map<ts.Node, Quote> {
  const { ts } = session;
  const quotes = new Map<ts.Node, Quote>();
  const hasComments = /\/[/*]/.test(text);
  const loosen = (node: ts.Node, parentPos: number) => {
    const { pos, end } = node;
    if (ts.isIdentifier(node) && node.text === PLACEHOLDER && quotesByEnd.has(end))
      quotes.set(node, quotesByEnd.get(end)!);
    markSynthesized(ts, node);
    ts.setSourceMapRange(node, { pos: anchor, end: anchor });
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
  };
  for (const node of nodes) loosen(node, -1);
  return quotes;
}

/** CommonJS output turns `export const a` into `exports.a`, and rewrites only the uses that the checker has seen. */
function keepLocalBindings({ ts }: Session, exported: ts.VariableStatement): void {
  for (const { name } of exported.declarationList.declarations) ts.setEmitFlags(name, ts.EmitFlags.LocalName);
}

function fill(
  session: Session,
  nodes: readonly ts.Node[],
  quotes: ReadonlyMap<ts.Node, Quote>,
  resolve: (quote: Quote) => Quotation,
): ts.Node[] {
  const { ts, context } = session;
  /** Where the quotes so far in the generated function being filled came from. */
  let source: ts.Node | undefined;

  const quoteAt = (node: ts.Node) => {
    if (ts.isExpressionStatement(node) && quotes.get(node.expression)?.as === "statements")
      return quotes.get(node.expression);
    if (ts.isParameter(node) && quotes.get(node.name)?.as === "parameter") return quotes.get(node.name);
    return quotes.get(node);
  };
  const visit = (node: ts.Node): ts.Node | readonly ts.Node[] => {
    const quote = quoteAt(node);
    if (quote) {
      const quotation = resolve(quote);
      source = quote.as === "statements" ? quotation.source : (source ?? quotation.source);
      return quotation.nodes;
    }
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
