import type { Context } from "../context.js";
import type { Member, TypeDecl } from "../model/declarations.js";
import { annotationsOf } from "../model/hierarchy.js";
import { isLifecycleMethod } from "../model/lifecycle.js";
import type { AnnotationUse } from "../model/markers.js";
import { typeOf, type Type } from "../model/types.js";
import { carries, conforms } from "./conformance.js";
import { matchesGlob, matchesPath } from "./glob.js";
import { matchesType } from "./match-types.js";
import { ANY_NUMBER, type AnnotationOperand, type Pointcut, type ValueOperand } from "./pattern.js";
import { argumentType, type Shadow } from "./shadow.js";
import { matchesModule } from "./signatures.js";
import { all, any, not, type Binding, type Subject, type Test } from "./test.js";

export interface Match {
  /** False when the pointcut cannot apply. */
  readonly test: Test;
  readonly bindings: ReadonlyMap<string, Binding>;
  /** A parameter to which the two sides of an `||` give different values. */
  readonly ambiguous?: string;
}

const NONE: Match = { test: false, bindings: new Map() };
/** The verdict on a part that would have had to name the kind of join point. */
export const UNNAMED_KIND: Match = { ...NONE };
const ALWAYS: Match = { test: true, bindings: NONE.bindings };

/** The parts that go by where code stands and what is written on it, and need none of its types. */
const BY_PLACE: ReadonlySet<Pointcut["kind"]> = new Set(["within", "path", "@within", "@annotation", "@withincode"]);

export interface BeanNames {
  /** Whether an object of the type can be a bean whose name matches. */
  mayBeNamed(type: Type, glob: string): boolean;
}

export interface Matching {
  readonly beanNames?: BeanNames;
  readonly context: Context;
  readonly shadow: Shadow;
  /** Lets every bound parameter through, to find out whether their types are what prevents a match. */
  readonly ignoresBoundTypes?: boolean;
  /** Receives the verdict on each part that is tried, for an explanation. */
  readonly verdicts?: Map<Pointcut, Match>;
}

/** Anything but a method's execution is selected only by a pointcut that names its kind. */
export function match(matching: Matching, pointcut: Pointcut): Match {
  const { designator, subject } = matching.shadow;
  return matchPart(matching, pointcut, designator !== "execution" || subject.member.kind !== "method");
}

/** False only if `match` would refuse every such join point, whatever its class. Asks the checker nothing. */
export function mayMatch(
  pointcut: Pointcut,
  designator: Shadow["designator"],
  { kind, name }: Pick<Member, "kind" | "name">,
): boolean {
  const isPossible = (part: Pointcut): boolean => {
    if (part.kind === "and") return part.operands.every(isPossible);
    if (part.kind === "or") return part.operands.some(isPossible);
    if (!("member" in part) || part.kind === "withincode") return true;
    return part.kind === designator && part.member.kinds.includes(kind) && matchesGlob(part.member.name, name);
  };
  return isPossible(pointcut) && ((designator === "execution" && kind === "method") || namesKind(pointcut, designator));
}

function namesKind(pointcut: Pointcut, designator: Shadow["designator"]): boolean {
  if (pointcut.kind === "and" || pointcut.kind === "or")
    return pointcut.operands.some((operand) => namesKind(operand, designator));
  return pointcut.kind === designator || (pointcut.kind === "@annotation" && designator === "execution");
}

function matchPart(matching: Matching, pointcut: Pointcut, mustNameKind: boolean): Match {
  const isRuledOut = mustNameKind && !namesKind(pointcut, matching.shadow.designator);
  const found = isRuledOut ? UNNAMED_KIND : tryPart(matching, pointcut, mustNameKind);
  matching.verdicts?.set(pointcut, found);
  return found;
}

