/** `@DeclareError` and `@DeclareWarning`: pointcuts that become diagnostics. */
import type { Context } from "../context.js";
import { labelOf } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import { stringArgument } from "../model/marker-options.js";
import { match } from "../pointcut/match.js";
import { partsOf, type Pointcut } from "../pointcut/pattern.js";
import { resolvePointcut } from "../pointcut/resolve.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Aspect } from "./aspects.js";

export interface Rule {
  readonly name: string;
  readonly severity: "declaredError" | "declaredWarning";
  readonly pointcut: Pointcut;
  readonly message: string;
}

const DYNAMIC: readonly Pointcut["kind"][] = [
  "this",
  "target",
  "args",
  "@this",
  "@target",
  "@args",
  "cflow",
  "cflowbelow",
  "bean",
];

export function readRules(context: Context, aspects: readonly Aspect[]): Rule[] {
  return aspects.flatMap(({ decl: self }) =>
    membersOf(self).flatMap(({ member }) =>
      member.markers.flatMap((marker): Rule | [] => {
        if (marker.name !== "DeclareError" && marker.name !== "DeclareWarning") return [];
        const pointcut = resolvePointcut(context, { member, marker, self, formals: [], hint: () => "" });
        const message = stringArgument(context, marker, 1);
        const dynamic = pointcut && partsOf(pointcut).find(({ kind }) => DYNAMIC.includes(kind));
        if (dynamic)
          context.problems.report("dynamicRule", marker.args[0]?.place, {
            marker: marker.name,
            designator: dynamic.kind,
          });
        if (!pointcut || message === undefined || dynamic) return [];
        return {
          name: `${self.name}.${member.name}`,
          severity: marker.name === "DeclareError" ? "declaredError" : "declaredWarning",
          pointcut,
          message,
        };
      }),
    ),
  );
}

export function applyRules(context: Context, rules: readonly Rule[], shadows: readonly Shadow[]): void {
  for (const shadow of rules.length > 0 ? shadows : []) {
    const broken = rules.filter(({ pointcut }) => match({ context, shadow }, pointcut).test);
    for (const severity of new Set(broken.map((rule) => rule.severity))) {
      const subject = `${shadow.designator} of ${labelOf(shadow.subject.member)}`;
      context.problems.report(severity, shadow.place, {
        subject,
        rules: broken.filter((rule) => rule.severity === severity),
      });
    }
  }
}
