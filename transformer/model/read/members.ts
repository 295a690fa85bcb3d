import type ts from "typescript";
import type { CheckerSignature, CheckerSymbol } from "../../compiler-view.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Member, Parameter, TypeDecl, TypeTags } from "../declarations.js";
import type { AnnotationUse, Marker } from "../markers.js";
import type { SourceFile } from "../model.js";
import type { ContextUses, FieldSyntax, FunctionSyntax } from "../syntax.js";
import { typeOf, UNKNOWN, type Type } from "../types.js";
import { readBody, type Implementation } from "./bodies.js";
import { readContextUses } from "./context-uses.js";
import { declOfSymbol, readDecl } from "./declarations.js";
import { readMarks, type Marks } from "./markers.js";
import { packageNameOf } from "./names.js";
import { readParameters } from "./parameters.js";
import type { Reader } from "./reader.js";
import type { TypeDeclaration } from "./scan.js";
import { readTags } from "./tags.js";
import { readType } from "./types.js";

type MemberNode =
  | ts.ClassElement
  | ts.TypeElement
  | ts.ParameterDeclaration
  | ts.FunctionDeclaration
  | ts.VariableDeclaration
  | ts.ClassLikeDeclaration;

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

/** Functions at the top of a file or namespace: declared, or held by a `const`. */
export function readFunctions(reader: Reader, statements: readonly ts.Statement[]): Member[] {
  const { ts } = reader;
  const nodesIn = (node: ts.Node): MemberNode[] => {
    if (ts.isFunctionDeclaration(node)) return [node];
    if (ts.isModuleDeclaration(node)) return node.body ? nodesIn(node.body) : [];
    if (ts.isModuleBlock(node)) return node.statements.flatMap(nodesIn);
    if (!ts.isVariableStatement(node) || !(node.declarationList.flags & ts.NodeFlags.Const)) return [];
    return node.declarationList.declarations.filter((one) => ts.isIdentifier(one.name) && functionIn(reader, one));
  };
  return withoutOverloads(statements.flatMap(nodesIn).map((node) => new MemberData(reader, node)));
}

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
  if (kind === "constructor") {
    const owner = declOfSymbol(reader, symbol);
    const declared = owner?.members.find((member) => member.kind === "constructor");
    return (
      declared ??
      (owner &&
        signature?.declaration &&
        new MemberData(reader, signature.declaration as MemberNode, owner, { kind, signature }))
    );
  }
  const holder = ts.isParameterPropertyDeclaration(node, node.parent)
    ? node.parent.parent
    : ts.isTypeLiteralNode(node.parent)
      ? node.parent.parent
      : node.parent;
  const standsFor = kind === "method" && signature && classBehind(reader, node);
  if (standsFor) return new MemberData(reader, node as MemberNode, standsFor, { kind, signature, isStatic: true });
  const owner =
    ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isTypeAliasDeclaration(holder)
      ? readDecl(reader, holder)
      : undefined;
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

function withoutOverloads(members: readonly MemberData[]): Member[] {
  const slot = (member: Member) => `${member.kind} ${member.isStatic} ${member.name}`;
  const implemented = new Map(members.filter((member) => member.hasCode).map((member) => [slot(member), member]));
  for (const member of members) if (!member.hasCode) implemented.get(slot(member))?.overloads.push(member);
  return members.filter((member) => member.hasCode || !implemented.has(slot(member)));
}

/** The function that a declaration is or holds. */
function functionIn(reader: Reader, node: MemberNode): ts.SignatureDeclaration | undefined {
  const { ts } = reader;
  if (ts.isFunctionLike(node)) return node;
  if (ts.isParameter(node)) return undefined;
  const { initializer, type } = node as ts.PropertyDeclaration;
  const value = initializer && reader.bare(initializer);
  if (value) return ts.isArrowFunction(value) || ts.isFunctionExpression(value) ? value : undefined;
  const isContract = ts.isPropertySignature(node) || reader.modifier(node, ts.SyntaxKind.AbstractKeyword);
  return isContract && type && ts.isFunctionTypeNode(type) ? type : undefined;
}

function kindOf({ ts }: Reader, node: MemberNode, isFunction: boolean): Member["kind"] {
  if (ts.isConstructorDeclaration(node) || ts.isClassLike(node)) return "constructor";
  if (ts.isGetAccessor(node)) return "getter";
  if (ts.isSetAccessor(node)) return "setter";
  if (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) return "function";
  return isFunction ? "method" : "field";
}

/** A class stands for its implicit constructor. */
class MemberData implements Member {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly isComputed: boolean = false;
  readonly visibility: Member["visibility"];
  readonly isStatic: boolean;
  readonly isReadonly: boolean;
  readonly isOptional: boolean;
  readonly hasCode: boolean;
  readonly overloads: Member[] = [];
  readonly #reader: Reader;
  readonly #node: MemberNode;
  readonly #function: ts.SignatureDeclaration | undefined;
  #marks?: Marks;
  #parameters?: readonly Parameter[];
  #type?: Type;
  #body?: FunctionSyntax;
  #contextUses?: ContextUses;

