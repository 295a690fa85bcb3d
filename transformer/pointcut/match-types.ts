import { annotationsOf, supertypesOf } from "../model/hierarchy.js";
import type { AnnotationUse } from "../model/markers.js";
import { alternativesOf, isPrimitive, keyOf, namedForm, type Type } from "../model/types.js";
import { matchesSegments } from "./glob.js";
import type { AnnotationName, AnnotationPattern, TypePattern } from "./pattern.js";

/** A name without dots matches in any folder. */
export function matchesName(segments: readonly string[], qualifiedName: readonly string[]): boolean {
  return matchesSegments(segments, segments.length === 1 ? qualifiedName.slice(-1) : qualifiedName);
}

export function matchesType(pattern: TypePattern, type: Type): boolean {
  switch (pattern.kind) {
    case "any":
      return true;
    case "and":
      return pattern.operands.every((operand) => matchesType(operand, type));
    case "or":
      return pattern.operands.some((operand) => matchesType(operand, type));
    case "not":
      return !matchesType(pattern.operand, type);
    case "array":
      return type.kind === "array" && matchesType(pattern.element, type.element);
    case "union": {
      const members = alternativesOf(type);
      const covers = (one: TypePattern, member: Type) =>
        matchesType(one, member) ||
        (one.kind === "exact" &&
          one.type.kind === "union" &&
          one.type.members.some((part) => keyOf(part) === keyOf(member)));
      return (
        members.every((member) => pattern.members.some((one) => covers(one, member))) &&
        pattern.members.every((one) => members.some((member) => covers(one, member)))
      );
    }
    case "annotated": {
      const decl = namedForm(type)?.decl;
      return (
        matchesAnnotations(pattern.annotations, decl ? annotationsOf(decl) : []) && matchesType(pattern.type, type)
      );
    }
    default:
      return (
        matchesOne(pattern, type) ||
        (pattern.subtypes && supertypesOf(type).some((above) => matchesOne(pattern, above)))
      );
  }
}

function matchesOne(pattern: TypePattern & { kind: "exact" | "glob" }, type: Type): boolean {
  const named = namedForm(type) ?? (type.kind === "primitive" ? type.of : undefined);
  const { args } = pattern;
  if (
    args &&
    !(
      named?.args.length === args.length &&
      named.args.every((arg, index) => args[index] && matchesType(args[index], arg))
    )
  )
    return false;
  if (pattern.kind === "glob")
    return matchesName(pattern.segments, named?.decl.qualifiedName ?? ["name" in type ? type.name : ""]);
  const wanted = pattern.type;
  const wantedName = namedForm(wanted);
  if (wantedName) {
    // `Repo` is every Repo, but an alias of `Repo<User>` is only that.
    const isRaw = wantedName.args.every((arg) => arg.kind === "parameter");
    return named?.decl.key === wantedName.decl.key && (isRaw || keyOf(named) === keyOf(wantedName));
  }
  if (wanted.kind !== "primitive" || wanted.literal !== undefined) return keyOf(wanted) === keyOf(type);
  // A literal type, or a union of them, counts as its primitive.
  return alternativesOf(type).every((member) => isPrimitive(member, wanted.name));
}

export function matchesAnnotations(patterns: readonly AnnotationPattern[], uses: readonly AnnotationUse[]): boolean {
  return patterns.every(({ negated, name }) => uses.some((use) => matchesAnnotation(name, use)) !== negated);
}

function matchesAnnotation(name: AnnotationName, use: AnnotationUse): boolean {
  switch (name.kind) {
    case "and":
      return name.operands.every((operand) => matchesAnnotation(operand, use));
    case "or":
      return name.operands.some((operand) => matchesAnnotation(operand, use));
    case "not":
      return !matchesAnnotation(name.operand, use);
    case "exact":
      return name.key === use.annotation.key;
    case "glob":
      return matchesName(name.segments, use.annotation.qualifiedName);
  }
}
