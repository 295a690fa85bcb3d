/** The mistakes that Java's containers pass over in silence. */
import type { Context } from "../context.js";
import { labelOf, type TypeDecl } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import type { Flow } from "../pointcut/pattern.js";
import type { Advice } from "./aspects.js";
import type { Application } from "./checks.js";
import { nameOfAdvice } from "./labels.js";
import { checkInterceptors } from "./idle-interceptors.js";
import type { Interception } from "./interception.js";
import type { Site } from "./sites.js";
import { checkAnnotationsAreUsed } from "./unused-annotations.js";

interface Findings {
  readonly interception: Interception;
  readonly applications: ReadonlyMap<Advice, readonly Application[]>;
  readonly sites: readonly Site[];
  readonly flows: readonly { readonly advice: Advice; readonly flow: Flow }[];
}

export function lint(context: Context, findings: Findings): void {
  const { model, problems } = context;
  const { interception, applications, sites, flows } = findings;
  const interceptors = [...interception.interceptors.values()];
  for (const advice of [
    ...applications.keys(),
    ...interceptors.flatMap(({ methods }) => Object.values(methods).flat()),
  ])
    checkProceeds(context, advice);
  for (const [advice, applied] of applications) checkRecursion(context, advice, applied);
  for (const decl of interceptors.length > 0 ? model.classes : []) checkInterceptors(context, interception, decl);

  const entered = new Set(sites.flatMap(({ layers }) => layers.map(({ flow }) => flow)));
  for (const { advice, flow } of flows) {
    if (!entered.has(flow) && advice.member.file)
      problems.report("noMatch", advice.place, { advice: nameOfAdvice(advice), part: `what its ${flow.kind} holds` });
  }
  if (model.isOffered) return;
  const used = new Set([...applications.keys()].map(({ holder }) => holder));
  for (const decl of interceptors.length > 0 ? model.classes : [])
    for (const holder of interception.interceptorsOf(decl)) used.add(holder);
  for (const { decl, bindings } of interceptors) {
    const isAttached = interception.attached.some(({ holder }) => holder === decl);
    if (!decl.file || (bindings.length === 0 && !isAttached) || used.has(decl)) continue;
    problems.report("noMatch", decl.place, {
      advice: decl.name,
      hint: isAttached
        ? "The plugin's options attach it to no timer callback."
        : `No method carries ${bindings.map(({ name }) => `@${name}`).join(" and ")}.`,
    });
  }
  checkAnnotationsAreUsed(context, interception, sites);
}

function checkProceeds({ problems }: Context, advice: Advice): void {
  const { kind, member, takesJoinPoint, place } = advice;
  if (kind === "Around" && member.body && !(takesJoinPoint && member.contextUses?.mentionsProceed))
    problems.report("neverProceeds", place, { advice: labelOf(member) });
}

/** An interceptor's own instance differs from target to target, so only a call on the same target is sure to loop. */
function checkRecursion(context: Context, advice: Advice, applications: readonly Application[]): void {
  const { member, role } = advice;
  const always = applications
    .filter(({ shadow, layer }) => shadow.designator === "execution" && layer.test === true)
    .map(({ shadow }) => shadow.subject);
  const names = new Set(always.map((subject) => subject.member.name));
  const calls =
    member.body && names.size > 0
      ? member.file?.usages((designator, name) => designator === "call" && names.has(name), member.body.body)
      : undefined;
  for (const call of calls ?? []) {
    const reached = always.filter((subject) => subject.all.some((signature) => signature.member === call.member));
    // Behind a type such as `Set` there is most likely something that the project did not write.
    if (reached.length === 0 || !call.member.file) continue;
    const { owner, isStatic } = call.member;
    const isAdvisedIn = (decl: TypeDecl) =>
      membersOf(decl).some((one) => reached.some((subject) => subject.member === one.member));
    const isAlwaysAdvised =
      !owner || isStatic || context.classesOf(owner).every((decl) => decl.isAbstract || isAdvisedIn(decl));
    const isSure = isAlwaysAdvised && !call.isConditional && (role !== "interceptor" || call.isOnContext);
    context.problems.report(isSure ? "callsItself" : "mayCallItself", call.place, {
      advice: nameOfAdvice(advice),
      target: labelOf(call.member),
    });
  }
}
