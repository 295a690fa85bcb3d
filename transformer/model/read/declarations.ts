import { once } from "../../lazy.js";
import type ts from "typescript";
import type { CheckerSymbol, CheckerType } from "../../compiler-view.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Member, Origin, Parameter, TypeDecl, TypeTags } from "../declarations.js";
import type { AnnotationUse, Marker } from "../markers.js";
import type { SourceFile } from "../model.js";
import type { ClassSyntax } from "../syntax.js";
import { namedForm, type NamedType, type Type } from "../types.js";
import { readClassSyntax } from "./classes.js";
import { readMarks, type Marks } from "./markers.js";
import { readMembers } from "./members.js";
import { isGlobal, keyOfDeclaration, nameOf, pathOf, qualifiedNameOf } from "./names.js";
import { exportedByPackages } from "./packages.js";
import { readParameters } from "./parameters.js";
import type { Reader } from "./reader.js";
import type { TypeDeclaration } from "./scan.js";
import { readTags } from "./tags.js";
import { readType } from "./types.js";

function isTypeDeclaration({ ts }: Reader, node: ts.Node): node is TypeDeclaration {
  return (
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node)
  );
}

export function declOfSymbol(reader: Reader, symbol: CheckerSymbol): TypeDecl | undefined {
  const nodes = symbol.declarations?.filter((node) => isTypeDeclaration(reader, node));
  const node = nodes?.find(reader.ts.isClassLike) ?? nodes?.[0];
  if (!node) return undefined;
  const decl = reader.decls.get(node) ?? create(reader, node);
  reader.decls.set(node, decl);
  return decl;
}

/** The parts of a merged declaration give one result. */
export function readDecl(reader: Reader, node: TypeDeclaration): TypeDecl {
  const known = reader.decls.get(node);
  if (known) return known;
  const merged = reader.ts.isClassLike(node) ? undefined : reader.checker.getSymbolAtLocation(node.name);
  const decl = (merged && declOfSymbol(reader, merged)) ?? create(reader, node);
  reader.decls.set(node, decl);
  return decl;
}

/** A library's manifest knows what its `.d.ts` files leave out: markers, and the types of private members. */
function create(reader: Reader, node: TypeDeclaration): TypeDecl {
  const decl = new Decl(reader, node);
  const described = reader.libraries.classIn(node.getSourceFile().fileName, decl.key);
  if (described) described.declared = once(() => readMembers(reader, described, node));
  return described ?? decl;
}

class Decl implements TypeDecl {
  readonly key: string;
  readonly name: string;
  readonly qualifiedName: readonly string[];
  readonly typeParameters: readonly string[];
  readonly isAbstract: boolean;
  readonly #reader: Reader;
  readonly #node: TypeDeclaration;
  #kind?: TypeDecl["kind"];
  #extends?: readonly NamedType[];
  #implements?: readonly NamedType[];
  #members?: readonly Member[];
  #constructorParameters?: readonly Parameter[];
  #marks?: Marks;
  #syntax?: ClassSyntax;

  constructor(reader: Reader, node: TypeDeclaration) {
    this.#reader = reader;
    this.#node = node;
    this.key = keyOfDeclaration(reader, node);
    this.name = nameOf(reader, node);
    this.qualifiedName = qualifiedNameOf(reader, node);
    this.typeParameters = ("typeParameters" in node && node.typeParameters?.map((one) => one.name.text)) || [];
    this.isAbstract = reader.modifier(node, reader.ts.SyntaxKind.AbstractKeyword) !== undefined;
  }

  get #symbol(): CheckerSymbol | undefined {
    const { checker } = this.#reader;
    return this.#node.name
      ? checker.getSymbolAtLocation(this.#node.name)
      : checker.getTypeAtLocation(this.#node).getSymbol();
  }

  get #parts(): TypeDeclaration[] {
    return this.#symbol?.declarations?.filter((node) => isTypeDeclaration(this.#reader, node)) ?? [this.#node];
  }

