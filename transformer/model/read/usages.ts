import type ts from "typescript";
import type { Span } from "../../weave/edits.js";
import type { Member } from "../declarations.js";
import { withoutNullish, type Type } from "../types.js";
import type { Access, Designator, Link, Usage } from "../usages.js";
import { isWritten } from "./bodies.js";
import { readDecl } from "./declarations.js";
import { memberFor } from "./members.js";
import type { Reader } from "./reader.js";
import { positionOf, surroundingsOf } from "./surroundings.js";
import { readType } from "./types.js";

type Named = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The build rewrites these calls itself. */
const REWRITTEN = new Set(["createContainer", "provide", "annotation", "qualifier", "getAsync", "getAll"]);

/** The checker is asked only about names that `isWanted` accepts. With `range`, only that part of the file is read. */
export function readUsages(
  reader: Reader,
  file: ts.SourceFile,
  isWanted: (designator: Designator, name: string) => boolean,
  range?: Span,
): Usage[] {
  const { ts, checker } = reader;
  const usages: Usage[] = [];
  const add = (
    designator: Designator,
    node: ts.Node,
    member: Member | undefined,
    receiver: Type | undefined,
    access: Access,
  ) => {
    if (!member) return;
    const isOfObject = !member.isStatic && member.kind !== "function" && member.kind !== "constructor";
    usages.push({
      designator,
      place: reader.placeOf(node),
      member,
      receiver: isOfObject ? receiver : undefined,
      within: surroundingsOf(reader, node),
      access,
      ...positionOf(reader, node),
    });
  };
  const typeAt = (node: ts.Node) => withoutNullish(readType(reader, checker.getTypeAtLocation(node)));

  /** A field is got and set. An accessor is called. */
  const addAccess = (
    node: ts.Node,
    name: string,
    find: () => [ts.Symbol | undefined, Type],
    directions: readonly ("get" | "set")[],
    access: Access,
  ) => {
    for (const direction of directions) {
      if (!isWanted(direction, name) && !isWanted("call", name)) continue;
      const [symbol, receiver] = find();
      const member = memberFor(reader, symbol, direction === "get" ? "getter" : "setter");
      const designator = member?.kind === "field" ? direction : "call";
      if (member?.owner && member.kind !== "method" && isWanted(designator, name))
        add(designator, node, member, receiver, access);
    }
  };

  const visitCall = (node: ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression) => {
    const callee = reader.bare(ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
    const isNew = ts.isNewExpression(node);
    const link = !isNew && isNamed(reader, callee) ? linkOf(reader, callee) : undefined;
    const args = ("arguments" in node ? node.arguments : undefined) ?? [];
    const access: Access = {
      form: isNew ? "new" : ts.isCallExpression(node) ? "call" : "tag",
      span: reader.spanOf(node),
      callee: reader.spanOf(reader.wrapped(callee)),
      link,
      args: args.map((arg) => ({
        span: reader.spanOf(ts.isSpreadElement(arg) ? arg.expression : arg),
        isSpread: ts.isSpreadElement(arg),
      })),
      isOptional: "questionDotToken" in node && node.questionDotToken !== undefined,
    };
    const signature = () => checker.getResolvedSignature(node);
    if (isNew) {
      const made = isWanted("call", "new") ? typeAt(node) : undefined;
      const symbol = made?.kind === "named" ? checker.getTypeAtLocation(node).getSymbol() : undefined;
      return add("call", node, symbol && memberFor(reader, symbol, "constructor", signature()), undefined, access);
    }
    if (!link && !ts.isIdentifier(callee)) return;
    const object = link && (callee as Named).expression;
    const symbol = () => (object ? symbolOf(reader, callee as Named, link.name) : reader.symbolAt(callee));
    if (object) addAccess(callee, link.name, () => [symbol(), typeAt(object)], ["get"], access);
    // An import may have renamed a function.
    const name = link?.name ?? symbol()?.name ?? "";
    if (
      !isWanted("call", name === "default" ? (callee as ts.Identifier).text : name) ||
      ["eval", "require"].includes(link ? "" : name)
    )
      return;
    const member = memberFor(reader, symbol(), "method", signature());
    const isRewritten =
      reader.ourName(symbol()) && (REWRITTEN.has(name) || (name === "get" && member?.owner?.name === "Container"));
    if (!isRewritten) add("call", node, member, object && typeAt(object), access);
  };

  const visitNamed = (node: Named) => {
    const outer = reader.wrapped(node);
    const { parent } = outer;
    const isCallee =
      (ts.isCallExpression(parent) && parent.expression === outer) ||
      (ts.isTaggedTemplateExpression(parent) && parent.tag === outer);
    const link = isCallee || ts.isDeleteExpression(parent) ? undefined : linkOf(reader, node);
    if (!link) return;
    const written = isWritten(reader, node);
    const isUpdate =
      ts.isPrefixUnaryExpression(parent) ||
      ts.isPostfixUnaryExpression(parent) ||
      (ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
    const directions = !written ? (["get"] as const) : isUpdate ? (["get", "set"] as const) : (["set"] as const);
    addAccess(node, link.name, () => [symbolOf(reader, node, link.name), typeAt(node.expression)], directions, {
      form: written ? "write" : "read",
      span: reader.spanOf(node),
      link,
    });
  };

  const visitPattern = (
    pattern: ts.ObjectBindingPattern | ts.ObjectLiteralExpression,
    type: () => ts.Type | undefined,
    source: ts.Node | undefined,
    path: readonly string[],
  ) => {
    for (const element of "elements" in pattern ? pattern.elements : pattern.properties) {
      const key = ts.isBindingElement(element)
        ? !element.dotDotDotToken && (element.propertyName ?? element.name)
        : element.name;
      if (!key || !("text" in key)) continue;
      const symbol = () => type()?.getNonNullableType().getProperty(key.text);
      const access: Access = source
        ? { form: "pattern", source: reader.spanOf(source), path: [...path, key.text] }
        : { form: "unreachable" };
      addAccess(
        key,
        key.text,
        () => [symbol(), withoutNullish(readType(reader, type() ?? checker.getAnyType()))],
        ["get"],
        access,
      );
      const target = ts.isBindingElement(element)
        ? element.name
        : ts.isPropertyAssignment(element)
          ? element.initializer
          : undefined;
      const inner = target && ts.isBinaryExpression(target) ? target.left : target;
      const innerType = () => [symbol()].map((one) => one && checker.getTypeOfSymbol(one))[0];
      if (inner && (ts.isObjectBindingPattern(inner) || ts.isObjectLiteralExpression(inner)))
        visitPattern(inner, innerType, source, [...path, key.text]);
    }
  };

  const visitField = (node: ts.PropertyDeclaration | ts.ParameterDeclaration) => {
    const name = "text" in node.name ? node.name.text : undefined;
    const holder = name !== undefined && isWanted("set", name) ? ts.findAncestor(node, ts.isClassLike) : undefined;
    const member =
      holder &&
      readDecl(reader, holder).members.find((one) => one.kind === "field" && one.place.start === node.name.getStart());
    if (!member || member.markers.some((marker) => marker.name === "Inject" || marker.name === "Value")) return;
    const access: Access = ts.isParameter(node)
      ? { form: "parameter", name: member.name }
      : { form: "initializer", span: reader.spanOf(node.initializer ?? node), name: member.name };
    add("set", node.name, member, holder && typeAt(holder), access);
  };

  const visit = (node: ts.Node): void => {
    if (
      (range && (node.end <= range.start || node.pos >= range.end)) ||
      ts.isDecorator(node) ||
      ts.isInterfaceDeclaration(node) ||
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))
    )
      return;
    const { parent } = node;
    if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node)) visitCall(node);
    else if (isNamed(reader, node)) {
      if (!("tagName" in parent && parent.tagName === node)) visitNamed(node);
    } else if ((ts.isPropertyDeclaration(node) && node.initializer) || ts.isParameterPropertyDeclaration(node, parent))
      visitField(node);
    else if (ts.isObjectBindingPattern(node) && !ts.isObjectBindingPattern(parent.parent)) {
      visitPattern(
        node,
        () => checker.getTypeAtLocation(node),
        ts.isVariableDeclaration(parent) ? parent.initializer : undefined,
        [],
      );
    } else if (
      ts.isObjectLiteralExpression(node) &&
      ts.isBinaryExpression(parent) &&
      isWritten(reader, node) &&
      !isWritten(reader, parent)
    ) {
      // Where the assignment's value is used, that would be our stand-in.
      const isStatement = ts.isExpressionStatement(reader.wrapped(parent).parent);
      visitPattern(node, () => checker.getTypeAtLocation(parent.right), isStatement ? parent.right : undefined, []);
    }
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return usages;
}

