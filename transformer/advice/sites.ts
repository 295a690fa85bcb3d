/** Matches every advice against every join point. */
import { append, type Context } from "../context.js";
import type { TypeDecl } from "../model/declarations.js";
import { awaited, superclassesOf } from "../model/hierarchy.js";
import { UNKNOWN } from "../model/types.js";
import { conforms } from "../pointcut/conformance.js";
import { match } from "../pointcut/match.js";
import { Execution, type Shadow } from "../pointcut/shadow.js";
import { all, type Binding, type Test } from "../pointcut/test.js";
import type { Advice, Aspect } from "./aspects.js";
import { checkAdvice } from "./checks.js";

/** One advice at one join point. */
export interface Layer {
  readonly advice: Advice;
  readonly test: Test;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly ambiguous?: string;
}

export interface Site {
  readonly shadow: Shadow;
  /** Outer to inner. */
  readonly layers: readonly Layer[];
}

export function findSites(context: Context, aspects: readonly Aspect[]): Site[] {
  const advice = aspects.flatMap((aspect) => aspect.advice);
  if (advice.length === 0) return [];
  const shadows = shadowsOf(context, aspects);
  const sites = shadows
    .map((shadow) => ({ shadow, layers: advice.flatMap((one) => layerAt(context, shadow, one) ?? []) }))
    .filter(({ layers }) => layers.length > 0);

  const applications = new Map<Advice, { shadow: Shadow; layer: Layer }[]>();
  for (const { shadow, layers } of sites)
    for (const layer of layers) append(applications, layer.advice, { shadow, layer });
  for (const one of advice) checkAdvice(context, one, applications.get(one) ?? [], shadows);
  return sites;
}

function layerAt(context: Context, shadow: Shadow, advice: Advice): Layer | undefined {
  const { test, bindings, ambiguous } = match({ context, shadow }, advice.pointcut);
  const { outcome } = advice;
  if (!test) return undefined;
  if (!outcome) return { advice, test, bindings, ambiguous };
  const subject = { of: "outcome" } as const;
  const declared = advice.kind === "AfterReturning" ? awaited(shadow.result) : UNKNOWN;
  const filter = conforms({ context, subject, lenient: true }, declared, outcome.type);
  return filter
    ? {
        advice,
        test: all([test, filter]),
        bindings: new Map(bindings).set(outcome.name, { kind: "value", subject }),
        ambiguous,
      }
    : undefined;
}

/** The code of aspects is never advised, nor are named pointcuts, which never run. */
function shadowsOf(context: Context, aspects: readonly Aspect[]): Shadow[] {
  const exempt = new Set(
    aspects
      .flatMap(({ decl }) => superclassesOf(decl).map((type) => type.decl))
      .filter((decl) => isPartOfAspect(context, decl)),
  );
  const isExempt = (decl: TypeDecl | undefined): boolean =>
    decl !== undefined && (exempt.has(decl) || isExempt(decl.outer));
  return context.model.files.flatMap((file) =>
    [...file.classes.filter((decl) => !isExempt(decl)).flatMap((decl) => decl.members), ...file.functions]
      .filter((member) => member.isImplemented && !member.markers.some(({ name }) => name === "Pointcut"))
      .map((member) => new Execution(member, file)),
  );
}

/** An ordinary class that an aspect happens to extend stays advisable. */
function isPartOfAspect(context: Context, decl: TypeDecl): boolean {
  const isAspect = (one: TypeDecl) => one.markers.some(({ name }) => name === "Aspect");
  return isAspect(decl) || context.classesOf(decl).every((one) => one === decl || isAspect(one) || one.isAbstract);
}
