import { readDecl } from "./declarations.js";
import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import type { TypeTags } from "../declarations.js";
import { annotationOfSymbol } from "./annotations.js";
import { evaluate } from "./constants.js";
import type { Reader } from "./reader.js";

/** The arguments of the aliases that the walk has entered. */
type Arguments = ReadonlyMap<CheckerSymbol | undefined, { node: ts.TypeNode; outer: Arguments }>;

/** Types whose argument's tags count as their own. */
const TRANSPARENT = new Set(["Provider", "Emitter", "Promise", "Array", "ReadonlyArray"]);
const MAX_ALIAS_DEPTH = 16;

export function readTags(reader: Reader, written: ts.TypeNode | undefined): TypeTags {
  const { ts, checker } = reader;
  const tags: { -readonly [Key in keyof TypeTags]: TypeTags[Key] } = { qualifiers: [] };

  const unalias = (node: ts.TypeNode, args: Arguments): ts.TypeNode => {
    const given = ts.isTypeReferenceNode(node) && args.get(reader.symbolAt(node.typeName));
    return given ? unalias(given.node, given.outer) : node;
  };

  const readTag = (tag: string, node: ts.TypeNode) => {
    if (tag === "Qualified") {
      const annotation = ts.isTypeQueryNode(node)
        ? annotationOfSymbol(reader, reader.symbolAt(node.exprName))
        : undefined;
      if (annotation?.isQualifier) return void (tags.qualifiers = [...tags.qualifiers, annotation.key]);
    } else {
      const type = checker.getTypeFromTypeNode(node);
      if (type.isStringLiteral()) return void (tags[tag === "Named" ? "name" : "value"] = type.value);
    }
    tags.invalid = { tag, place: reader.placeOf(node) };
  };

  const visit = (node: ts.TypeNode | undefined, args: Arguments, depth: number): void => {
    if (!node || depth > MAX_ALIAS_DEPTH) return;
    if (ts.isArrayTypeNode(node)) return visit(node.elementType, args, depth);
    if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return visit(node.type, args, depth);
    if (ts.isUnionTypeNode(node)) return node.types.forEach((member) => visit(member, args, depth));
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined;
    const symbol = name && reader.symbolAt(name);
    if (!symbol) return;
    const typeArguments = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    const [first, second] = typeArguments;
    const given = args.get(symbol);
    if (given) return visit(given.node, given.outer, depth);
    const holder = symbol.flags & ts.SymbolFlags.TypeParameter ? symbol.declarations?.[0]?.parent : undefined;
    if (holder && ts.isClassLike(holder)) tags.parameter = `${readDecl(reader, holder).key} ${symbol.name}`;
    const ours = reader.ourName(symbol);
    const argument = first && unalias(first, args);
    if ((ours === "OptionsOf" || ours === "Callback") && argument && ts.isTypeQueryNode(argument)) {
      const annotation = evaluate(reader, argument.exprName as ts.Expression);
      tags.optionsOf =
        annotation.kind === "annotation"
          ? annotation.decl
          : annotationOfSymbol(reader, reader.symbolAt(argument.exprName));
    }
    const isTag = ours === "Named" || ours === "Value" || ours === "Qualified";
    if (isTag && second) readTag(ours, unalias(second, args));
    if (isTag || TRANSPARENT.has(symbol.name)) return visit(first, args, depth);
    const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
    const inner = (alias?.typeParameters ?? []).flatMap((parameter, index) => {
      const argument = typeArguments[index] ?? parameter.default;
      return argument ? [[reader.symbolAt(parameter.name), { node: argument, outer: args }] as const] : [];
    });
    visit(alias?.type, new Map(inner), depth + 1);
  };

  visit(written, new Map(), 0);
  return tags;
}
