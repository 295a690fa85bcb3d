import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import type { Span } from "../../weave/edits.js";
import type { Member } from "../declarations.js";
import { withoutNullish, type Type } from "../types.js";
import type { Access, Designator, Usage } from "../usages.js";
import { isWritten } from "./bodies.js";
import { readDecl } from "./declarations.js";
import { calleeOf, invocationOf, isNamed, linkOf, type Invoking, type Named } from "./links.js";
import { memberFor } from "./member-lookup.js";
import { patternReads } from "./patterns.js";
import type { Reader } from "./reader.js";
import { positionOf, surroundingsOf } from "./surroundings.js";
import { readType } from "./types.js";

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
    find: () => [CheckerSymbol | undefined, Type],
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

  const visitCall = (node: Invoking) => {
    const callee = calleeOf(reader, node);
    const access = invocationOf(reader, node);
    const { link } = access;
    const signature = () => checker.getResolvedSignature(node);
    if (access.form === "new") {
      const made = isWanted("call", "new") ? typeAt(node) : undefined;
      const symbol = made?.kind === "named" ? checker.getTypeAtLocation(node).getSymbol() : undefined;
      return add("call", node, symbol && memberFor(reader, symbol, "constructor", signature()), undefined, access);
    }
    if (!link && !ts.isIdentifier(callee)) return;
    const object = link && (callee as Named).expression;
    const symbol = () => (object ? symbolOf(reader, callee as Named, link.name) : reader.symbolAt(callee));
    if (object) addAccess(callee, link.name, () => [symbol(), typeAt(object)], ["get"], access);
    // An import or an export may have renamed a function.
    const isOfModule =
      object && ts.isIdentifier(object) && (reader.symbolAt(object)?.flags ?? 0) & ts.SymbolFlags.ValueModule;
    const name = link && !isOfModule ? link.name : declaredName(symbol());
    if (!isWanted("call", name) || (!link && ["eval", "require"].includes(name))) return;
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

  const visitPattern = (node: ts.Node) => {
    for (const { key, name, type, access } of patternReads(reader, node)) {
      const find = (): [CheckerSymbol | undefined, Type] => {
        const object = (type() ?? checker.getAnyType()).getNonNullableType();
        return [object.getProperty(name), readType(reader, object)];
      };
      addAccess(key, name, find, ["get"], access);
    }
  };

  const visitField = (node: ts.PropertyDeclaration | ts.ParameterDeclaration) => {
    const name = "text" in node.name ? node.name.text : undefined;
    const holder = name !== undefined && isWanted("set", name) ? ts.findAncestor(node, ts.isClassLike) : undefined;
    const member =
      holder &&
      readDecl(reader, holder).members.find((one) => one.kind === "field" && one.place.start === node.name.getStart());
    if (!member || member.markers.some((marker) => marker.name === "Inject" || marker.name === "Value")) return;
    const className = member.isStatic && holder && ts.getDecorators(holder) ? holder.name : undefined;
    const access: Access = ts.isParameter(node)
      ? { form: "parameter", name: member.name }
      : {
          form: "initializer",
          span: reader.spanOf(node.initializer ?? node),
          name: member.name,
          isSealed: member.name.startsWith("#") || ts.isAutoAccessorPropertyDeclaration(node),
          holder: className && reader.spanOf(className),
        };
    add("set", node.name, member, holder && typeAt(holder), access);
  };

  const visit = (node: ts.Node): void => {
    if (
      (range && (node.end <= range.start || node.pos >= range.end)) ||
      ts.isDecorator(node) ||
      ("tagName" in node.parent && node.parent.tagName === node) ||
      ts.isInterfaceDeclaration(node) ||
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))
    )
      return;
    const { parent } = node;
    if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node)) visitCall(node);
    else if (isNamed(reader, node)) visitNamed(node);
    else if ((ts.isPropertyDeclaration(node) && node.initializer) || ts.isParameterPropertyDeclaration(node, parent))
      visitField(node);
    else visitPattern(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return usages;
}

function declaredName(symbol: CheckerSymbol | undefined): string {
  const name = (symbol?.valueDeclaration as ts.NamedDeclaration | undefined)?.name;
  return name && "text" in name ? name.text : (symbol?.name ?? "");
}

function symbolOf(reader: Reader, node: Named, name: string): CheckerSymbol | undefined {
  return "name" in node
    ? reader.symbolAt(node.name)
    : reader.checker.getTypeAtLocation(node.expression).getNonNullableType().getProperty(name);
}
