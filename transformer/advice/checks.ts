/** Checks one advice against all that it applies to. */
import type { Context } from "../context.js";
import { labelOf } from "../model/declarations.js";
import { awaited, isAwaitable, promiseKind, supertypesOf } from "../model/hierarchy.js";
import {
  alternativesOf,
  argumentOf,
  describe,
  isNullish,
  isPrimitive,
  mentionsTypeParameter,
  type Type,
} from "../model/types.js";
import { conforms } from "../pointcut/conformance.js";
import type { Matching } from "../pointcut/match.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Advice } from "./aspects.js";
import { located, nameOfAdvice } from "./labels.js";
import { explainNoMatch } from "./no-match.js";
import type { Layer } from "./sites.js";

export interface Application {
  readonly shadow: Shadow;
  readonly layer: Layer;
}

export function checkAdvice(
  matching: Omit<Matching, "shadow">,
  advice: Advice,
  applications: readonly Application[],
  everywhere: readonly Shadow[],
): void {
  const { context } = matching;
  if (applications.length === 0) {
    if (advice.attachedBy) return context.problems.report("idlePointcut", undefined, { pointcut: advice.attachedBy });
    // A library's advice is there for whoever has a use for it.
    const isOffered = advice.member.owner?.library !== undefined || context.model.isOffered;
    return isOffered || !advice.pointcut ? undefined : explainNoMatch(matching, advice, advice.pointcut, everywhere);
  }
  const shadows = applications.map(({ shadow }) => shadow);
  for (const application of applications) checkBindings(context, application);
  checkTarget(context, advice, applications);
  const synchronous =
    promiseKind(advice.member.type) === "always" ? shadows.filter(({ result }) => !isAwaitable(result)) : [];
  if (synchronous.length > 0) {
    // The user can mend their own method, and not a library's advice.
    const isTheirs = advice.place.library !== undefined;
    for (const group of isTheirs ? synchronous.map((shadow) => [shadow]) : [synchronous]) {
      context.problems.report("asyncOnSync", isTheirs ? group[0]?.place : advice.place, {
        advice: nameOfAdvice(advice),
        targets: group.map((shadow) => located(context, shadow)),
        isTheirs,
        hasPointcut: advice.pointcut !== undefined,
      });
    }
  } else if (advice.kind === "Around") checkResult(context, advice, shadows);
}

function checkBindings(context: Context, { shadow, layer: { advice, ambiguous, bindings } }: Application): void {
  const { problems } = context;
  if (ambiguous)
    problems.report("ambiguousBinding", advice.place, { name: ambiguous, target: labelOf(shadow.subject.member) });
  for (const [name, binding] of bindings) {
    if (binding.kind !== "options" || binding.use.options || binding.use.annotation.optionsAreOptional) continue;
    const parameter = advice.parameters.find((one) => one.name === name);
    if (!parameter || parameter.isOptional || parameter.hasDefault || alternativesOf(parameter.type).some(isNullish))
      continue;
    problems.report("missingOptions", binding.use.place, {
      annotation: binding.use.annotation.name,
      advice: nameOfAdvice(advice),
    });
  }
}

/** `JoinPoint<Target>` does not filter, so it must be a type that the target could have. */
function checkTarget(context: Context, advice: Advice, applications: readonly Application[]): void {
  const joinPoint = advice.takesJoinPoint && advice.role === "aspect" ? advice.member.parameters[0]?.type : undefined;
  const stated = joinPoint?.kind === "named" ? joinPoint.args.at(-1) : undefined;
  if (!stated || stated.kind === "open") return;
  const couldBe = (target: Type) =>
    context.model.isAssignable(target, stated) ||
    conforms({ context, subject: { of: "target" }, lenient: true }, target, stated);
  const isNamed = (type: Type) => alternativesOf(type).every(({ kind }) => kind === "named");
  const unfit = applications.filter(
    ({ shadow: { targetType } }) =>
      targetType && isNamed(stated) && !couldBe(targetType) && !fitsByShape(targetType, stated),
  );
  if (unfit.length === 0) return;
  context.problems.report("wrongTarget", advice.place, {
    advice: nameOfAdvice(advice),
    type: describe(stated),
    targets: unfit.map(({ shadow }) => located(context, shadow)),
  });
}

function fitsByShape(target: Type, stated: Type): boolean {
  const membersIn = (type: Type) =>
    supertypesOf(type).flatMap(({ decl }) =>
      decl.members.filter((member) => member.kind !== "constructor" && !member.isStatic),
    );
  const names = new Set(membersIn(target).map(({ name }) => name));
  return alternativesOf(stated).some((one) =>
    membersIn(one).every(({ name, isOptional }) => isOptional || names.has(name)),
  );
}

function checkResult(context: Context, advice: Advice, shadows: readonly Shadow[]): void {
  const { member } = advice;
  const valued = shadows.filter(
    ({ subject, result, designator }) =>
      (subject.member.kind !== "constructor" || designator === "call") &&
      !isPrimitive(awaited(result), "void", "undefined", "never"),
  );
  const fits = (from: Type, to: Type) => {
    if (from.kind === "open" || isPrimitive(from, "never") || mentionsTypeParameter(from) || mentionsTypeParameter(to))
      return true;
    return (
      context.model.isAssignable(from, to) ??
      conforms({ context, subject: { of: "outcome" }, lenient: true }, from, to) === true
    );
  };
  const refuse = (says: string, unfit: readonly Shadow[]) => {
    const targets = unfit.map((shadow) => `${describe(shadow.result)} of ${located(context, shadow)}`);
    if (targets.length > 0)
      context.problems.report("wrongResult", advice.place, { advice: nameOfAdvice(advice), says, targets });
    return targets.length > 0;
  };

  const returnsPlainly = ({ result, subject, designator }: Shadow) =>
    promiseKind(member.type) === "never" &&
    promiseKind(result) === "always" &&
    !(designator === "execution" && subject.member.body?.async);
  const unfit = member.statesType
    ? valued.filter((shadow) => returnsPlainly(shadow) || !fits(awaited(member.type), awaited(shadow.result)))
    : [];
  if (refuse(`returns ${describe(member.type)}`, unfit)) return;

  const expected = argumentOf(
    member.parameters[0]?.type,
    advice.role === "aspect" ? "ProceedingJoinPoint" : "InvocationContext",
  );
  const isExpected = (result: Type) => !expected || isPrimitive(awaited(expected), "void") || fits(result, expected);
  if (
    expected &&
    refuse(
      `expects proceed() to give ${describe(expected)}`,
      valued.filter(({ result }) => !isExpected(result)),
    )
  )
    return;

  const dropsResult =
    !member.statesType && isPrimitive(awaited(member.type), "void") && member.contextUses?.mentionsProceed;
  const losing = dropsResult ? valued.filter(({ result }) => awaited(result).kind !== "open") : [];
  if (losing.length > 0)
    context.problems.report("lostResult", advice.place, {
      advice: nameOfAdvice(advice),
      targets: losing.map((shadow) => located(context, shadow)),
    });
}
