/** The native checker behind the classic one's calls. Every answer is kept, since each costs a round trip. */
import type ts from "typescript";
import type { Checker, CheckerSymbol, CheckerType } from "../compiler-view.js";
import { once, memoized } from "../lazy.js";
import type { Ast, Sync } from "./load.js";
import type { TreeNode } from "./nodes.js";
import { readingAhead } from "./read-ahead.js";
import type { NativeSymbol, NativeType, Wrappers } from "./wrappers.js";

const remoteOf = (node: ts.Node) => (node as unknown as TreeNode).remote as Ast.Node;
const symbolOf = (symbol: CheckerSymbol) => (symbol as NativeSymbol).remote;
const typeOf = (type: CheckerType) => (type as NativeType).remote;

const ofNode = <Answer>(ask: (node: Ast.Node) => Answer) => memoized((node: ts.Node) => ask(remoteOf(node)));
const ofType = <Answer>(ask: (type: Sync.Type) => Answer) => memoized((type: CheckerType) => ask(typeOf(type)));

export function checkerOf(
  checker: Sync.Checker,
  wrap: Wrappers,
  peersIn: (node: TreeNode) => readonly TreeNode[] | undefined,
): Checker {
  const peersOf = peersIn as unknown as (node: ts.Node) => readonly ts.Node[] | undefined;
  const { symbolsLike, typesLike } = wrap;
  const {
    getAliasedSymbol,
    getDeclaredTypeOfSymbol,
    getSignatureFromDeclaration,
    getTypeArguments,
    getTypeFromTypeNode,
  } = checker;
  const aliased = wrap.ahead(symbolsLike, getAliasedSymbol, getAliasedSymbol.gen, wrap.symbol);
  const declaredType = wrap.ahead(symbolsLike, getDeclaredTypeOfSymbol, getDeclaredTypeOfSymbol.gen, wrap.type);
  const typeArguments = wrap.ahead(
    typesLike,
    (type) => getTypeArguments(type as Sync.TypeReference),
    (type) => getTypeArguments.gen(type as Sync.TypeReference),
    (types) => types.map(wrap.type),
  );
  const valueType = readingAhead({
    peersOf: symbolsLike,
    one: (symbol) => wrap.type(checker.getTypeOfSymbol(symbol)),
    many: (symbols) => checker.getTypeOfSymbol(symbols).map(wrap.type),
  });
  const assignableFrom = ofType((source) => ofType((target) => checker.isTypeAssignableTo(source, target)));
  return {
    getSymbolAtLocation: readingAhead({
      peersOf,
      one: (node) => wrap.symbolIf(checker.getSymbolAtLocation(remoteOf(node))),
      many: (nodes) => checker.getSymbolAtLocation(nodes.map(remoteOf)).map((symbol) => wrap.symbolIf(symbol)),
    }),
    getShorthandAssignmentValueSymbol: ofNode((node) => wrap.symbolIf(checker.getShorthandAssignmentValueSymbol(node))),
    resolveName: (name, at, meaning, excludeGlobals) =>
      wrap.symbolIf(checker.resolveName(name, meaning as number, remoteOf(at), excludeGlobals)),
    getAliasedSymbol: (symbol) => aliased(symbolOf(symbol)),
    getExportsOfModule: (module) => checker.getExportsOfModule(symbolOf(module)).map(wrap.symbol),
    tryGetMemberInModuleExports: (name, module) =>
      wrap.symbolIf(checker.getMemberInModuleExports(symbolOf(module), name)),
    getTypeAtLocation: ofNode((node) => wrap.type(checker.getTypeAtLocation(node))),
    getTypeFromTypeNode: wrap.ahead(
      peersOf,
      (node) => getTypeFromTypeNode(remoteOf(node) as Ast.TypeNode),
      (node) => getTypeFromTypeNode.gen(remoteOf(node) as Ast.TypeNode),
      wrap.type,
    ),
    getTypeOfAssignmentPattern: ofNode((node) =>
      wrap.typeIf(checker.getTypeOfAssignmentPattern(node as Ast.ObjectLiteralExpression)),
    ),
    getTypeOfSymbol: (symbol) => valueType(symbolOf(symbol)),
    getDeclaredTypeOfSymbol: (symbol) => declaredType(symbolOf(symbol)),
    getAnyType: once(() => wrap.type(checker.getAnyType())),
    getStringType: once(() => wrap.type(checker.getStringType())),
    getNonNullableType: (type) => type.getNonNullableType(),
    getBaseTypeOfLiteralType: ofType((type) => wrap.type(checker.getBaseTypeOfLiteralType(type))),
    getBaseConstraintOfType: ofType((type) => wrap.typeIf(checker.getBaseConstraintOfType(type))),
    getTypeArguments: (type) => typeArguments(typeOf(type)),
    isArrayType: ofType(
      (type) =>
        type.isTypeReference() && /^(Readonly)?Array$/.test(type.getSymbol()?.name ?? "") && checker.isArrayType(type),
    ),
    isTupleType: (type) => typeOf(type).isTupleType(),
    isTypeAssignableTo: (source, target) => assignableFrom(source)(target),
    typeToString: (type, within, flags) => checker.typeToString(typeOf(type), within, flags as number),
    getSignatureFromDeclaration: wrap.ahead(
      peersOf,
      (node) => getSignatureFromDeclaration(remoteOf(node)),
      (node) => getSignatureFromDeclaration.gen(remoteOf(node)),
      wrap.signature,
    ),
    getResolvedSignature: ofNode((node) => wrap.signature(checker.getResolvedSignature(node))),
  };
}
