import type ts from "typescript";
import type { CheckerSignature, CheckerSymbol } from "../../compiler-view.js";
import type { Member, TypeDecl } from "../declarations.js";
import { declOfSymbol, readDecl } from "./declarations.js";
import { MemberData, type MemberNode } from "./member-data.js";
import type { Reader } from "./reader.js";

/**
 * The member that a symbol stands for at a call or an access. What is called but not declared as a function, such as a
 * field of a function type, becomes a method or function with the call's `signature`.
 */
export function memberFor(
  reader: Reader,
  symbol: CheckerSymbol | undefined,
  kind: "method" | "getter" | "setter" | "constructor",
  signature?: CheckerSignature,
): Member | undefined {
  const { ts } = reader;
  const node = symbol?.valueDeclaration ?? firstOf(reader, symbol?.declarations ?? []);
  // What `export * as name` exports is declared by a whole file.
  if (!symbol || !node || ts.isSourceFile(node)) return undefined;
  if (kind === "constructor") return constructorOf(reader, symbol, signature);
  const standsFor = kind === "method" && signature && classBehind(reader, node);
  if (standsFor) return new MemberData(reader, node as MemberNode, standsFor, { kind, signature, isStatic: true });
  const owner = ownerOf(reader, node);
  const isStatic = reader.modifier(node, ts.SyntaxKind.StaticKeyword) !== undefined;
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    (ts.isVariableDeclaration(node) &&
      (ts.isSourceFile(node.parent.parent.parent) || ts.isModuleBlock(node.parent.parent.parent)));
  const name = ((node as ts.NamedDeclaration).name as ts.Identifier | undefined)?.text ?? "default";
  const members = owner?.members ?? (isFunction ? reader.files.get(node.getSourceFile())?.functions : undefined);
  const namesakes =
    members?.filter(
      (member) => member.name === name && member.isStatic === isStatic && (owner || member.place.start >= node.pos),
    ) ?? [];
  if (kind !== "method")
    return (
      namesakes.find((member) => member.kind === kind) ??
      namesakes.find((member) => member.kind === "field" || member.kind === "method")
    );

  const callable = namesakes.filter((member) => member.kind === "method" || member.kind === "function");
  const overload = callable.find(
    ({ place }) =>
      signature?.declaration && place.start >= signature.declaration.pos && place.end <= signature.declaration.end,
  );
  const isMember = owner !== undefined || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
  const isNested = isFunction && reader.scans.has(node.getSourceFile()) && ts.isFunctionDeclaration(node);
  const standIn = () =>
    signature && (isMember || (isFunction && !isNested))
      ? new MemberData(reader, node as MemberNode, owner, { kind: isMember ? "method" : "function", signature })
      : undefined;
  return overload ?? callable[0] ?? standIn();
}

/** A library's class may list no constructor, and then the call's signature stands for one. */
function constructorOf(reader: Reader, symbol: CheckerSymbol, signature?: CheckerSignature): Member | undefined {
  const owner = declOfSymbol(reader, symbol);
  const declared = owner?.members.find((member) => member.kind === "constructor");
  if (declared || !owner || !signature?.declaration) return declared;
  return new MemberData(reader, signature.declaration as MemberNode, owner, { kind: "constructor", signature });
}

function ownerOf(reader: Reader, node: ts.Declaration): TypeDecl | undefined {
  const { ts } = reader;
  const { parent } = node;
  const holder =
    ts.isParameterPropertyDeclaration(node, parent) || ts.isTypeLiteralNode(parent) ? parent.parent : parent;
  const isType = ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder);
  return isType ? readDecl(reader, holder) : undefined;
}

/** A member of a union is declared in each of its types, in an order that differs from one compiler to the next. */
function firstOf({ paths }: Reader, declarations: readonly ts.Declaration[]): ts.Declaration | undefined {
  const fileOf = (node: ts.Node) => paths.moduleKey(node.getSourceFile().fileName).replace(/^.*\/(?=lib\.)/, "");
  return declarations.toSorted((a, b) => (fileOf(a) === fileOf(b) ? a.pos - b.pos : fileOf(a) < fileOf(b) ? -1 : 1))[0];
}

/** `Date.now` is declared in `DateConstructor`, whose `prototype` tells that it is a static member of `Date`. */
function classBehind(reader: Reader, { parent }: ts.Node): TypeDecl | undefined {
  const { ts, checker } = reader;
  if (!parent.getSourceFile().isDeclarationFile || !(ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent)))
    return undefined;
  const prototype = checker
    .getTypeAtLocation(parent)
    .getProperties()
    .find(({ name }) => name === "prototype");
  const symbol = prototype && checker.getTypeOfSymbol(prototype).getSymbol();
  return symbol && declOfSymbol(reader, symbol);
}
