import type { Member } from "../model/declarations.js";
import { hasWildcard, refuse, resolveAnnotation, resolveType, type Source } from "./names.js";
import {
  ANY_NUMBER,
  type AnnotationName,
  type AnnotationPattern,
  type MemberPattern,
  type TypePattern,
} from "./pattern.js";
import type { AnnotationSyntax, MemberSyntax, Modifier, TypeSyntax } from "./syntax.js";

const ANY: TypePattern = { kind: "any" };

const KIND_MODIFIERS: Partial<Record<Modifier, Member["kind"]>> = {
  get: "getter",
  set: "setter",
  function: "function",
};

type Logic<Leaf> =
  | Leaf
  | { readonly kind: "and" | "or"; readonly operands: readonly Logic<Leaf>[] }
  | { readonly kind: "not"; readonly operand: Logic<Leaf> };

type LeafSyntax = Exclude<TypeSyntax, { kind: "and" | "or" | "not" }>;

/** Keeps `&&`, `||` and `!`, and resolves what they join. */
function resolveLogic<Leaf>(syntax: TypeSyntax, resolveLeaf: (leaf: LeafSyntax) => Leaf): Logic<Leaf> {
  switch (syntax.kind) {
    case "and":
    case "or":
      return { kind: syntax.kind, operands: syntax.operands.map((one) => resolveLogic(one, resolveLeaf)) };
    case "not":
      return { kind: "not", operand: resolveLogic(syntax.operand, resolveLeaf) };
    default:
      return resolveLeaf(syntax);
  }
}

export function resolveTypePattern(source: Source, syntax: TypeSyntax): TypePattern {
  return resolveLogic(syntax, (leaf) => resolveTypeLeaf(source, leaf));
}

function resolveTypeLeaf(source: Source, syntax: LeafSyntax): TypePattern {
  const inner = (one: TypeSyntax) => resolveTypePattern(source, one);
  switch (syntax.kind) {
    case "array":
      return { kind: "array", element: inner(syntax.element) };
    case "union":
      return { kind: "union", members: syntax.members.map(inner) };
    case "annotated":
      return {
        kind: "annotated",
        annotations: resolveAnnotations(source, syntax.annotations),
        type: inner(syntax.type),
      };
    case "name": {
      const { name, subtypes } = syntax;
      const args = syntax.typeArguments?.map(inner);
      if (name.segments.join() === "*" && !args) return ANY;
      if (hasWildcard(name)) return { kind: "glob", segments: name.segments, subtypes, args };
      if (["Array", "ReadonlyArray"].includes(name.segments.join()))
        return { kind: "array", element: args?.[0] ?? ANY };
      return { kind: "exact", type: resolveType(source, name), subtypes, args };
    }
  }
}

function resolveAnnotations(source: Source, annotations: readonly AnnotationSyntax[]): AnnotationPattern[] {
  const resolveName = (syntax: LeafSyntax): AnnotationName => {
    if (syntax.kind !== "name")
      return refuse(source, "badOperand", syntax, { reason: "Expected the name of an annotation." });
    return hasWildcard(syntax.name)
      ? { kind: "glob", segments: syntax.name.segments }
      : { kind: "exact", key: resolveAnnotation(source, syntax.name).key };
  };
  return annotations.map(({ negated, type }) => ({ negated, name: resolveLogic(type, resolveName) }));
}

/** What stands before a function's name is its folders and module, which are no type. */
function resolveModulePattern(source: Source, syntax: TypeSyntax): TypePattern {
  return resolveLogic(syntax, (leaf): TypePattern =>
    leaf.kind === "name"
      ? { kind: "glob", segments: leaf.name.segments, subtypes: false }
      : resolveTypeLeaf(source, leaf),
  );
}

function kindsOf({ modifiers, parameters, type }: MemberSyntax): Member["kind"][] {
  if (!parameters) return ["field"];
  if (!type) return ["constructor"];
  const named = modifiers.flatMap(({ name, negated }) => (!negated && KIND_MODIFIERS[name]) || []);
  return named.length > 0 ? named : ["method"];
}

export function resolveMemberPattern(source: Source, syntax: MemberSyntax): MemberPattern {
  const kinds = kindsOf(syntax);
  const resolveDeclaring = kinds.includes("function") ? resolveModulePattern : resolveTypePattern;
  return {
    kinds,
    annotations: resolveAnnotations(source, syntax.annotations),
    modifiers: syntax.modifiers
      .filter(({ name }) => !KIND_MODIFIERS[name])
      .map(({ name, negated }) => ({ name, negated })),
    type: syntax.type ? resolveTypePattern(source, syntax.type) : ANY,
    declaringType: syntax.declaringType ? resolveDeclaring(source, syntax.declaringType) : ANY,
    name: syntax.name.text,
    parameters: syntax.parameters?.map((one) =>
      one.kind === "one" ? { type: resolveTypePattern(source, one.type), rest: one.rest } : ANY_NUMBER,
    ) ?? [ANY_NUMBER],
  };
}
