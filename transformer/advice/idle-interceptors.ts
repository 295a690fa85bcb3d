/** Reports interceptors that are attached where they could never be called. */
import type { Context } from "../context.js";
import { isCallback, isMarked, labelOf, markerOf, type Member, type TypeDecl } from "../model/declarations.js";
import { lifetimeOf } from "../wiring/class-beans.js";
import type { Interception } from "./interception.js";
import { LIFECYCLE_PHASES, PHASES, type Interceptor } from "./interceptors.js";

export function checkInterceptors(context: Context, interception: Interception, decl: TypeDecl): void {
  for (const member of decl.members.filter(isMarked)) checkMember(context, interception, decl, member);
  const idle = interception.ofClass(decl).find((one) => hasLifecycle(one) && one.methods.AroundInvoke.length === 0);
  const mayBeBean = context.options.discovery === "all" || decl.isAbstract || context.classesOf(decl).some(lifetimeOf);
  if (idle && !mayBeBean)
    context.problems.report("idleLifecycle", decl.place, {
      interceptor: idle.decl.name,
      reason: `${decl.name} is not a bean`,
      fix: `Mark ${decl.name} @Singleton, @Transient or @RequestScoped.`,
    });
}

function checkMember({ problems }: Context, interception: Interception, decl: TypeDecl, member: Member): void {
  const added = interception.addedBy(member, decl);
  const [first] = added;
  if (!first) return;
  const place = markerOf(member, "Interceptors")?.place ?? member.annotations[0]?.place ?? member.place;
  const isWrapped = member.kind === "method" && interception.wraps(member, decl);
  const phase = isCallback(member) ? "AroundTimeout" : isWrapped && "AroundInvoke";
  // One with no method at all is reported where it is declared.
  const unfit = phase && added.find((one) => !hasLifecycle(one) && one.methods[phase].length === 0 && hasAny(one));
  if (unfit)
    return problems.report("badInterceptor", place, {
      reason: `${unfit.decl.name} would not run on ${labelOf(member)}, which is ${isWrapped ? "no" : "a"} timer callback.`,
      fix: `Give ${unfit.decl.name} an @${phase} method.`,
    });
  if (!phase && ["method", "getter", "setter"].includes(member.kind) && !isMisplaced(member))
    return problems.report("badInterceptor", place, {
      reason: `${first.decl.name} would not run on ${labelOf(member)}: interceptors do not wrap accessors or lifecycle callbacks.`,
      fix: "Move the work to an ordinary method, or advise this one with an aspect.",
    });
  const idle = added.find(hasLifecycle);
  if (idle)
    problems.report("idleLifecycle", place, {
      interceptor: idle.decl.name,
      reason: `it is attached only to the method ${labelOf(member)}`,
      fix: `Attach it to the class ${decl.name}, or move its lifecycle methods to another interceptor.`,
    });
}

function hasLifecycle({ methods }: Interceptor): boolean {
  return LIFECYCLE_PHASES.some((phase) => methods[phase].length > 0);
}

function hasAny({ methods }: Interceptor): boolean {
  return PHASES.some((phase) => methods[phase].length > 0);
}

/** The check of each marker's place has reported it already. */
function isMisplaced(member: Member): boolean {
  const isLifecycle = markerOf(member, "PostConstruct") ?? markerOf(member, "PreDestroy");
  return markerOf(member, "Interceptors") !== undefined && (member.kind !== "method" || isLifecycle !== undefined);
}
