import type { Context } from "../context.js";
import { partsOf, type Pointcut } from "../pointcut/pattern.js";
import { resolveFreePointcut } from "../pointcut/resolve.js";
import type { Advice } from "./aspects.js";
import type { Interception } from "./interception.js";
import { PHASES } from "./interceptors.js";

/** The interceptors that the plugin's options attach by pointcut. */
export function attachedAdvice(context: Context, interception: Interception): (Advice & { pointcut: Pointcut })[] {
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
      .flatMap((decl) => interception.interceptors.get(decl) ?? [])
      .flatMap(({ decl, methods }) => {
        if (PHASES.slice(1).some((phase) => methods[phase].length > 0)) {
          problems.report("idleLifecycle", decl.place, {
            interceptor: decl.name,
            reason: `${source} attaches it only to methods`,
            fix: "Move its lifecycle methods to another interceptor.",
          });
        }
        return methods.AroundInvoke.map((advice) => ({ ...advice, pointcut, attachedBy: text }));
      });
  });
}
