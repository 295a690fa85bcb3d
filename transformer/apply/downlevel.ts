/**
 * TypeScript lowers async functions and writes decorator metadata by what it learned of the source. These steps keep
 * both right for code that has moved or was generated.
 */
import type ts from "typescript";
import { isAsync, isFunction, updateFunction } from "./functions.js";
import type { Session } from "./session.js";

type Fn = ts.FunctionLikeDeclaration;

export function targetIsBelow({ context }: Session, target: ts.ScriptTarget): boolean {
  return (context.getCompilerOptions().target ?? target) < target;
}

/** Whether a body uses `super` or `arguments` is recorded on its function, so a function that takes it over must point there. */
export function inheritCheckerFacts(session: Session, generated: Fn, source: ts.Node): void {
  const { ts } = session;
  if (targetIsBelow(session, ts.ScriptTarget.ES2018)) ts.setOriginalNode(generated, ts.getOriginalNode(source));
}

/**
 * A lowered async function runs in a generator that has its own, empty `arguments`. TypeScript saves the real ones
 * only for uses that it has checked, so this saves them for generated uses.
 */
export function keepGeneratedArguments(session: Session, fn: Fn): Fn {
  const { ts, context } = session;
  const { factory } = ts;
  if (!targetIsBelow(session, ts.ScriptTarget.ES2017) || ts.isArrowFunction(fn) || !fn.body) return fn;

  const saved = factory.createUniqueName("arguments");
  const rename = (node: ts.Node, lowered: boolean): ts.Node => {
    if (ts.isParseTreeNode(node) || (isFunction(ts, node) && !ts.isArrowFunction(node))) return node;
    if (ts.isIdentifier(node)) return lowered && node.text === "arguments" && !ts.getParseTreeNode(node) ? saved : node;
    const inner = lowered || (ts.isArrowFunction(node) && isAsync(ts, node));
    const { name } = node as ts.NamedDeclaration;
    return ts.visitEachChild(node, (child) => (child === name ? child : rename(child, inner)), context);
  };
  // The generator of an async generator, or of a function with a default or a pattern, does get the arguments.
  const plain = fn.parameters.every((each) => ts.isIdentifier(each.name) && !each.initializer);
  const losesArguments = isAsync(ts, fn) && !fn.asteriskToken && plain;
  const body = rename(fn.body, losesArguments) as ts.Block;
  if (body === fn.body) return fn;

  const declaration = factory.createVariableDeclaration(
    saved,
    undefined,
    undefined,
    factory.createIdentifier("arguments"),
  );
  const save = factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
  );
  if (!losesArguments) return updateFunction(ts, fn, { body: factory.updateBlock(body, [save, ...body.statements]) });

  // A rest parameter would also make the generator get them, but it would show in the decorator metadata.
  const asyncKeyword = factory.createModifier(ts.SyntaxKind.AsyncKeyword);
  const arrow = factory.createArrowFunction([asyncKeyword], undefined, [], undefined, undefined, body);
  inheritCheckerFacts(session, arrow, fn);
  const run = factory.createReturnStatement(factory.createCallExpression(arrow, undefined, []));
  const modifiers = fn.modifiers?.filter(({ kind }) => kind !== asyncKeyword.kind);
  return updateFunction(ts, fn, { modifiers, body: factory.createBlock([save, run], true) });
}

/** With no return type written, `emitDecoratorMetadata` says `Promise` only of a method that is `async`. */
export function keepReturnMetadata({ ts, context }: Session, before: Fn, after: Fn): Fn {
  const lostAsync = isAsync(ts, before) && !before.asteriskToken && !isAsync(ts, after);
  if (!lostAsync || after.type || !context.getCompilerOptions().emitDecoratorMetadata) return after;
  return updateFunction(ts, after, { type: ts.factory.createTypeReferenceNode("Promise") });
}

/**
 * In a method that was an async generator, TypeScript rewrites `super.x` to a helper that it declares only when it
 * lowers the generator. Once the generator has moved inwards, the method must not be taken for it.
 */
export function dropGeneratorFacts(session: Session, before: Fn, after: Fn): Fn {
  const { ts } = session;
  const moved = isAsync(ts, before) && before.asteriskToken && !after.asteriskToken;
  return moved && targetIsBelow(session, ts.ScriptTarget.ES2018) ? ts.setOriginalNode(after, undefined) : after;
}
