/** The advice and interceptors that the plan does not put at a join point, and why. */
import { isAdviceMarker, type Advice } from "../advice/aspects.js";
import { isCallback, labelOf, markerOf, type Marked, type Member, type TypeDecl } from "../model/declarations.js";
import { annotationsOf, awaited, membersOf, superclassesOf } from "../model/hierarchy.js";
import { describe } from "../model/types.js";
import type { Pointcut } from "../pointcut/pattern.js";
import type { Shadow } from "../pointcut/shadow.js";
import { withArticle } from "../words.js";
import type { Failure, Miss } from "./descriptions.js";
import { failuresOf, type Failures } from "./failures.js";
import type { Insight } from "./index.js";

/** The nearest first. */
export function missesAt(insight: Insight, shadow: Shadow, heir: TypeDecl | undefined): Miss[] {
  const { weaving, naming, analysis } = insight;
  const { roster } = analysis.context;
  const applied = [...weaving.timeoutUsesAt(shadow, heir), ...weaving.usesAt(shadow, heir)].map(({ advice }) => advice);
  const misses = weaving.advisers().flatMap((decl): (Miss & Failures)[] => {
    const holder = naming.ofClass(decl);
    const whole = { holder, at: naming.locate(decl.place) };
    if (roster.disabled.has(decl))
      return [{ ...whole, ...because("disabled", 'the plugin option "disable" lists it') }];
    if (roster.interceptors.has(decl)) {
      const isThere = applied.some((advice) => advice.holder === decl);
      return isThere ? [] : [{ ...whole, ...interceptorFailures(insight, decl, shadow, heir) }];
    }
    const all = analysis.aspects.find((aspect) => aspect.decl === decl)?.advice ?? [];
    const named = (member: Member, place: Member["place"]) => ({
      holder,
      method: member.name,
      at: naming.locate(place),
    });
    return [
      ...all
        .filter((advice) => !applied.includes(advice))
        .map((advice) => ({ ...named(advice.member, advice.place), ...adviceFailures(insight, advice, shadow, heir) })),
      ...brokenAdviceOf(decl, all).map((member) => ({
        ...named(member, member.place),
        ...because("broken", "it has an error", 1),
      })),
    ];
  });
  return misses
    .sort((a, b) => b.nearness - a.nearness)
    .map(({ holder, method, at, failures }) => ({ holder, method, at, failures }));
}

/** The methods that are marked as advice, but that the plan left out for an error. */
export function brokenAdviceOf(aspect: TypeDecl, read: readonly Advice[]): Member[] {
  const isLeftOut = ({ markers }: Member) =>
    markers.some((marker) => isAdviceMarker(marker) && !read.some((advice) => advice.marker === marker));
  return membersOf(aspect).flatMap(({ member }) => (isLeftOut(member) ? [member] : []));
}

function because(cause: Failure["cause"], reason: string, nearness = 0): Failures {
  return { failures: [{ cause, reason }], nearness };
}

function adviceFailures(
  { weaving }: Insight,
  advice: Advice & { readonly pointcut: Pointcut },
  shadow: Shadow,
  heir: TypeDecl | undefined,
): Failures {
  const found = failuresOf(weaving, shadow, advice.pointcut);
  if (found.failures.length > 0) return found;
  const { outcome } = advice;
  if (!outcome || weaving.usesAt(shadow).some((use) => use.advice === advice))
    return because("object", `its run-time test never passes for ${withArticle(heir?.name ?? "target")}`, 3);
  const types = `is ${describe(outcome.type)}, and the result is ${describe(awaited(shadow.result))}`;
  return because("outcome", `its pointcut matches, but its parameter ${outcome.name} ${types}`, 3);
}

function interceptorFailures(insight: Insight, decl: TypeDecl, shadow: Shadow, heir: TypeDecl | undefined): Failures {
  const { context, wiring } = insight.analysis;
  const { interception } = wiring;
  const { member } = shadow.subject;
  const owner = heir ?? member.owner;
  const label = labelOf(member);
  if (shadow.usage) return because("joinPoint", "interceptors wrap executions, not calls or accesses");
  if (member.kind !== "method" && member.kind !== "function") {
    const isAround = owner && interception.lifecycleOf(owner, "AroundConstruct").some(({ holder }) => holder === decl);
    return member.kind === "constructor" && isAround
      ? because("lifecycle", "its @AroundConstruct runs when a container makes the bean, outside all of this", 2)
      : because("memberKind", `interceptors do not wrap ${withArticle(member.kind)}`);
  }
  const phase = isCallback(member) ? "AroundTimeout" : "AroundInvoke";
  const interceptor = interception.interceptors.get(decl);
  if (!interceptor?.methods[phase].length) return because("joinPoint", `it has no @${phase} method`);
  if (phase === "AroundInvoke" && owner && !interception.wraps(member, owner))
    return because("lifecycle", `${label} is a lifecycle method, which @AroundInvoke does not wrap`);

  const line = owner ? superclassesOf(owner).map((type) => type.decl) : [];
  const excluded = (marker: "ExcludeDefaultInterceptors" | "ExcludeClassInterceptors", among: readonly Marked[]) =>
    among.some((one) => markerOf(one, marker))
      ? because("excluded", `@${marker} keeps it from ${label}`, 2)
      : undefined;
  const ofObjects = member.isStatic
    ? because("modifier", `${label} is static, so only its own marks count`, 2)
    : undefined;
  const ways: Failures[] = [];
  if (context.roster.defaults.includes(decl))
    ways.push(
      excluded("ExcludeDefaultInterceptors", [member, ...line]) ??
        ofObjects ??
        because("unattached", `it is a default interceptor, and ${owner?.name ?? label} is no bean of this project`),
    );
  const lister = line.find((one) =>
    markerOf(one, "Interceptors")?.args.some((arg) => arg.kind === "class" && arg.decl === decl),
  );
  if (lister)
    ways.push(
      excluded("ExcludeClassInterceptors", [member]) ??
        ofObjects ??
        because("unattached", `a subclass's @Interceptors replaces the list of ${lister.name}`, 2),
    );
  if (interceptor.bindings.length > 0) {
    const uses = [...shadow.subject.annotations, ...(owner && !member.isStatic ? annotationsOf(owner) : [])];
    const lacking = interceptor.bindings.filter(({ key }) => !uses.some(({ annotation }) => annotation.key === key));
    const names = lacking.map(({ name }) => `@${name}`).join(" or ");
    const nearness = interceptor.bindings.length - lacking.length;
    if (lacking.length > 0) ways.push(because("annotation", `${label} has no ${names}, which binds it`, nearness));
  }
  const attached = interception.attached.filter((one) => one.holder === decl && one.phase === phase);
  for (const pointcut of new Set(attached.map((one) => one.pointcut)))
    ways.push(failuresOf(insight.weaving, shadow, pointcut));
  const failures = ways.flatMap((way) => way.failures);
  if (failures.length === 0) return because("unattached", `no list, binding or plugin option attaches it to ${label}`);
  return { failures, nearness: Math.max(...ways.map(({ nearness }) => nearness)) };
}
