import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";
import { isWrapper } from "../model/read/wrappers.js";

type TypeScript = typeof ts;

export interface FunctionParts {
  readonly modifiers: readonly ts.ModifierLike[] | undefined;
  readonly asteriskToken: ts.AsteriskToken | undefined;
  readonly name: ts.PropertyName | undefined;
  readonly parameters: readonly ts.ParameterDeclaration[];
  readonly type: ts.TypeNode | undefined;
  readonly body: ts.ConciseBody | undefined;
}

export function isFunction(ts: Syntax, node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && "body" in node;
}

export function isAsync(ts: Syntax, fn: ts.FunctionLikeDeclaration): boolean {
  return fn.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword) ?? false;
}

/** Whether a generated `result$ = ...` would give its variable's name to the user's function or class. */
export function takesName(ts: Syntax, node: ts.Node): boolean {
  if (isWrapper(ts, node)) return takesName(ts, node.expression);
  return ts.isArrowFunction(node) || ((ts.isFunctionExpression(node) || ts.isClassExpression(node)) && !node.name);
}

/** One way to change any kind of function. `visitEachChild` will not do, as it skips the `*`. */
export function updateFunction(
  ts: TypeScript,
  fn: ts.FunctionLikeDeclaration,
  changes: Partial<FunctionParts>,
): ts.FunctionLikeDeclaration {
  const { factory: f, SyntaxKind } = ts;
  const parts = { ...fn, ...changes } as FunctionParts;
  const { asteriskToken: star, parameters, type } = parts;
  const modifiers = parts.modifiers as readonly ts.Modifier[] | undefined;
  const name = parts.name as ts.Identifier;
  const body = parts.body as ts.Block;
  const generics = fn.typeParameters;
  switch (fn.kind) {
    case SyntaxKind.MethodDeclaration:
      return f.updateMethodDeclaration(fn, modifiers, star, name, fn.questionToken, generics, parameters, type, body);
    case SyntaxKind.GetAccessor:
      return f.updateGetAccessorDeclaration(fn, modifiers, name, parameters, type, body);
    case SyntaxKind.SetAccessor:
      return f.updateSetAccessorDeclaration(fn, modifiers, name, parameters, body);
    case SyntaxKind.Constructor:
      return f.updateConstructorDeclaration(fn, modifiers, parameters, body);
    case SyntaxKind.FunctionDeclaration:
      return f.updateFunctionDeclaration(fn, modifiers, star, name, generics, parameters, type, body);
    case SyntaxKind.FunctionExpression:
      return f.updateFunctionExpression(fn, modifiers, star, name, generics, parameters, type, body);
    case SyntaxKind.ArrowFunction:
      return f.updateArrowFunction(fn, modifiers, generics, parameters, type, fn.equalsGreaterThanToken, body);
  }
}
