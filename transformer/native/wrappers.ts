/** The native API's symbols, types and signatures, in the shape of the view. */
import type ts from "typescript";
import type { CheckerSignature, CheckerSymbol, CheckerType } from "../compiler-view.js";
import { memoized } from "../lazy.js";
import type { Api, Sync } from "./load.js";
import { readingAhead, Sorts } from "./read-ahead.js";
import type { Forest } from "./files.js";

/** A call of the API. Its `gen` form can join a batch. */
type Method<Answer> = (() => Answer) & { gen(): unknown };

/** Gives each of the API's objects one wrapper, and lists them by sort in the order that they came. */
export class Wrappers {
  private readonly symbols = new Sorts<Sync.Symbol>();
  private readonly types = new Sorts<Sync.Type>();
  private readonly signatures = new Sorts<Sync.Signature>();

  readonly symbol = memoized((remote: Sync.Symbol) => {
    this.symbolsLike(remote).push(remote);
    return new NativeSymbol(remote, this);
  });

  readonly type = memoized((remote: Sync.Type) => {
    this.typesLike(remote).push(remote);
    return new NativeType(remote, this);
  });

  readonly signature = memoized((remote: Sync.Signature) => {
    this.signaturesLike(remote).push(remote);
    return new NativeSignature(remote, this);
  });

  readonly symbolsLike = (symbol: Sync.Symbol) => this.symbols.of(symbol.flags);
  readonly signaturesLike = (signature: Sync.Signature) => this.signatures.of(signature.declaration?.kind ?? 0);
  /** The higher object flags only record what the checker has worked out so far. */
  readonly typesLike = (type: Sync.Type) =>
    this.types.of(type.isObjectType() ? -1 - (type.objectFlags & 0xff) : type.flags);

  readonly baseTypesOf = this.own(
    this.typesLike,
    (type) => type.getBaseTypes,
    (types) => types?.map(this.type),
  );
  readonly parametersOf = this.own(
    this.signaturesLike,
    (signature) => signature.getParameters,
    (symbols) => symbols.map(this.symbol),
  );
  readonly resultOf = this.own(this.signaturesLike, (signature) => signature.getReturnType, this.type);

  constructor(
    private readonly api: Api,
    private readonly forest: Forest,
  ) {}

  /** A question for the checker about one subject. All answers are wrapped at once, so that they become peers. */
  ahead<Subject, Remote, Answer>(
    peersOf: (subject: Subject) => readonly Subject[] | undefined,
    one: (subject: Subject) => Remote,
    gen: (subject: Subject) => unknown,
    wrap: (remote: Remote) => Answer,
  ): (subject: Subject) => Answer {
    return readingAhead({
      peersOf,
      one: (subject) => wrap(one(subject)),
      many: (subjects) => (this.api.batch(...(subjects.map(gen) as never[])) as Remote[]).map((remote) => wrap(remote)),
    });
  }

  /** The same for a method of the subject itself. */
  private own<Subject, Remote, Answer>(
    peersOf: (subject: Subject) => readonly Subject[],
    method: (subject: Subject) => Method<Remote>,
    wrap: (remote: Remote) => Answer,
  ): (subject: Subject) => Answer {
    return this.ahead(
      peersOf,
      (subject) => method(subject)(),
      (subject) => method(subject).gen(),
      wrap,
    );
  }

  symbolIf(remote: Sync.Symbol | undefined): CheckerSymbol | undefined {
    return remote && this.symbol(remote);
  }

  typeIf(remote: Sync.Type | undefined): CheckerType | undefined {
    return remote && this.type(remote);
  }

  node<Node extends ts.Node>(handle: Sync.NodeHandle | undefined): Node | undefined {
    return handle && (this.forest.nodeOf(handle) as unknown as Node);
  }
}

export class NativeSymbol implements CheckerSymbol {
  readonly name: string;
  readonly flags: number;
  #declarations?: readonly ts.Declaration[];

  constructor(
    readonly remote: Sync.Symbol,
    private readonly wrap: Wrappers,
  ) {
    this.name = remote.name;
    this.flags = remote.flags;
  }

  get declarations(): readonly ts.Declaration[] | undefined {
    const { declarations } = this.remote;
    if (declarations.length === 0) return undefined;
    return (this.#declarations ??= declarations.map((handle) => this.wrap.node<ts.Declaration>(handle)!));
  }

  get valueDeclaration(): ts.Declaration | undefined {
    return this.wrap.node(this.remote.valueDeclaration);
  }

  get exports(): CheckerSymbol["exports"] {
    return { get: (name) => this.wrap.symbolIf(this.remote.getExports().get(name as never)) };
  }
}

export class NativeType implements CheckerType {
  readonly flags: number;
  readonly objectFlags: number;

  constructor(
    readonly remote: Sync.Type,
    private readonly wrap: Wrappers,
  ) {
    this.flags = remote.flags;
    this.objectFlags = remote.isObjectType() ? remote.objectFlags : 0;
  }

  get aliasSymbol(): CheckerSymbol | undefined {
    return this.wrap.symbolIf(this.remote.getAliasSymbol());
  }

  get aliasTypeArguments(): CheckerType[] {
    return this.remote.getAliasTypeArguments().map(this.wrap.type);
  }

  get target(): CheckerType["target"] {
    if (!this.remote.isTypeReference()) return undefined;
    const target = this.remote.getTarget() as Sync.InterfaceType;
    return { outerTypeParameters: target.getOuterTypeParameters() };
  }

  get types(): CheckerType[] {
    return (this.remote as Sync.UnionType).getTypes().map(this.wrap.type);
  }

  get value(): unknown {
    return (this.remote as Sync.LiteralType).value;
  }

  getSymbol(): CheckerSymbol | undefined {
    return this.wrap.symbolIf(this.remote.getSymbol());
  }

  getProperty(name: string): CheckerSymbol | undefined {
    return this.wrap.symbolIf(this.remote.getProperty(name));
  }

  getProperties(): CheckerSymbol[] {
    return this.remote.getProperties().map(this.wrap.symbol);
  }

  getBaseTypes(): CheckerType[] | undefined {
    return this.wrap.baseTypesOf(this.remote);
  }

  getCallSignatures(): CheckerSignature[] {
    return this.remote.getCallSignatures().map(this.wrap.signature);
  }

  getConstructSignatures(): CheckerSignature[] {
    return this.remote.getConstructSignatures().map(this.wrap.signature);
  }

  getNonNullableType(): CheckerType {
    return this.wrap.type(this.remote.getNonNullableType());
  }

  isUnion(): this is { types: CheckerType[] } {
    return this.remote.isUnionType();
  }

  isIntersection(): this is { types: CheckerType[] } {
    return this.remote.isIntersectionType();
  }

  isStringLiteral(): this is { value: string } {
    return this.remote.isStringLiteralType();
  }

  isNumberLiteral(): this is { value: number } {
    return this.remote.isNumberLiteralType();
  }
}

export class NativeSignature implements CheckerSignature {
  constructor(
    private readonly remote: Sync.Signature,
    private readonly wrap: Wrappers,
  ) {}

  get declaration(): ts.SignatureDeclaration | undefined {
    return this.wrap.node(this.remote.declaration);
  }

  get parameters(): CheckerSymbol[] {
    return this.wrap.parametersOf(this.remote);
  }

  getReturnType(): CheckerType {
    return this.wrap.resultOf(this.remote);
  }
}