function tryPart(matching: Matching, pointcut: Pointcut, mustNameKind: boolean): Match {
  const { shadow } = matching;
  switch (pointcut.kind) {
    case "and": {
      // Whatever order they are written in, the checker is not asked about a member that these rule out.
      for (const operand of pointcut.operands)
        if (BY_PLACE.has(operand.kind) && !matchPart(matching, operand, false).test) return NONE;
      const naming = mustNameKind && pointcut.operands.find((operand) => namesKind(operand, shadow.designator));
      const matches: Match[] = [];
      for (const operand of pointcut.operands) {
        const one = matchPart(matching, operand, operand === naming);
        if (!one.test) return NONE;
        matches.push(one);
      }
      return both(matches);
    }
    case "or":
      return either(pointcut.operands.map((operand) => matchPart(matching, operand, mustNameKind)));
    case "not":
      return { ...NONE, test: not(matchPart(matching, pointcut.operand, false).test) };
    case "execution":
    case "call":
    case "get":
    case "set":
      return verdict(pointcut.kind === shadow.designator && shadow.subject.matches(pointcut.member));
    case "withincode":
      return verdict(shadow.withinCode?.matches(pointcut.member));
    case "within": {
      const types = enclosing(shadow.withinType);
      if (types.length === 0) return verdict(matchesModule(pointcut.type, shadow.file));
      return verdict(types.some((decl) => matchesType(pointcut.type, typeOf(decl))));
    }
    case "lifecycle":
      return verdict(isLifecycleMethod(shadow.subject.member));
    case "path":
      return verdict(matchesPath(pointcut.glob.replace(/^\.\//, ""), shadow.file.path));
    case "this":
    case "target":
      return matchValue(
        matching,
        pointcut.operand,
        { of: pointcut.kind },
        pointcut.kind === "this" ? shadow.thisType : shadow.targetType,
      );
    case "@this":
      return matchClass(matching, pointcut.operand, { of: "this" }, shadow.thisType);
    case "@target":
      return matchClass(matching, pointcut.operand, { of: "target" }, shadow.targetType);
    case "args":
      return matchArguments(matching, pointcut.operands, matchValue);
    case "@args":
      return matchArguments(matching, pointcut.operands, matchClass);
    case "@annotation":
      return matchUse(pointcut.operand, shadow.subject.annotations);
    case "@withincode":
      return matchUse(pointcut.operand, shadow.withinCode?.annotations ?? []);
    case "@within":
      return matchUse(pointcut.operand, shadow.withinType ? annotationsOf(shadow.withinType) : []);
    case "bean": {
      const { targetType } = shadow;
      const mayBe = targetType && matching.beanNames?.mayBeNamed(targetType, pointcut.glob);
      return mayBe ? { ...NONE, test: { kind: "bean", subject: { of: "target" }, glob: pointcut.glob } } : NONE;
    }
    case "cflow":
    case "cflowbelow": {
      const { key, binds } = pointcut;
      return {
        test: { kind: "flow", key },
        bindings: new Map(binds.map((name) => [name, { kind: "flow", key, name }])),
      };
    }
  }
}

function verdict(matches: boolean | undefined): Match {
  return matches ? ALWAYS : NONE;
}

function bound(test: Test, name: string | undefined, binding: Binding): Match {
  return { test, bindings: name === undefined ? NONE.bindings : new Map([[name, binding]]) };
}

function both(matches: readonly Match[]): Match {
  return {
    test: all(matches.map(({ test }) => test)),
    bindings: new Map(matches.flatMap(({ bindings }) => [...bindings])),
    ambiguous: matches.find(({ ambiguous }) => ambiguous)?.ambiguous,
  };
}

/**
 * Of two annotations the left one wins, so that `@annotation(x) || @within(x)` lets a method override its class.
 * That takes a left side which is sure to hold, since a parameter gets its value from the same place on every run.
 */
function either(matches: readonly Match[]): Match {
  const live = matches.filter(({ test }) => test);
  const [first] = live;
  if (!first || live.length === 1) return first ?? NONE;
  const differs = ([name, binding]: [string, Binding]) =>
    (binding.kind === "value" || first.test !== true) &&
    live.some(({ bindings }) => !isSameBinding(binding, bindings.get(name)));
  return {
    test: any(live.map(({ test }) => test)),
    bindings: first.bindings,
    ambiguous: live.find(({ ambiguous }) => ambiguous)?.ambiguous ?? [...first.bindings].find(differs)?.[0],
  };
}

function isSameBinding(one: Binding, other: Binding | undefined): boolean {
  if (one.kind === "options") return other?.kind === "options" && other.use === one.use;
  if (one.kind === "flow") return other?.kind === "flow" && other.key === one.key;
  return other?.kind === one.kind && JSON.stringify(other.subject) === JSON.stringify(one.subject);
}

function enclosing(decl: TypeDecl | undefined): TypeDecl[] {
  return decl ? [decl, ...enclosing(decl.outer)] : [];
}

/** At an execution, `this` and the target are one object. */
function normal({ shadow }: Matching, subject: Subject): Subject {
  return subject.of === "this" && shadow.designator === "execution" ? { of: "target" } : subject;
}

function matchValue(
  matching: Matching,
  { types, binds }: ValueOperand,
  given: Subject,
  declared: Type | undefined,
): Match {
  if (!declared) return NONE;
  const subject = normal(matching, given);
  const tests =
    binds && matching.ignoresBoundTypes
      ? []
      : types.map((type) => conforms({ context: matching.context, subject }, declared, type));
  return bound(all(tests), binds, { kind: "value", subject });
}

function matchClass(
  matching: Matching,
  { annotation, binds }: AnnotationOperand,
  given: Subject,
  declared: Type | undefined,
): Match {
  if (!declared || !annotation) return verdict(declared !== undefined);
  const subject = normal(matching, given);
  return bound(carries({ context: matching.context, subject }, declared, annotation), binds, {
    kind: "class-options",
    subject,
    annotation,
  });
}

function matchUse({ annotation, binds }: AnnotationOperand, uses: readonly AnnotationUse[]): Match {
  const use = uses.find((one) => one.annotation.key === annotation?.key);
  return use ? bound(true, binds, { kind: "options", use }) : NONE;
}

/** Arguments are counted as declared. Only a rest parameter leaves their number to the run. */
function matchArguments<Operand>(
  matching: Matching,
  operands: readonly (Operand | typeof ANY_NUMBER)[],
  matchOne: (matching: Matching, operand: Operand, subject: Subject, declared: Type) => Match,
): Match {
  const { shadow } = matching;
  const gap = operands.indexOf(ANY_NUMBER);
  const count = gap < 0 ? operands.length : operands.length - 1;
  const hasRest = shadow.parameters.at(-1)?.isRest ?? false;
  const fixed = shadow.parameters.length - Number(hasRest);
  if (gap < 0 ? count < fixed || (count > fixed && !hasRest) : count > fixed && !hasRest) return NONE;
  const enough: Test = !hasRest || (gap >= 0 && count <= fixed) || { kind: "count", count, orMore: gap >= 0 };
  const matches = operands.flatMap((operand, position) => {
    if (operand === ANY_NUMBER) return [];
    const index = gap < 0 || position < gap ? position : position - operands.length + (hasRest ? 0 : fixed);
    return [matchOne(matching, operand, { of: "argument", index }, argumentType(shadow, index))];
  });
  return both([{ ...NONE, test: enough }, ...matches]);
}