  get #staticType(): CheckerType | undefined {
    const symbol = this.#symbol;
    return symbol && symbol.flags & this.#reader.ts.SymbolFlags.Value
      ? this.#reader.checker.getTypeOfSymbol(symbol)
      : undefined;
  }

  get kind(): TypeDecl["kind"] {
    const { ts } = this.#reader;
    const node = this.#node;
    if (ts.isClassLike(node)) return "class";
    if (!ts.isInterfaceDeclaration(node)) return ts.isEnumDeclaration(node) ? "enum" : "alias";
    // The standard library declares `Error` and its like as an interface and a variable.
    return (this.#kind ??= !this.file && this.#staticType?.getConstructSignatures().length ? "class" : "interface");
  }

  get place(): Place {
    const { name, members } = this.#node as ts.ClassLikeDeclaration;
    return name ? this.#reader.placeOf(name) : { ...this.#reader.placeOf(this.#node), end: members.pos };
  }

  get file(): SourceFile | undefined {
    return this.#reader.files.get(this.#node.getSourceFile());
  }

  get outer(): TypeDecl | undefined {
    const outer = this.#reader.ts.findAncestor(this.#node.parent, this.#reader.ts.isClassLike);
    return outer && readDecl(this.#reader, outer);
  }

  get extends(): readonly NamedType[] {
    if (this.#extends) return this.#extends;
    const { ts, checker } = this.#reader;
    const node = this.#node;
    if (ts.isTypeAliasDeclaration(node)) {
      const target = ts.isIntersectionTypeNode(node.type) ? node.type.types : [];
      return (this.#extends = this.#namedParts(target.map((part) => checker.getTypeFromTypeNode(part))));
    }
    const extendsAny = (part: TypeDeclaration) =>
      "heritageClauses" in part && part.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const symbol = this.#parts.some(extendsAny) && this.#symbol;
    return (this.#extends = symbol
      ? this.#namedParts(checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [])
      : []);
  }

  get implements(): readonly NamedType[] {
    const { ts, checker } = this.#reader;
    const clause = ts.isClassLike(this.#node)
      ? this.#node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
      : undefined;
    return (this.#implements ??= this.#namedParts(
      clause?.types.map((node) => checker.getTypeFromTypeNode(node)) ?? [],
    ));
  }

  get argumentTags(): ReadonlyMap<string, TypeTags> {
    const { heritageClauses } = this.#node as ts.ClassLikeDeclaration;
    const written = heritageClauses?.find(({ token }) => token === this.#reader.ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const base = this.extends[0]?.decl;
    return new Map(
      written?.typeArguments?.map((node, index) => [
        `${base?.key} ${base?.typeParameters[index]}`,
        readTags(this.#reader, node),
      ]),
    );
  }

  #namedParts(types: readonly CheckerType[]): NamedType[] {
    const parts = (type: Type): NamedType[] => {
      const named = namedForm(type);
      return [...(named ? [named] : []), ...(type.kind === "intersection" ? type.members.flatMap(parts) : [])];
    };
    return types.flatMap((type) => parts(readType(this.#reader, type)));
  }

  get members(): readonly Member[] {
    return (this.#members ??= this.#parts.flatMap((part) => readMembers(this.#reader, this, part)));
  }

  get constructorParameters(): readonly Parameter[] {
    if (this.#constructorParameters) return this.#constructorParameters;
    const own = this.members.find((member) => member.kind === "constructor" && member.body);
    if (own) return (this.#constructorParameters = own.parameters);
    const signatures = this.#staticType?.getConstructSignatures() ?? [];
    // Of a library's overloads, the one that asks for least.
    const [simplest] = signatures.toSorted((a, b) => a.parameters.length - b.parameters.length);
    return (this.#constructorParameters = simplest ? readParameters(this.#reader, simplest) : []);
  }

  get markers(): readonly Marker[] {
    return (this.#marks ??= readMarks(this.#reader, this.#node)).markers;
  }

  get annotations(): readonly AnnotationUse[] {
    return (this.#marks ??= readMarks(this.#reader, this.#node)).annotations;
  }

  get syntax(): ClassSyntax | undefined {
    const node = this.#node;
    return (this.#syntax ??=
      this.file && this.#reader.ts.isClassLike(node) ? readClassSyntax(this.#reader, node) : undefined);
  }

  get origin(): Origin | undefined {
    if (isGlobal(this.#reader, this.#node)) return { path: pathOf(this.#reader, this.#node) };
    const symbol = this.#symbol;
    return exportedByPackages(this.#reader).find((exported) => exported.symbol === symbol)?.origin;
  }
}
