import type { Context } from "../context.js";
import type { TypeDecl } from "../model/declarations.js";
import { partsOf, type Pointcut } from "../pointcut/pattern.js";
import { resolveFreePointcut } from "../pointcut/resolve.js";
import { all, any, not } from "../pointcut/test.js";
import type { Advice } from "./aspects.js";
import type { Grouped } from "./intercepted.js";
import { CALL_PHASES, LIFECYCLE_PHASES, type CallPhase, type Interceptor } from "./interceptors.js";

export type Attached = Advice & { readonly pointcut: Pointcut; readonly phase: CallPhase };

/** The interceptors that the plugin's options attach by pointcut. */
export function attachedAdvice(context: Context, enabled: ReadonlyMap<TypeDecl, Interceptor>): Attached[] {
  const { problems, roster } = context;
  return roster.attached.flatMap(({ pointcut: text, interceptors }) => {
    const source = `the pointcut "${text}" of the plugin option "interceptors"`;
    const pointcut = resolveFreePointcut({ context, locate: () => undefined, detail: `In ${source}.` }, text);
    if (!pointcut) return [];
    if (partsOf(pointcut).some(({ kind }) => kind === "call" || kind === "get" || kind === "set")) {
      return (
        problems.report("badInterceptor", undefined, {
          reason: `Interceptors wrap executions, so ${source} cannot use call, get or set.`,
          fix: "Write an aspect for those.",
        }) ?? []
      );
    }
    return interceptors
      .flatMap((decl) => enabled.get(decl) ?? [])
      .flatMap(({ decl, methods }) => {
        if (LIFECYCLE_PHASES.some((phase) => methods[phase].length > 0)) {
          problems.report("idleLifecycle", decl.place, {
            interceptor: decl.name,
            reason: `${source} attaches it only to methods`,
            fix: "Move its lifecycle methods to another interceptor.",
          });
        }
        return CALL_PHASES.flatMap((phase) =>
          methods[phase].map((advice) => ({ ...advice, pointcut, phase, attachedBy: text })),
        );
      });
  });
}

/** An interceptor that a pointcut attaches, and something else too, runs once: at its outermost place that applies. */
export function withoutRepeats(layers: readonly Grouped[]): Grouped[] {
  return layers.flatMap((layer, index) => {
    const { holder, member } = layer.advice;
    const outer = layers
      .slice(0, index)
      .filter(({ advice }) => advice.holder === holder && advice.member === member)
      .filter(({ group }) => group === "attached" || layer.group === "attached");
    const test = outer.length > 0 ? all([layer.test, not(any(outer.map((one) => one.test)))]) : layer.test;
    return test ? [{ ...layer, test }] : [];
  });
}
