/** What each kind of edit does to its node. */
import type ts from "typescript";
import type { Code, Edit } from "../weave/edits.js";
import { remainsOf } from "./comments.js";
import { dropGeneratorFacts, keepGeneratedArguments, keepReturnMetadata } from "./downlevel.js";
import type { Shape } from "./draft.js";
import { type FunctionParts, isFunction, updateFunction } from "./functions.js";
import { forgetErasedDecorators } from "./internals.js";
import { quotation } from "./quotes.js";
import type { Scope } from "./scope.js";
import { misfit } from "./session.js";
import { render } from "./template.js";

/** The nodes that stand in `node`'s place once the scope's edits are applied. */
export function visit(scope: Scope, node: ts.Node): readonly ts.Node[] {
  if (!scope.touches(node)) return [node];
  const neighbours = scope.editsOf(node, "statement");
  if (neighbours.length === 0) return substitute(scope, node);
  const inner = scope.without(...neighbours);
  const beside = (side: "before" | "after") =>
    neighbours.flatMap((edit) => (edit.side === side ? generate(inner, "statements", edit.code, edit.at.start) : []));
  return [...beside("before"), ...substitute(inner, node), ...beside("after")];
}

export function generate<S extends Shape>(scope: Scope, shape: S, code: Code, anchor: number) {
  const { session } = scope;
  return render(session, {
    shape,
    code,
    anchor,
    resolve(quote) {
      const inner = scope.with(quote.edits);
      return quotation(session, quote, (node) => visit(inner, node));
    },
  });
}

function generateOne<S extends "expressions" | "name">(scope: Scope, shape: S, code: Code, anchor: number) {
  const nodes = generate(scope, shape, code, anchor);
  return nodes.length === 1 ? nodes[0]! : misfit(scope.session, anchor, `${nodes.length} nodes stand in place of one.`);
}

function substitute(scope: Scope, node: ts.Node): readonly ts.Node[] {
  const { ts } = scope.session;
  if (scope.editsOf(node, "erase").length > 0) return ts.isStatement(node) ? [remainsOf(scope.session, node)] : [];
  const outermost = scope.editsOf(node, "replace").at(-1);
  return outermost ? replace(scope.without(outermost), node, outermost) : [update(scope, node)];
}

function replace(scope: Scope, node: ts.Node, { as, at, code }: Extract<Edit, { op: "replace" }>): readonly ts.Node[] {
  const { ts } = scope.session;
  const nodes =
    as === "statement"
      ? generate(scope, "statements", code, at.start)
      : [generateOne(scope, as === "name" ? "name" : "expressions", code, at.start)];
  // The comments around the node go to its replacement, unless a quoted statement brings them along.
  const quotesItself = code.some(
    (piece) => typeof piece !== "string" && piece.as === "statements" && piece.start <= at.start,
  );
  if (nodes[0] && nodes[0].pos < 0 && !quotesItself) ts.setCommentRange(nodes[0], ts.getCommentRange(node));
  return nodes;
}

