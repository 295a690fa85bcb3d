/** Where in the code an expression stands. */
import type ts from "typescript";
import type { Surroundings, Usage } from "../usages.js";
import { isHoisted } from "./classes.js";
import { readDecl } from "./declarations.js";
import type { Reader } from "./reader.js";

export function surroundingsOf(reader: Reader, node: ts.Node): Surroundings {
  const { ts } = reader;
  const { start } = reader.spanOf(node);
  const holder = ts.findAncestor(node.parent, (one) => ts.isClassLike(one) && start >= one.members.pos) as
    ts.ClassLikeDeclaration | undefined;
  const decl = holder && readDecl(reader, holder);
  const element = holder?.members.find(({ pos, end }) => pos <= start && start < end);
  const isStatic =
    element &&
    (ts.isClassStaticBlockDeclaration(element) || reader.modifier(element, ts.SyntaxKind.StaticKeyword) !== undefined);
  const members = decl?.members ?? reader.files.get(node.getSourceFile())?.functions ?? [];
  const enclosing = members.find(({ body }) => body && body.span.start <= start && start < body.span.end);
  const member = enclosing ?? (element && !isStatic ? members.find(({ kind }) => kind === "constructor") : undefined);

  const owner = ts.findAncestor(
    node.parent,
    (one) =>
      (ts.isFunctionLike(one) && !ts.isArrowFunction(one)) || ts.isClassElement(one) || ts.isComputedPropertyName(one),
  );
  const body = enclosing?.kind === "constructor" ? enclosing.body : undefined;
  const isParameterProperty =
    ts.isParameterPropertyDeclaration(node.parent, node.parent.parent) && node === node.parent.name;
  const isBeforeSuper = body && !isParameterProperty && (body.callsSuperWithin || start < (body.prologue?.end ?? 0));
  return {
    decl,
    member,
    hasThis: element !== undefined && owner === element && !isStatic && !isBeforeSuper,
    isHoisted: isHoisted(reader, node),
  };
}

export function positionOf(reader: Reader, node: ts.Node): Pick<Usage, "isConditional" | "isOnContext"> {
  const { ts } = reader;
  const holder = ts.findAncestor(node, ts.isClassElement) as ts.MethodDeclaration | undefined;
  const isStraight = (one: ts.Node) =>
    ts.isExpression(one)
      ? !ts.isFunctionLike(one) && !ts.isConditionalExpression(one) && !ts.isBinaryExpression(one)
      : !ts.isStatement(one) ||
        ts.isBlock(one) ||
        ts.isExpressionStatement(one) ||
        ts.isVariableStatement(one) ||
        ts.isReturnStatement(one) ||
        ts.isTryStatement(one);
  const mayLeave = (one: ts.Node): boolean =>
    one.end <= node.pos && (ts.isReturnStatement(one) || ts.isThrowStatement(one))
      ? true
      : one.pos < node.pos && Boolean(ts.forEachChild(one, mayLeave));
  let root = node;
  while ("expression" in root && root.expression) root = root.expression as ts.Node;
  return {
    get isConditional() {
      return (
        ts.findAncestor(node.parent, (one) => one === holder || ts.isCatchClause(one) || !isStraight(one)) !== holder ||
        (holder !== undefined && mayLeave(holder))
      );
    },
    isOnContext:
      ts.isIdentifier(root) && root.text === (holder?.parameters?.[0]?.name as ts.Identifier | undefined)?.text,
  };
}
