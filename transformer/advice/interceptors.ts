/** Reads interceptor classes, and the intercepting methods that a target has of its own. */
import type { Context } from "../context.js";
import { labelOf, markerOf, type Member, type TypeDecl } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import { markerOption } from "../model/marker-options.js";
import type { AnnotationDecl } from "../model/markers.js";
import { isOurs } from "../model/types.js";
import { orderOf, type Advice } from "./aspects.js";

export const LIFECYCLE_PHASES = ["AroundConstruct", "PostConstruct", "PreDestroy"] as const;
export const CALL_PHASES = ["AroundInvoke", "AroundTimeout"] as const;
export const PHASES = [...CALL_PHASES, ...LIFECYCLE_PHASES] as const;
export type CallPhase = (typeof CALL_PHASES)[number];
export type Phase = (typeof PHASES)[number];

export interface Interceptor {
  readonly decl: TypeDecl;
  readonly order: number;
  /** It applies where all of these do. */
  readonly bindings: readonly AnnotationDecl[];
  /** The topmost class's first. */
  readonly methods: Readonly<Record<Phase, readonly Advice[]>>;
}

export function takesContext({ parameters: [first] }: Member): boolean {
  return first !== undefined && isOurs(first.type, "InvocationContext");
}

export function readInterceptor(context: Context, decl: TypeDecl): Interceptor {
  const marker = markerOf(decl, "Interceptor");
  const listed = (marker && markerOption(context, marker, "bindings", "array")?.items) ?? [];
  const bindings = listed.flatMap((item) =>
    item.kind === "annotation"
      ? [item.decl]
      : (context.problems.report("notConstant", item.place, { what: "The bindings of @Interceptor" }) ?? []),
  );
  const methods = Object.fromEntries(
    PHASES.map((phase) => [phase, methodsOf(context, decl, phase, "interceptor")]),
  ) as Record<Phase, Advice[]>;
  const intercepts = (member: Member) => PHASES.some((phase) => markerOf(member, phase));
  if (!membersOf(decl).some(({ member }) => intercepts(member))) {
    context.problems.report("badInterceptor", decl.place, {
      reason: `${decl.name} is used as an interceptor, but would do nothing.`,
      fix: "Give it an @AroundInvoke method.",
    });
  }
  return { decl, order: orderOf(context, decl, marker), bindings, methods };
}

/** A lifecycle method that takes no context is the interceptor's own. */
export function methodsOf(context: Context, holder: TypeDecl, phase: Phase, role: "interceptor" | "own"): Advice[] {
  return membersOf(holder).flatMap(({ member }): Advice | [] => {
    const marker = member.kind === "method" && !member.isStatic ? markerOf(member, phase) : undefined;
    if (!marker || (!phase.startsWith("Around") && !takesContext(member))) return [];
    const stray = member.parameters.find((_, index) => index > 0 || !takesContext(member));
    if (stray) {
      return (
        context.problems.report("badInterceptor", stray.place, {
          reason: `${labelOf(member)} can take one parameter, of the type InvocationContext.`,
          fix: "Inject anything else through the constructor.",
        }) ?? []
      );
    }
    return {
      role,
      kind: "Around",
      holder,
      member,
      isOverridden: false,
      marker,
      place: marker.place,
      takesJoinPoint: takesContext(member),
      parameters: [],
    };
  });
}