function update(scope: Scope, node: ts.Node): ts.Node {
  const { ts, context } = scope.session;
  if (isFunction(ts, node)) return editFunction(scope, node);
  if (ts.isShorthandPropertyAssignment(node) && scope.touches(node.name)) return expandShorthand(scope, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return editCall(scope, node);
  const visited = ts.visitEachChild(node, visitorOf(scope), context);
  if (ts.isClassLike(node)) return editClass(scope, node, visited as ts.ClassLikeDeclaration);
  const edit = scope.onlyEditOf(node, "initializer");
  if (!edit || !ts.isPropertyDeclaration(visited)) return visited;
  const { modifiers, name, questionToken, type } = visited;
  const initializer = generateOne(scope.without(edit), "expressions", edit.code, anchorOf(scope, node));
  return ts.factory.updatePropertyDeclaration(visited, modifiers, name, questionToken, type, initializer);
}

function editFunction(scope: Scope, fn: ts.FunctionLikeDeclaration): ts.Node {
  const { session } = scope;
  const { ts } = session;
  const edit = scope.onlyEditOf(fn, "body");
  const inner = edit ? scope.without(edit) : scope;
  const header = visitorOf(inner.with(edit?.header));
  const updated = updateFunction(ts, fn, {
    modifiers: ts.visitNodes(fn.modifiers, header),
    asteriskToken: ts.visitNode(fn.asteriskToken, header),
    name: ts.visitNode(fn.name, header),
    parameters: ts.visitNodes(fn.parameters, header, ts.isParameter),
    body: edit
      ? ts.factory.createBlock(generate(inner, "statements", edit.code, anchorOf(scope, fn)), true)
      : ts.visitNode(fn.body, visitorOf(inner)),
  } as Partial<FunctionParts>);
  return dropGeneratorFacts(session, fn, keepReturnMetadata(session, fn, keepGeneratedArguments(session, updated)));
}

function editCall(scope: Scope, call: ts.CallExpression | ts.NewExpression): ts.Node {
  const { ts, context } = scope.session;
  const edit = scope.onlyEditOf(call, "arguments");
  if (!edit) return ts.visitEachChild(call, visitorOf(scope), context);
  const callee = ts.visitNode(call.expression, visitorOf(scope)) as ts.Expression;
  const list = generate(scope.without(edit), "expressions", edit.code, edit.at.start);
  return ts.isCallExpression(call)
    ? ts.factory.updateCallExpression(call, callee, call.typeArguments, list)
    : ts.factory.updateNewExpression(call, callee, call.typeArguments, list);
}

/** `{ a }` has no room for another expression, so it becomes `{ a: … }`. */
function expandShorthand(scope: Scope, node: ts.ShorthandPropertyAssignment): ts.Node {
  const { ts } = scope.session;
  const visitor = visitorOf(scope);
  const value = ts.visitNode(node.name, visitor) as ts.Expression;
  const fallback = ts.visitNode(node.objectAssignmentInitializer, visitor) as ts.Expression | undefined;
  const initializer = fallback ? ts.factory.createAssignment(value, fallback) : value;
  return ts.setTextRange(ts.factory.createPropertyAssignment(node.name.text, initializer), node);
}

function editClass(scope: Scope, node: ts.ClassLikeDeclaration, visited: ts.ClassLikeDeclaration): ts.Node {
  const { ts } = scope.session;
  const edits = scope.editsOf(node, "member");
  const added = (side: "first" | "last") =>
    edits.flatMap((edit) =>
      edit.side === side ? generate(scope.without(edit), "members", edit.code, anchorOf(scope, node)) : [],
    );
  const members = ts.setTextRange(
    ts.factory.createNodeArray([...added("first"), ...visited.members, ...added("last")]),
    node.members,
  );
  const { modifiers, name, typeParameters, heritageClauses } = visited;
  const updated = ts.isClassDeclaration(visited)
    ? ts.factory.updateClassDeclaration(visited, modifiers, name, typeParameters, heritageClauses, members)
    : ts.factory.updateClassExpression(visited, modifiers, name, typeParameters, heritageClauses, members);
  forgetErasedDecorators(ts, updated);

  // The emitter looks for comments just after where it thinks `class` stands, and would take the `/*` of `@At("/*")` for one.
  const firstKept = node.modifiers?.findIndex((modifier) => scope.editsOf(modifier, "erase").length === 0) ?? 0;
  if (firstKept !== 0) {
    ts.setCommentRange(updated, ts.getCommentRange(node));
    ts.setTextRange(updated, { pos: node.modifiers!.at(firstKept < 0 ? -1 : firstKept - 1)!.end, end: node.end });
  }
  return updated;
}

/** Where a stack trace should point for code that is generated into a declaration: at its name, not its decorators. */
function anchorOf({ session: { ts } }: Scope, node: ts.Node): number {
  const original = ts.getOriginalNode(node) as ts.NamedDeclaration & { modifiers?: ts.NodeArray<ts.ModifierLike> };
  return original.name?.pos ?? original.modifiers?.end ?? original.pos;
}

function visitorOf(scope: Scope): ts.Visitor {
  return (node) => {
    const nodes = visit(scope, node);
    return nodes.length > 1 ? nodes : nodes[0];
  };
}
