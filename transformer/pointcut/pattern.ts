/** A pointcut with its names resolved and its named pointcuts written out. */
import type { Member } from "../model/declarations.js";
import type { AnnotationDecl } from "../model/markers.js";
import type { Type } from "../model/types.js";
import type { Designator } from "../model/usages.js";
import { matchesGlob } from "./glob.js";
import type { Source } from "./names.js";
import type { Modifier, PointcutSyntax } from "./syntax.js";

export type TypePattern =
  | { readonly kind: "any" }
  | { readonly kind: "and" | "or"; readonly operands: readonly TypePattern[] }
  | { readonly kind: "not"; readonly operand: TypePattern }
  | { readonly kind: "exact"; readonly type: Type; readonly subtypes: boolean; readonly args?: readonly TypePattern[] }
  | {
      readonly kind: "glob";
      readonly segments: readonly string[];
      readonly subtypes: boolean;
      readonly args?: readonly TypePattern[];
    }
  | { readonly kind: "array"; readonly element: TypePattern }
  | { readonly kind: "union"; readonly members: readonly TypePattern[] }
  | { readonly kind: "annotated"; readonly annotations: readonly AnnotationPattern[]; readonly type: TypePattern };

export type AnnotationName =
  | { readonly kind: "and" | "or"; readonly operands: readonly AnnotationName[] }
  | { readonly kind: "not"; readonly operand: AnnotationName }
  | { readonly kind: "exact"; readonly key: string }
  | { readonly kind: "glob"; readonly segments: readonly string[] };

export interface AnnotationPattern {
  readonly negated: boolean;
  readonly name: AnnotationName;
}

export const ANY_NUMBER = "..";

export interface MemberPattern {
  readonly kinds: readonly Member["kind"][];
  readonly annotations: readonly AnnotationPattern[];
  readonly modifiers: readonly { readonly name: Modifier; readonly negated: boolean }[];
  readonly type: TypePattern;
  readonly declaringType: TypePattern;
  readonly name: string;
  readonly parameters: readonly (typeof ANY_NUMBER | { readonly type: TypePattern; readonly rest: boolean })[];
}

/** What `this`, `target` or one place of `args` must be. No types means anything. */
export interface ValueOperand {
  readonly types: readonly Type[];
  /** The advice's parameter that receives it. */
  readonly binds?: string;
}

/** No annotation means anything, as `*` in `@args`. */
export interface AnnotationOperand {
  readonly annotation?: AnnotationDecl;
  readonly binds?: string;
}

/** How the user wrote a part of a pointcut. */
export interface Wording {
  readonly source: Source;
  /** The whole string, in which the offsets of `syntax` count. */
  readonly text: string;
  readonly syntax: PointcutSyntax;
  /** The named pointcuts that come down to this part, outermost first. */
  readonly through: readonly Member[];
}

export type Pointcut = Part & { readonly wording: Wording };

export type Part =
  | { readonly kind: "and" | "or"; readonly operands: readonly Pointcut[] }
  | { readonly kind: "not"; readonly operand: Pointcut }
  | { readonly kind: "execution" | "call" | "withincode" | "get" | "set"; readonly member: MemberPattern }
  | { readonly kind: "within"; readonly type: TypePattern }
  /** `lifecycle()`: the methods that a container calls to set a bean up or tear it down. */
  | { readonly kind: "lifecycle" }
  | { readonly kind: "path"; readonly glob: string }
  | { readonly kind: "bean"; readonly glob: string }
  | { readonly kind: "this" | "target"; readonly operand: ValueOperand }
  | { readonly kind: "args"; readonly operands: readonly (typeof ANY_NUMBER | ValueOperand)[] }
  | { readonly kind: "@args"; readonly operands: readonly (typeof ANY_NUMBER | AnnotationOperand)[] }
  | {
      readonly kind: "@annotation" | "@within" | "@withincode" | "@this" | "@target";
      readonly operand: AnnotationOperand;
    }
  | Flow;

export interface Flow {
  readonly kind: "cflow" | "cflowbelow";
  readonly pointcut: Pointcut;
  /** The same in every build that weaves this advice. */
  readonly key: string;
  /** The advice's parameters that it binds. */
  readonly binds: readonly string[];
}

/** Those within them too. */
export function flowsOf(pointcut: Pointcut): Flow[] {
  return partsOf(pointcut).flatMap((part): Flow[] => ("pointcut" in part ? [part, ...flowsOf(part.pointcut)] : []));
}

export function namesBoundBy(pointcut: Pointcut): string[] {
  return partsOf(pointcut).flatMap((part) => {
    if ("binds" in part) return part.binds;
    const operands =
      part.kind === "args" || part.kind === "@args"
        ? part.operands
        : "operand" in part && part.kind !== "not"
          ? [part.operand]
          : [];
    return operands.flatMap((operand) => (operand === ANY_NUMBER ? [] : (operand.binds ?? [])));
  });
}

/** The pointcut and all its parts, short of what `cflow` holds. */
export function partsOf(pointcut: Pointcut): Pointcut[] {
  if (pointcut.kind === "and" || pointcut.kind === "or") return [pointcut, ...pointcut.operands.flatMap(partsOf)];
  return pointcut.kind === "not" ? [pointcut, ...partsOf(pointcut.operand)] : [pointcut];
}

/** The name in a `call`, `get` or `set`. */
export interface UsagePattern {
  readonly designator: Designator;
  readonly glob: string;
}

export function usagePatternsOf(pointcut: Pointcut): UsagePattern[] {
  return partsOf(pointcut).flatMap((part) =>
    part.kind === "call" || part.kind === "get" || part.kind === "set"
      ? [{ designator: part.kind, glob: part.member.name }]
      : [],
  );
}

export function namesUsage(patterns: readonly UsagePattern[], designator: Designator, name: string): boolean {
  return patterns.some((pattern) => pattern.designator === designator && matchesGlob(pattern.glob, name));
}
