/** The parentheses and semicolons that keep text meaning the same beside new neighbours. */
import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";

/** Whether `expression` must be put in parentheses to stand where `slot` stands. */
export function needsParentheses(ts: Syntax, expression: ts.Node, slot: ts.Node): boolean {
  const { parent } = slot;
  if (ts.isParenthesizedExpression(parent) || ts.isReturnStatement(parent)) return false;
  if (takesAssignment(ts, slot)) {
    return ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
  }
  // Parentheses would end an optional chain, and the links after them would no longer be skipped.
  if (ts.isOptionalChain(expression) && ts.isOptionalChain(parent) && parent.expression === slot) return false;
  // In `new a.b()` and `@a.b`, a call in place of `a` would end the name early.
  let chain = slot;
  while (isLink(ts, chain.parent) && chain.parent.expression === chain) chain = chain.parent;
  const isName = ts.isNewExpression(chain.parent) || ts.isDecorator(chain.parent);
  return isName ? !ts.isIdentifier(expression) : !isTight(ts, expression);
}

export function isAssignment(ts: Syntax, node: ts.Node): node is ts.AssignmentExpression<ts.EqualsToken> {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function takesAssignment(ts: Syntax, slot: ts.Node): boolean {
  const { parent } = slot;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== slot;
  if (ts.isBinaryExpression(parent)) return isAssignment(ts, parent) && parent.right === slot;
  if (ts.hasOnlyExpressionInitializer(parent)) return parent.initializer === slot;
  return ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent);
}

function isLink(ts: Syntax, node: ts.Node) {
  return (
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isCallExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** No operator can take a part of it, and it may begin a statement. */
function isTight(ts: Syntax, node: ts.Node): boolean {
  if (isLink(ts, node)) return !ts.isOptionalChain(node) && isTight(ts, node.expression);
  const { Identifier, ThisKeyword, SuperKeyword, ParenthesizedExpression, ArrayLiteralExpression } = ts.SyntaxKind;
  return [Identifier, ThisKeyword, SuperKeyword, ParenthesizedExpression, ArrayLiteralExpression].includes(node.kind);
}

/** Whether a statement or member is ended only by what follows it. */
export function lacksSemicolon(ts: Syntax, text: string, node: ts.Node): boolean {
  if (";,".includes(text[node.end - 1]!)) return false;
  if (ts.isIfStatement(node)) return lacksSemicolon(ts, text, node.elseStatement ?? node.thenStatement);
  if (ts.isLabeledStatement(node) || (ts.isIterationStatement(node, false) && !ts.isDoStatement(node))) {
    return lacksSemicolon(ts, text, node.statement);
  }
  const isBraced = ts.isBlock(node) || ts.isTryStatement(node) || ts.isSwitchStatement(node) || "members" in node;
  return !isBraced && !(node as { body?: ts.Node }).body;
}

/** Words that would take the next line's name as theirs. */
const OPEN_ENDED = /\b(get|set|static)$/;
/** What cannot go on with the line before it: the end, a closing brace, or a word that is no operator or clause. */
const FRESH_START = /$|\}|(?!(?:in|instanceof|as|satisfies|extends|from|with|assert)\b)[\p{ID_Start}_$#@]/uy;

/**
 * Takes out those of the semicolons at `offsets` that the line break can stand for, so that a file which is written
 * without them differs only where it is woven. No code follows one on its line, so the source map stays true.
 */
export function withoutNeedlessSemicolons(code: string, offsets: readonly number[]): string {
  const gap = /[ \t]*(?:\/\/.*)?(?:\r?\n|$)(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  const start = new RegExp(FRESH_START);
  const needless = offsets.filter((offset) => {
    gap.lastIndex = offset + 1;
    if (!gap.test(code) || OPEN_ENDED.test(code.slice(Math.max(0, offset - 8), offset))) return false;
    start.lastIndex = gap.lastIndex;
    return start.test(code);
  });
  return [-1, ...needless].map((offset, index) => code.slice(offset + 1, needless[index])).join("");
}
