/** Parses generated code, with a placeholder for each quote. */
import type ts from "typescript";
import type { Code, Quote, Span } from "../weave/edits.js";
import { parseErrorsOf } from "./internals.js";
import { misfit, type Source } from "./session.js";

export interface Shapes {
  statements: ts.Statement;
  members: ts.ClassElement;
  /** Arguments, or a single expression. */
  expressions: ts.Expression;
  name: ts.BindingName;
}
export type Shape = keyof Shapes;

export interface Draft<S extends Shape> {
  readonly shape: S;
  readonly code: Code;
  /** The offset in the user's file that source maps give for the generated code. */
  readonly anchor: number;
}

/** The span is that of the code within `text`. */
export interface ParsedDraft extends Span {
  readonly text: string;
  readonly nodes: readonly ts.Node[];
  /** By their placeholders, in the order of the text. A placeholder for statements has a semicolon after it. */
  readonly quotes: ReadonlyMap<ts.Node, Quote>;
}

const PLACEHOLDER = "$quote$";

/** What goes around code to make it one statement. That stands in an async generator, so `await` and `yield` parse. */
const FRAMES: Readonly<Record<Shape, readonly [string, string]>> = {
  statements: ["{", "}"],
  members: ["class _ {", "}"],
  expressions: ["_(", ");"],
  name: ["var ", ";"],
};

export function parseDraft(source: Source, draft: Draft<Shape>, withParents = false): ParsedDraft {
  const { ts } = source;
  const { text, quotesByEnd, start, end } = write(draft);
  const known = source.frames?.get(text);
  const nodes = nodesIn(source, draft, text, known ?? parse(source, draft, text, withParents));
  const offset = known?.pos ?? 0;
  const quotes = new Map<ts.Node, Quote>();
  const collect = (node: ts.Node): void => {
    const quote = ts.isIdentifier(node) && node.text === PLACEHOLDER && quotesByEnd.get(node.end - offset);
    if (quote) quotes.set(node, quote);
    ts.forEachChild(node, collect);
  };
  if (quotesByEnd.size > 0) nodes.forEach(collect);
  if (quotes.size < quotesByEnd.size) misfit(source, draft.anchor, `a quote is out of place in:\n${text}`);
  return { text: known?.getSourceFile().text ?? text, nodes, quotes, start: start + offset, end: end + offset };
}

export function textOf(draft: Omit<Draft<Shape>, "anchor">): string {
  return write(draft).text;
}

function write({ shape, code }: Omit<Draft<Shape>, "anchor">) {
  const [open, close] = FRAMES[shape];
  const quotesByEnd = new Map<number, Quote>();
  let text = `async function* _() { ${open}`;
  const start = text.length;
  for (const piece of code) {
    if (typeof piece === "string") {
      text += piece;
    } else {
      text += PLACEHOLDER;
      quotesByEnd.set(text.length, piece);
      if (piece.as === "statements") text += ";";
    }
  }
  return { text: `${text}\n${close} }`, quotesByEnd, start, end: text.length };
}

function parse(source: Source, { anchor }: Draft<Shape>, text: string, withParents: boolean): ts.Statement {
  const { ts } = source;
  const file = ts.createSourceFile("generated.ts", text, ts.ScriptTarget.Latest, withParents);
  const [error] = parseErrorsOf(file);
  if (error) unparsable(source, anchor, text, ts.flattenDiagnosticMessageText(error.messageText, " "));
  if (file.statements.length > 1) unparsable(source, anchor, text);
  return file.statements[0]!;
}

function unparsable(source: Source, anchor: number, text: string, reason = "unbalanced braces"): never {
  return misfit(source, anchor, `the generated code does not parse (${reason}):\n${text}`);
}

function nodesIn(
  source: Source,
  { shape, anchor }: Draft<Shape>,
  text: string,
  parsed: ts.Statement,
): readonly ts.Node[] {
  const frames = (parsed as ts.FunctionDeclaration).body!.statements;
  if (frames.length > 1) unparsable(source, anchor, text);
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
