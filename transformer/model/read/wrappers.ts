import type ts from "typescript";
import type { Syntax } from "../../compiler-view.js";

/** Parentheses, `as`, `satisfies` or `!`, none of which changes a value. */
export function isWrapper(compiler: Syntax, node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  return (
    compiler.isParenthesizedExpression(node) ||
    compiler.isAssertionExpression(node) ||
    compiler.isSatisfiesExpression(node) ||
    compiler.isNonNullExpression(node)
  );
}
