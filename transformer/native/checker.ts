/** The native checker behind the classic one's calls. Every answer is kept, since each costs a round trip. */
import type ts from "typescript";
import type { Checker, CheckerSignature, CheckerSymbol, CheckerType } from "../compiler-view.js";
import { once } from "../lazy.js";
import type { Project, Sync } from "./load.js";
import type { TreeNode } from "./nodes.js";
import type { Forest } from "./tree.js";

function remember<Key, Value>(ask: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, ask(key));
    return known.get(key) as Value;
  };
}

/** Gives each of the API's objects one wrapper. */
class Wrappers {
  readonly symbol = remember((remote: Sync.Symbol) => new NativeSymbol(remote, this));
  readonly type = remember((remote: Sync.Type) => new NativeType(remote, this));
  readonly signature = remember((remote: Sync.Signature) => new NativeSignature(remote, this));

  constructor(private readonly forest: Forest) {}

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

class NativeSymbol implements CheckerSymbol {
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

class NativeType implements CheckerType {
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
    return this.remote.getBaseTypes()?.map(this.wrap.type);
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

class NativeSignature implements CheckerSignature {
  constructor(
    private readonly remote: Sync.Signature,
    private readonly wrap: Wrappers,
  ) {}

  get declaration(): ts.SignatureDeclaration | undefined {
    return this.wrap.node(this.remote.declaration);
  }

  get parameters(): CheckerSymbol[] {
    return this.remote.getParameters().map(this.wrap.symbol);
  }

  getReturnType(): CheckerType {
    return this.wrap.type(this.remote.getReturnType());
  }
}

const nodeOf = (node: ts.Node) => (node as unknown as TreeNode).remote as never;
const symbolOf = (symbol: CheckerSymbol) => (symbol as NativeSymbol).remote;
const typeOf = (type: CheckerType) => (type as NativeType).remote;

export function checkerOf({ checker }: Project, forest: Forest): Checker {
  const wrap = new Wrappers(forest);
  const ofNode = <Answer>(ask: (node: Parameters<typeof checker.getResolvedSignature>[0]) => Answer) =>
    remember((node: ts.Node) => ask(nodeOf(node)));
  const ofSymbol = <Answer>(ask: (symbol: Sync.Symbol) => Answer) =>
    remember((symbol: CheckerSymbol) => ask(symbolOf(symbol)));
  const ofType = <Answer>(ask: (type: Sync.Type) => Answer) => remember((type: CheckerType) => ask(typeOf(type)));
  const assignableFrom = ofType((source) => ofType((target) => checker.isTypeAssignableTo(source, target)));
  return {
    getSymbolAtLocation: ofNode((node) => wrap.symbolIf(checker.getSymbolAtLocation(node))),
    getShorthandAssignmentValueSymbol: ofNode((node) => wrap.symbolIf(checker.getShorthandAssignmentValueSymbol(node))),
    resolveName: (name, at, meaning, excludeGlobals) =>
      wrap.symbolIf(checker.resolveName(name, meaning as number, nodeOf(at), excludeGlobals)),
    getAliasedSymbol: ofSymbol((symbol) => wrap.symbol(checker.getAliasedSymbol(symbol))),
    getExportsOfModule: ofSymbol((module) => checker.getExportsOfModule(module).map(wrap.symbol)),
    tryGetMemberInModuleExports: (name, module) =>
      wrap.symbolIf(checker.getMemberInModuleExports(symbolOf(module), name)),
    getTypeAtLocation: ofNode((node) => wrap.type(checker.getTypeAtLocation(node))),
    getTypeFromTypeNode: ofNode((node) => wrap.type(checker.getTypeFromTypeNode(node as never))),
    getTypeOfAssignmentPattern: ofNode((node) => wrap.typeIf(checker.getTypeOfAssignmentPattern(node as never))),
    getTypeOfSymbol: ofSymbol((symbol) => wrap.type(checker.getTypeOfSymbol(symbol))),
    getDeclaredTypeOfSymbol: ofSymbol((symbol) => wrap.type(checker.getDeclaredTypeOfSymbol(symbol))),
    getAnyType: once(() => wrap.type(checker.getAnyType())),
    getStringType: once(() => wrap.type(checker.getStringType())),
    getNonNullableType: (type) => type.getNonNullableType(),
    getBaseTypeOfLiteralType: ofType((type) => wrap.type(checker.getBaseTypeOfLiteralType(type))),
    getBaseConstraintOfType: ofType((type) => wrap.typeIf(checker.getBaseConstraintOfType(type))),
    getTypeArguments: ofType((type) => checker.getTypeArguments(type as Sync.TypeReference).map(wrap.type)),
    isArrayType: ofType(
      (type) =>
        type.isTypeReference() && /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? "") && checker.isArrayType(type),
    ),
    isTupleType: (type) => typeOf(type).isTupleType(),
    isTypeAssignableTo: (source, target) => assignableFrom(source)(target),
    typeToString: ofType((type) => checker.typeToString(type)),
    getSignatureFromDeclaration: ofNode((node) => wrap.signature(checker.getSignatureFromDeclaration(node))),
    getResolvedSignature: ofNode((node) => wrap.signature(checker.getResolvedSignature(node))),
  };
}
