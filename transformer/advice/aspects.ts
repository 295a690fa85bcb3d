/** Reads the project's aspects and their advice. */
import type { Context } from "../context.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import { labelOf, markerOf, type Member, type Parameter, type TypeDecl } from "../model/declarations.js";
import { superclassesOf } from "../model/hierarchy.js";
import { ADVICE_MARKERS, type Marker } from "../model/markers.js";
import { numberOption } from "../model/marker-options.js";
import { isOurs, type Type } from "../model/types.js";
import { operandOf } from "../pointcut/operands.js";
import type { Pointcut } from "../pointcut/pattern.js";
import { BINDING_HINT, resolvePointcut } from "../pointcut/resolve.js";

export type AdviceKind = (typeof ADVICE_MARKERS)[number];

export interface Aspect {
  readonly decl: TypeDecl;
  /** With none given, innermost. */
  readonly order: number;
  /** Outer to inner. */
  readonly advice: readonly (Advice & { readonly pointcut: Pointcut })[];
}

/** A method of an aspect, of an interceptor, or of a target that intercepts its own calls. */
export interface Advice {
  readonly role: "aspect" | "interceptor" | "own";
  readonly kind: AdviceKind;
  /** The concrete aspect or interceptor, which may have inherited `member`. */
  readonly holder: TypeDecl;
  readonly member: Member;
  /** A subclass replaces the method without marking it again. */
  readonly isOverridden: boolean;
  /** The marker that makes it advice. */
  readonly marker: Marker;
  /** Of the marker. */
  readonly place: Place;
  /** An interceptor has one only where the plugin's options attach it, with `attachedBy` as its text. */
  readonly pointcut?: Pointcut;
  readonly attachedBy?: string;
  readonly takesJoinPoint: boolean;
  /** The parameters after the join point. */
  readonly parameters: readonly Parameter[];
  /** The parameter that receives the result or the error, and the type that it asks for. */
  readonly outcome?: { readonly name: string; readonly type: Type };
}

const OUTCOME_NAMES: Partial<Record<AdviceKind, string>> = { AfterReturning: "result", AfterThrowing: "error" };

export function isAdviceMarker(marker: Marker): marker is Marker & { name: AdviceKind } {
  return (ADVICE_MARKERS as readonly string[]).includes(marker.name);
}

function isJoinPoint({ type }: Parameter): boolean {
  return isOurs(type, "JoinPoint") || isOurs(type, "ProceedingJoinPoint");
}

export function takesJoinPoint({ parameters: [first] }: Member): boolean {
  return first !== undefined && (isJoinPoint(first) || isOurs(first.type, "InvocationContext"));
}

/** Outer to inner. */
export function readAspects(context: Context): Aspect[] {
  const { model, roster } = context;
  for (const decl of model.classes) if (decl.file?.erasable.length) checkNamedPointcuts(context, decl);
  const aspects = roster.aspects.map((decl) => ({
    decl,
    order: orderOf(context, decl, markerOf(decl, "Aspect")),
    advice: readAdvice(context, decl),
  }));
  return aspects.filter(({ decl }) => !roster.disabled.has(decl)).sort((a, b) => a.order - b.order);
}

export function orderOf(context: Context, decl: TypeDecl, marker: Marker | undefined): number {
  return (
    context.roster.orders.get(decl) ?? (marker && numberOption(context, marker, "order")) ?? Number.MAX_SAFE_INTEGER
  );
}

/** So that a fault is reported even in a pointcut that nothing uses yet. An abstract class's may be incomplete. */
function checkNamedPointcuts(context: Context, self: TypeDecl): void {
  for (const member of self.isAbstract ? [] : self.members) {
    const marker = markerOf(member, "Pointcut");
    if (marker && member.kind === "method")
      resolvePointcut(context, { member, marker, self, formals: member.parameters, hint: BINDING_HINT });
  }
}

function readAdvice(context: Context, holder: TypeDecl): Aspect["advice"] {
  const classes = superclassesOf(holder).map(({ decl }) => decl);
  const advice = classes.toReversed().flatMap((decl) =>
    decl.members.flatMap((member) => {
      const markers = member.kind === "method" && !member.isStatic ? member.markers.filter(isAdviceMarker) : [];
      const below = markers.length === 0 || member.name.startsWith("#") ? [] : classes.slice(0, classes.indexOf(decl));
      const overrides = below.flatMap(({ members }) =>
        members.filter((other) => other.name === member.name && !other.isStatic),
      );
      if (overrides.some((other) => other.markers.some(isAdviceMarker))) return [];
      return markers.flatMap((marker) => readOne(context, holder, member, marker, overrides.length > 0) ?? []);
    }),
  );
  return advice.sort((a, b) => ADVICE_MARKERS.indexOf(a.kind) - ADVICE_MARKERS.indexOf(b.kind));
}

function readOne(
  context: Context,
  holder: TypeDecl,
  member: Member,
  marker: Marker & { name: AdviceKind },
  isOverridden: boolean,
): Aspect["advice"][number] | undefined {
  const kind = marker.name;
  if (kind !== "Around" && member.body?.asterisk)
    return context.problems.report("generatorAdvice", marker.place, { advice: labelOf(member) });

  const [first, ...others] = member.parameters;
  const late = others.find(isJoinPoint);
  if (late)
    return context.problems.report("badJoinPoint", late.place, {
      reason: `The join point ${late.name} must be the advice's first parameter.`,
    });
  if (first && kind !== "Around" && isOurs(first.type, "ProceedingJoinPoint")) {
    return context.problems.report("badJoinPoint", first.place, {
      reason: `Only @Around advice can proceed. Give ${first.name} the type JoinPoint.`,
    });
  }
  if (first && isOurs(first.type, "InvocationContext")) {
    return context.problems.report("badJoinPoint", first.place, {
      reason: `InvocationContext is for interceptors. Give ${first.name} the type ${kind === "Around" ? "Proceeding" : ""}JoinPoint.`,
    });
  }
  const parameters = takesJoinPoint(member) ? others : member.parameters;
  const outcome = parameters.find(({ name }) => name.replace(/^_/, "") === OUTCOME_NAMES[kind]);
  const formals = parameters.filter((parameter) => parameter !== outcome);
  const pointcut = resolvePointcut(context, {
    member,
    marker,
    formals,
    self: holder,
    hint: (parameter) => hintFor(kind, parameter, outcome),
  });
  const asked = outcome && operandOf(outcome).types[0];
  return (
    pointcut && {
      role: "aspect",
      kind,
      holder,
      member,
      isOverridden,
      marker,
      place: marker.place,
      pointcut,
      takesJoinPoint: takesJoinPoint(member),
      parameters,
      outcome: asked && { name: outcome.name, type: asked },
    }
  );
}

function hintFor(kind: AdviceKind, parameter: Parameter, outcome: Parameter | undefined): string {
  const own = OUTCOME_NAMES[kind];
  if (own && !outcome) return `Name it ${own} to receive the ${own}. Otherwise: ${BINDING_HINT(parameter)}`;
  if (parameter.name === "result") return "Only @AfterReturning advice receives the result.";
  if (parameter.name === "error") return "Only @AfterThrowing advice receives the error.";
  const isMeantAsJoinPoint =
    parameter.type.kind === "open" && closest(parameter.name, ["jp", "joinPoint", "pjp"]).length > 0;
  return isMeantAsJoinPoint ? "For the join point, give it the type JoinPoint." : BINDING_HINT(parameter);
}