function isNamed({ ts }: Reader, node: ts.Node): node is Named {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

function symbolOf(reader: Reader, node: Named, name: string): ts.Symbol | undefined {
  return "name" in node
    ? reader.symbolAt(node.name)
    : reader.checker.getTypeAtLocation(node.expression).getNonNullableType().getProperty(name);
}

/** Undefined for `super.x`, which is no join point, and for a key that only the run knows. */
function linkOf(reader: Reader, node: Named): Link | undefined {
  const { ts, checker } = reader;
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  const key = "name" in node ? undefined : node.argumentExpression;
  const type = key && ts.isIdentifier(key) ? checker.getTypeAtLocation(key) : undefined;
  const name =
    "name" in node
      ? node.name.text
      : key && ts.isStringLiteralLike(key)
        ? key.text
        : type?.isStringLiteral()
          ? type.value
          : undefined;
  if (name === undefined || (key && name.startsWith("#"))) return undefined;
  let bases: Span[] | "unknown" = [];
  for (
    let inner: ts.Expression = node.expression;
    ts.isOptionalChain(node) && ts.isOptionalChain(inner);
    inner = inner.expression
  ) {
    if (!("questionDotToken" in inner && inner.questionDotToken) || bases === "unknown") continue;
    // Wrapping a method would cut it off from its `this`.
    bases = ts.isCallExpression(inner) ? "unknown" : [...bases, reader.spanOf(inner.expression)];
  }
  return {
    object: reader.spanOf(node.expression),
    name,
    isOptional: node.questionDotToken !== undefined,
    chain: bases.length > 0 ? bases : undefined,
  };
}
