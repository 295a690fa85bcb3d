/** Finds the nodes that edits and quotes name. A node that an earlier transformer updated stands where its original did. */
import type ts from "typescript";
import type { Edit, Quote, Span } from "../weave/edits.js";
import { isFunction } from "./functions.js";
import { misfit, type Source } from "./session.js";

/** A node, then its ancestors from the nearest outwards. */
export type Path = readonly [ts.Node, ...ts.Node[]];

export type NodeEdit = Exclude<Edit, { op: "top" }>;

export function locateEdit(source: Source, edit: NodeEdit): Path {
  const fits = testFor(source, edit.op === "replace" ? edit.as : edit.op);
  return exactly(source, edit.at, fits) ?? misfit(source, edit.at.start, `the code to edit (${edit.op}) is missing.`);
}

export function locateQuote(source: Source, quote: Quote, as: Exclude<Quote["as"], "statements">): Path {
  return exactly(source, quote, testFor(source, as)) ?? misfit(source, quote.start, `the ${as} to move is missing.`);
}

export interface Statements {
  readonly path: Path;
  readonly statements: readonly ts.Statement[];
  /** Where the comments before the block's closing brace begin, if the span takes in the block's end. */
  readonly tail?: number;
}

export function locateStatements(source: Source, span: Span): Statements {
  const { ts, file } = source;
  const listOf = (node: ts.Node) => (node as Partial<ts.Block>).statements;
  const holds = (node: ts.Node, parent: ts.Node | undefined) => {
    if (!listOf(node)) return false;
    if (!parent) return true;
    // A transformer that rebuilds a function's body seldom gives the new block an original.
    const place = ts.getOriginalNode(isFunction(ts, parent) ? (bodyOfOriginal(source, parent) ?? node) : node);
    if (place.pos < 0 || span.end > place.end) return false;
    return isFunction(ts, parent) ? place.getStart(file) <= span.start : place.getStart(file) < span.start;
  };
  const path = search(source, span, holds, "innermost")!;
  const all = listOf(path[0])!;
  const places = all.map((statement) => ts.getOriginalNode(statement));
  const placed = places.filter(({ pos }) => pos >= 0);
  const within = (node: ts.Node) => span.start <= node.getStart(file) && node.end <= span.end;
  if (placed.some((node) => !within(node) && node.getStart(file) < span.end && span.start < node.end)) {
    misfit(source, span.start, "the statements to move are missing.");
  }
  // A statement that another transformer made goes with the next one that has a place, or else with the last.
  const statements = all.filter((_, index) => {
    const place = places[index]!.pos >= 0 ? places[index] : places.slice(index).find(({ pos }) => pos >= 0);
    return placed.length === 0 || within(place ?? placed.at(-1)!);
  });
  const takesEnd = path.length > 1 && all.end >= 0 && statements.at(-1) === all.at(-1);
  return takesEnd ? { path, statements, tail: all.end } : { path, statements };
}

/** How many statements precede `offset`. Directives always do, even those that another transformer added. */
export function countBefore({ ts, file }: Source, offset: number): number {
  const isDirective = (node: ts.Node) => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const firstCode = file.statements.findIndex((statement) => !isDirective(statement));
  const lastBefore = file.statements.findLastIndex((statement) => {
    const { end } = ts.getOriginalNode(statement);
    return end >= 0 && end <= offset;
  });
  return Math.max(firstCode < 0 ? file.statements.length : firstCode, lastBefore + 1);
}

function bodyOfOriginal({ ts }: Source, fn: ts.Node): ts.Node | undefined {
  const original = ts.getOriginalNode(fn);
  return isFunction(ts, original) ? original.body : undefined;
}

/** Nodes can share a span, as a statement and its expression do, so the kind decides. */
function testFor({ ts }: Source, wanted: Exclude<NodeEdit["op"], "replace"> | "expression" | "name") {
  return (node: ts.Node): boolean => {
    switch (wanted) {
      case "expression":
        return ts.isExpression(node) && !(ts.isExpressionWithTypeArguments(node) && !node.typeArguments);
      case "name":
        return ts.isIdentifier(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node);
      case "statement":
        return ts.isStatement(node);
      case "erase":
        return ts.isModifierLike(node) || ts.isAsteriskToken(node) || ts.isStatement(node);
      case "body":
        return isFunction(ts, node) && node.body !== undefined;
      case "initializer":
        return ts.isPropertyDeclaration(node) && !node.initializer;
      case "arguments":
        return ts.isCallExpression(node) || ts.isNewExpression(node);
      case "member":
        return ts.isClassLike(node);
    }
  };
}

function exactly(source: Source, span: Span, fits: (node: ts.Node) => boolean): Path | undefined {
  const matches = (node: ts.Node) => {
    const place = source.ts.getOriginalNode(node);
    return place.end === span.end && place.pos >= 0 && fits(node) && place.getStart(source.file) === span.start;
  };
  return search(source, span, matches, "outermost");
}

function search(
  { ts, file, lists }: Source,
  span: Span,
  matches: (node: ts.Node, parent: ts.Node | undefined) => boolean,
  choice: "innermost" | "outermost",
): Path | undefined {
  const enter = (node: ts.Node, parent?: ts.Node): [ts.Node, ...ts.Node[]] | undefined => {
    const { pos, end } = ts.getOriginalNode(node);
    if (pos >= 0 && (span.start < pos || end < span.end)) return undefined;
    if (choice === "outermost" && matches(node, parent)) return [node];
    const path = ts.forEachChild(
      node,
      (child) => enter(child, node),
      (list) => {
        for (const child of lists.candidates(list, span)) {
          const found = enter(child, node);
          if (found) return found;
        }
        return undefined;
      },
    );
    path?.push(node);
    return path ?? (choice === "innermost" && matches(node, parent) ? [node] : undefined);
  };
  return enter(file);
}
