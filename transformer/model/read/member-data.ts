/** One member as the model shows it. What takes the checker is read on first use. */
import type ts from "typescript";
import type { CheckerSignature, CheckerType } from "../../compiler-view.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Member, Parameter, TypeDecl, TypeTags } from "../declarations.js";
import type { AnnotationUse, Marker } from "../markers.js";
import type { SourceFile } from "../model.js";
import type { ContextUses, FieldSyntax, FunctionSyntax } from "../syntax.js";
import { typeOf, UNKNOWN, type Type } from "../types.js";
import { readBody, type Implementation } from "./bodies.js";
import { readContextUses } from "./context-uses.js";
import { readMarks, type Marks } from "./markers.js";
import { packageNameOf } from "./names.js";
import { readParameters, readStatedParameters } from "./parameters.js";
import type { Reader } from "./reader.js";
import { readTags } from "./tags.js";
import { readType } from "./types.js";

export type MemberNode =
  | ts.ClassElement
  | ts.TypeElement
  | ts.ParameterDeclaration
  | ts.FunctionDeclaration
  | ts.VariableDeclaration
  | ts.ClassLikeDeclaration;

/** The function that a declaration is or holds. */
export function functionIn(reader: Reader, node: MemberNode): ts.SignatureDeclaration | undefined {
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

/** `export { name }` or `export default name`, which can only mean what stands at the top of the file. */
function isInExportList({ ts, scans }: Reader, node: MemberNode, name: string): boolean {
  const isListed = scans.get(node.getSourceFile())?.exportLists.has(name) ?? false;
  return isListed && !ts.findAncestor(node, ts.isModuleDeclaration);
}

/** A class stands for its implicit constructor. */
export class MemberData implements Member {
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
      (!owner && !called && !(flags & Flags.Export) && !isInExportList(reader, node, this.name));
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

  /** At a call the signature may be another, and in JavaScript a comment may give one. */
  get #isAsWritten(): boolean {
    return !this.called && /\.[cm]?tsx?$/.test(this.#node.getSourceFile().fileName);
  }

  get parameters(): readonly Parameter[] {
    if (this.#reader.ts.isClassLike(this.#node)) return this.owner?.constructorParameters ?? [];
    if (this.#parameters) return this.#parameters;
    const stated = this.#isAsWritten && this.#function && readStatedParameters(this.#reader, this.#function);
    const signature = stated ? undefined : this.#signature;
    return (this.#parameters = stated || (signature ? readParameters(this.#reader, signature) : []));
  }

  get type(): Type {
    if (this.#type) return this.#type;
    if (this.kind === "constructor") return this.owner ? typeOf(this.owner) : UNKNOWN;
    const type = this.#checkerType;
    return (this.#type = type ? readType(this.#reader, type) : UNKNOWN);
  }

  get #checkerType(): CheckerType | undefined {
    const { ts, checker } = this.#reader;
    const written = this.#writtenType;
    if (!this.#function && !this.called)
      return written ? this.#reader.typeWritten(written) : checker.getTypeAtLocation(this.#node);
    const isStated = written && this.#isAsWritten && written.kind !== ts.SyntaxKind.TypePredicate;
    return isStated ? this.#reader.typeWritten(written) : this.#signature?.getReturnType();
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
