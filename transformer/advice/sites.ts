/** Matches all advice and interceptors against every join point. */
import { append, type Context } from "../context.js";
import { remember } from "../lazy.js";
import { awaited } from "../model/hierarchy.js";
import type { AnnotationUse } from "../model/markers.js";
import { UNKNOWN } from "../model/types.js";
import { conforms } from "../pointcut/conformance.js";
import { match, mayMatch, type BeanNames, type Matching } from "../pointcut/match.js";
import { flowsOf, usagePatternsOf, type Flow, type Pointcut, type UsagePattern } from "../pointcut/pattern.js";
import type { Shadow } from "../pointcut/shadow.js";
import { all, type Binding, type Test } from "../pointcut/test.js";
import type { Advice, AdviceKind, Aspect } from "./aspects.js";
import { withoutRepeats } from "./attached.js";
import { checkAdvice, type Application } from "./checks.js";
import { interceptorLayers, type Grouped } from "./intercepted.js";
import { GROUPS, type Group, type Interception } from "./interception.js";
import { lint } from "./lints.js";
import { applyRules, readRules } from "./rules.js";
import { shadowsOf } from "./shadows.js";

/** One advice at one join point. */
export interface Layer {
  readonly kind: AdviceKind;
  readonly advice: Advice;
  /** How it came to be here. Absent with `flow`. */
  readonly group?: Group;
  /** The layer does not call the advice. It marks the start of a control flow that the advice's pointcut names. */
  readonly flow?: Flow;
  readonly test: Test;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly ambiguous?: string;
  /** For an interceptor, those that `InvocationContext.binding` knows. */
  readonly annotations?: readonly AnnotationUse[];
}

export interface Site {
  readonly shadow: Shadow;
  /** Outer to inner. */
  readonly layers: readonly Layer[];
}

type Matched = Advice & { readonly pointcut: Pointcut };

export function findSites(
  context: Context,
  aspects: readonly Aspect[],
  interception: Interception,
  beanNames: BeanNames,
): { sites: Site[]; usagePatterns: UsagePattern[] } {
  const { model, roster } = context;
  const advice = aspects.flatMap((aspect) => aspect.advice);
  const attached = interception.attached.filter(({ phase }) => phase === "AroundInvoke");
  const rules = readRules(context, aspects);
  const flows = [...attached, ...advice].flatMap((one) => flowsOf(one.pointcut).map((flow) => ({ advice: one, flow })));
  const intercepts =
    interception.interceptors.size > 0 ||
    model.classes.some(
      (decl) =>
        decl.file?.erasable.length &&
        decl.members.some(({ markers }) => markers.some(({ name }) => name === "AroundInvoke")),
    );
  const pointcuts = [...advice, ...rules, ...flows.map(({ flow }) => flow)].map(({ pointcut }) => pointcut);
  const usagePatterns = pointcuts.flatMap(usagePatternsOf);
  const shadows = pointcuts.length > 0 || intercepts ? shadowsOf(context, aspects, usagePatterns) : [];
  applyRules(context, rules, shadows);

  const orders = new Map([...aspects, ...interception.interceptors.values()].map(({ decl, order }) => [decl, order]));
  const byGroup = (a: Grouped, b: Grouped) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group);
  const byOrder = ({ advice: a }: Grouped, { advice: b }: Grouped) =>
    Math.sign((orders.get(a.holder) ?? 0) - (orders.get(b.holder) ?? 0)) ||
    (roster.positions.get(a.holder) ?? 0) - (roster.positions.get(b.holder) ?? 0);
  const adviceFor = indexByName(advice);
  const selecting = new Set<Advice>();
  const sites = shadows.flatMap((shadow) => {
    const matching = { context, shadow, beanNames };
    const isExecution = shadow.designator === "execution";
    const layers: Grouped[] = [
      ...(intercepts && isExecution ? interceptorLayers(context, interception, shadow) : []),
      ...(isExecution ? interception.attachableTo(shadow.subject.member) : []).flatMap(
        (one) => layerAt(matching, one, "attached") ?? [],
      ),
    ];
    for (const one of adviceFor(shadow)) {
      const layer = layerAt(matching, one, "bound");
      if (layer) layers.push(layer);
    }
    for (const layer of layers) if (layer.group === "attached") selecting.add(layer.advice);
    layers.sort((a, b) => byGroup(a, b) || (a.group === "bound" ? byOrder(a, b) : 0));
    // `cflow` takes in the advice of its own join point, and `cflowbelow` only the body.
    const entries = flows.flatMap(({ advice: one, flow }): Layer[] => {
      const entry = match(matching, flow.pointcut);
      return entry.test ? [{ ...entry, kind: "Around", advice: one, flow }] : [];
    });
    const chain = [
      ...entries.filter(({ flow }) => flow?.kind === "cflow"),
      ...(attached.length > 0 ? withoutRepeats(layers) : layers),
      ...entries.filter(({ flow }) => flow?.kind === "cflowbelow"),
    ];
    return chain.length > 0 ? [{ shadow, layers: chain }] : [];
  });

  // A pointcut whose methods all get the interceptor in another way still matches something.
  const idle = attached.filter((one) => !selecting.has(one));
  const applications = new Map<Advice, Application[]>([...idle, ...advice].map((one) => [one, []]));
  for (const { shadow, layers } of sites)
    for (const layer of layers) if (!layer.flow) append(applications, layer.advice, { shadow, layer });
  for (const [one, applied] of applications) checkAdvice({ context, beanNames }, one, applied, shadows);
  lint(context, { interception, applications, sites, flows });
  return { sites, usagePatterns };
}

/** Members share few names, so what a name rules out is worked out once. */
function indexByName(advice: readonly Matched[]): (shadow: Shadow) => readonly Matched[] {
  const known = new Map<string, readonly Matched[]>();
  return ({ designator, subject: { member } }) =>
    remember(known, `${designator} ${member.kind} ${member.name}`, () =>
      advice.filter(({ pointcut }) => mayMatch(pointcut, designator, member)),
    );
}

function layerAt(matching: Matching, advice: Matched, group: Grouped["group"]): Grouped | undefined {
  const { context, shadow } = matching;
  const { test, bindings, ambiguous } = match(matching, advice.pointcut);
  if (!test) return undefined;
  const { kind, outcome, role } = advice;
  if (!outcome) {
    const annotations = role === "aspect" ? undefined : shadow.subject.allAnnotations;
    return { test, bindings, ambiguous, kind, advice, group, annotations };
  }
  const subject = { of: "outcome" } as const;
  const filter = conforms(
    { context, subject, lenient: true },
    kind === "AfterReturning" ? awaited(shadow.result) : UNKNOWN,
    outcome.type,
  );
  if (!filter) return undefined;
  const withOutcome = new Map(bindings).set(outcome.name, { kind: "value", subject });
  return { test: all([test, filter]), bindings: withOutcome, ambiguous, kind, advice, group };
}
