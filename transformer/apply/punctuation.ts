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

function takesAssignment(ts: Syntax, slot: ts.Node): boolean {
  const { parent } = slot;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== slot;
  if (ts.isBinaryExpression(parent)) {
    return parent.right === slot && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  }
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
