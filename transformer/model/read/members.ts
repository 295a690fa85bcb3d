/** Lists the members of a type and the functions of a file. */
import type ts from "typescript";
import type { Member, TypeDecl } from "../declarations.js";
import { functionIn, MemberData, type MemberNode } from "./member-data.js";
import type { Reader } from "./reader.js";
import type { TypeDeclaration } from "./scan.js";

export function readMembers(reader: Reader, owner: TypeDecl, node: TypeDeclaration): Member[] {
  const { ts } = reader;
  if (ts.isEnumDeclaration(node)) return [];
  const elements: readonly (ts.ClassElement | ts.TypeElement)[] = ts.isTypeAliasDeclaration(node)
    ? ts.isTypeLiteralNode(node.type)
      ? node.type.members
      : []
    : node.members;
  const nodes = elements.flatMap((element): MemberNode[] => {
    if (!ts.isConstructorDeclaration(element)) return element.name ? [element] : [];
    return [
      element,
      ...element.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, element)),
    ];
  });
  if (ts.isClassLike(node) && !elements.some(ts.isConstructorDeclaration)) nodes.unshift(node);
  return withoutOverloads(nodes.map((element) => new MemberData(reader, element, owner)));
}

export function readFunctions(reader: Reader, statements: readonly ts.Statement[]): Member[] {
  return withoutOverloads(functionNodes(reader, statements).map((node) => new MemberData(reader, node)));
}

/** Functions at the top of a file or namespace: declared, or held by a `const`. */
export function functionNodes(reader: Reader, statements: readonly ts.Statement[]): MemberNode[] {
  const { ts } = reader;
  const nodesIn = (node: ts.Node): MemberNode[] => {
    if (ts.isFunctionDeclaration(node)) return [node];
    if (ts.isModuleDeclaration(node)) return node.body ? nodesIn(node.body) : [];
    if (ts.isModuleBlock(node)) return node.statements.flatMap(nodesIn);
    if (!ts.isVariableStatement(node) || !(node.declarationList.flags & ts.NodeFlags.Const)) return [];
    return node.declarationList.declarations.filter((one) => ts.isIdentifier(one.name) && functionIn(reader, one));
  };
  return statements.flatMap(nodesIn);
}

/** Signatures belong to the implementation that follows them: a namesake further off is in another namespace. */
function withoutOverloads(members: readonly MemberData[]): Member[] {
  const kept: MemberData[] = [];
  for (const member of members) {
    const isOverload = (other: MemberData | undefined) =>
      other?.name === member.name && !other.hasCode && other.kind === member.kind && other.isStatic === member.isStatic;
    while (member.hasCode && isOverload(kept.at(-1))) member.overloads.unshift(...kept.splice(-1));
    kept.push(member);
  }
  return kept;
}