  constructor(
    reader: Reader,
    node: MemberNode,
    readonly owner?: TypeDecl,
    private readonly called?: {
      readonly kind: Member["kind"];
      readonly signature: CheckerSignature;
      readonly isStatic?: boolean;
    },
  ) {
    const { ts } = reader;
    const { ModifierFlags: Flags } = ts;
    this.#reader = reader;
    this.#node = node;
    this.#function = functionIn(reader, node);
    this.kind = called?.kind ?? kindOf(reader, node, this.#function !== undefined);
    this.hasCode = ts.isClassLike(node) || (this.#function as Implementation | undefined)?.body !== undefined;
    this.name = this.kind === "constructor" ? "new" : ((node.name as ts.Identifier | undefined)?.text ?? "default");
    if (node.name && ts.isComputedPropertyName(node.name)) {
      const key = reader.checker.getTypeAtLocation(node.name.expression);
      const value = key.isStringLiteral() || key.isNumberLiteral() ? key.value : undefined;
      this.isComputed = value === undefined;
      this.name = this.isComputed ? node.name.getText().replace(/\s+/g, "") : String(value);
    }
    const flags = ts.isClassLike(node) ? 0 : ts.getCombinedModifierFlags(node);
    const isPrivate =
      flags & Flags.Private ||
      (node.name && ts.isPrivateIdentifier(node.name)) ||
      (!owner && !called && !(flags & Flags.Export));
    this.visibility = isPrivate ? "private" : flags & Flags.Protected ? "protected" : "public";
    this.isStatic = called?.isStatic ?? Boolean(flags & Flags.Static);
    this.isReadonly = Boolean(flags & Flags.Readonly);
    this.isOptional = "questionToken" in node && node.questionToken !== undefined;
  }

  get file(): SourceFile | undefined {
    return this.#reader.files.get(this.#node.getSourceFile());
  }

  get module(): readonly string[] {
    return this.file?.module ?? packageNameOf(this.#reader, this.#node);
  }

  get place(): Place {
    const node = this.#node;
    if (node.name || !this.#reader.ts.isConstructorDeclaration(node)) return this.#reader.placeOf(node.name ?? node);
    return { ...this.#reader.placeOf(node), end: node.parameters.pos - 1 };
  }

  get isImplemented(): boolean {
    return this.hasCode && (this.owner ? this.owner.syntax : this.file) !== undefined;
  }

  get #ownMarks(): Marks {
    // The decorators of a class and of a parameter property are not the member's.
    const isOwn = !this.#reader.ts.isClassLike(this.#node) && !this.#reader.ts.isParameter(this.#node);
    return (this.#marks ??= isOwn
      ? readMarks(this.#reader, this.#node)
      : { markers: [], annotations: [], isDecorated: false });
  }

  get markers(): readonly Marker[] {
    return this.#ownMarks.markers;
  }

  get annotations(): readonly AnnotationUse[] {
    return this.#ownMarks.annotations;
  }

  get isDecorated(): boolean {
    return this.#ownMarks.isDecorated;
  }

  get #signature(): CheckerSignature | undefined {
    return (
      this.called?.signature ?? (this.#function && this.#reader.checker.getSignatureFromDeclaration(this.#function))
    );
  }

  get parameters(): readonly Parameter[] {
    if (this.#reader.ts.isClassLike(this.#node)) return this.owner?.constructorParameters ?? [];
    if (this.#parameters) return this.#parameters;
    const signature = this.#signature;
    return (this.#parameters = signature ? readParameters(this.#reader, signature) : []);
  }

  get type(): Type {
    if (this.#type) return this.#type;
    if (this.kind === "constructor") return this.owner ? typeOf(this.owner) : UNKNOWN;
    const { checker } = this.#reader;
    const written = this.#writtenType;
    const type =
      this.#function || this.called
        ? this.#signature?.getReturnType()
        : written
          ? checker.getTypeFromTypeNode(written)
          : checker.getTypeAtLocation(this.#node);
    return (this.#type = type ? readType(this.#reader, type) : UNKNOWN);
  }

  get #writtenType(): ts.TypeNode | undefined {
    return (this.#function ?? (this.#node as ts.PropertyDeclaration)).type;
  }

  get statesType(): boolean {
    return this.#writtenType !== undefined;
  }

  get tags(): TypeTags {
    return readTags(this.#reader, this.#writtenType);
  }

  get body(): FunctionSyntax | undefined {
    return (this.#body ??=
      this.#function && this.isImplemented ? readBody(this.#reader, this.#function as Implementation) : undefined);
  }

  get contextUses(): ContextUses | undefined {
    return (this.#contextUses ??= this.body && readContextUses(this.#reader, this.#function as Implementation));
  }

  get field(): FieldSyntax | undefined {
    const reader = this.#reader;
    const node = this.#node;
    if (!reader.ts.isPropertyDeclaration(node)) return undefined;
    const span = (part: ts.Node | undefined) => part && reader.spanOf(part);
    return {
      span: reader.spanOf(node),
      end: (node.initializer ?? node.type ?? node.exclamationToken ?? node.questionToken ?? node.name).end,
      initializer: span(node.initializer),
      declare: span(reader.modifier(node, reader.ts.SyntaxKind.DeclareKeyword)),
      mark: span(node.exclamationToken),
    };
  }
}
