/** Lists the places where join points arise. */
import type { Context } from "../context.js";
import { markerOf, type TypeDecl } from "../model/declarations.js";
import { superclassesOf } from "../model/hierarchy.js";
import type { Designator } from "../model/usages.js";
import { namesUsage, type UsagePattern } from "../pointcut/pattern.js";
import { Execution, UsageShadow, type Shadow } from "../pointcut/shadow.js";
import type { Aspect } from "./aspects.js";

/** The code of aspects and interceptors is never advised. Calls and accesses are looked at only if a pointcut could name them. */
export function shadowsOf(context: Context, aspects: readonly Aspect[], patterns: readonly UsagePattern[]): Shadow[] {
  const { roster, model } = context;
  const advisers = [...aspects.map(({ decl }) => decl), ...roster.disabled, ...roster.interceptors];
  const isAdviser = (decl: TypeDecl) => markerOf(decl, "Aspect") !== undefined || roster.interceptors.has(decl);
  // An ordinary class that an aspect happens to extend stays advisable.
  const isPartOfAdviser = (decl: TypeDecl) =>
    isAdviser(decl) || context.classesOf(decl).every((one) => one === decl || isAdviser(one) || one.isAbstract);
  const exempt = new Set(
    advisers.flatMap((decl) => superclassesOf(decl).map((type) => type.decl)).filter(isPartOfAdviser),
  );
  const isExempt = (decl: TypeDecl | undefined): boolean =>
    decl !== undefined && (exempt.has(decl) || isExempt(decl.outer));

  const isWanted = (designator: Designator, name: string) => namesUsage(patterns, designator, name);
  return model.files.flatMap((file) => {
    const members = [
      ...file.classes.filter((decl) => !isExempt(decl)).flatMap((decl) => decl.members),
      ...file.functions,
    ];
    const usages = patterns.length > 0 ? file.usages(isWanted) : [];
    const isAdvice = (member: (typeof members)[number] | undefined) =>
      member?.markers.some(({ name }) => name === "Pointcut" || name === "AroundInvoke" || name === "AroundTimeout");
    return [
      ...members
        .filter((member) => member.isImplemented && !isAdvice(member))
        .map((member) => new Execution(member, file)),
      ...usages
        .filter(({ within }) => !isExempt(within.decl) && !isAdvice(within.member))
        .map((usage) => new UsageShadow(usage, file)),
    ];
  });
}
