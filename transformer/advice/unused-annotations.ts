/** Warns of annotations that no pointcut names and no interceptor binds or reads. */
import type { Context } from "../context.js";
import { isCallback, type Member, type TypeDecl } from "../model/declarations.js";
import { annotationsOf, membersOf } from "../model/hierarchy.js";
import { optionOf, type AnnotationDecl } from "../model/markers.js";
import { meaningsIn } from "../pointcut/names.js";
import { closure } from "../wiring/graph-order.js";
import type { Advice } from "./aspects.js";
import type { Interception } from "./interception.js";
import { LIFECYCLE_PHASES, takesContext } from "./interceptors.js";
import type { Site } from "./sites.js";

/** `@Audit*`, `@audit..Logged` or `@(Audit* || Logged)`. */
const ANNOTATION_WILDCARD = /@\s*(?:\([^)]*|[^\s()]*)(?:\*|\.\.)/;

export function checkAnnotationsAreUsed(context: Context, interception: Interception, sites: readonly Site[]): void {
  const { model, roster, problems } = context;
  const own = model.files.flatMap((file) => (file.erasable.length > 0 ? file.classes : [])).flatMap(withMembers);
  const uses = [...own, ...model.files.flatMap((file) => file.documented)]
    .flatMap(({ annotations }) => annotations)
    .filter(({ annotation, isImplied }) => !annotation.isQualifier && annotation.markers.length === 0 && !isImplied);
  if (uses.length === 0) return;

  const everything = [...own, ...model.libraries.flatMap(({ classes }) => classes.flatMap(withMembers))];
  const pointcuts = [
    ...everything
      .flatMap(({ markers }) => markers)
      .flatMap(({ args: [text], scope }) =>
        text?.kind === "string" && text.value.includes("(") ? [{ text: text.value, scope }] : [],
      ),
    ...roster.attached.map(({ pointcut }) => ({ text: pointcut, scope: undefined })),
  ];
  // A wildcard may stand for any annotation.
  if (pointcuts.some(({ text }) => ANNOTATION_WILDCARD.test(text))) return;
  // So may what an interceptor reads in the builds that do not switch it off.
  const disabled = [...roster.disabled].flatMap((decl) => membersOf(decl));
  if (disabled.some(({ member }) => takesContext(member) && readsBindings({ member }))) return;

  const inPointcuts = pointcuts
    .flatMap(({ text, scope }) => meaningsIn(context, scope, text))
    .flatMap(([, meaning]) => ("annotation" in meaning ? [meaning.annotation] : []));
  const mentioned = new Set(
    [...inPointcuts, ...everything.flatMap(boundBy), ...readByInterceptors(context, interception, sites)].map(
      ({ key }) => key,
    ),
  );
  const isUsed = (annotation: AnnotationDecl) =>
    [...closure([annotation], ({ implies }) => implies)].some((one) => one.isCallback || mentioned.has(one.key));
  for (const { annotation, place } of uses)
    if (!isUsed(annotation)) problems.report("unusedAnnotation", place, { name: annotation.name });
}

function withMembers(decl: TypeDecl): (TypeDecl | Member)[] {
  return [decl, ...decl.members];
}

/** The annotations whose options a marked method takes, that an interceptor has as its bindings, or that name a scope. */
function boundBy(marked: TypeDecl | Member): AnnotationDecl[] {
  if (marked.markers.length === 0) return [];
  if ("parameters" in marked) return marked.parameters.flatMap(({ tags }) => tags.optionsOf ?? []);
  return marked.markers
    .flatMap(({ name, args }) => {
      const list = name === "Interceptor" ? optionOf(args[0], "bindings") : undefined;
      return name === "Scope" ? args : list?.kind === "array" ? list.items : [];
    })
    .flatMap((item) => (item.kind === "annotation" ? [item.decl] : []));
}

/** All that `InvocationContext.binding` could give, wherever an interceptor may call it. */
function readByInterceptors({ model }: Context, interception: Interception, sites: readonly Site[]): AnnotationDecl[] {
  const inCalls = sites.flatMap(({ layers }) =>
    layers.flatMap(({ advice, annotations = [] }) => (readsBindings(advice) ? annotations : [])),
  );
  const inLifecycles = model.classes
    .filter((decl) => LIFECYCLE_PHASES.some((phase) => interception.lifecycleOf(decl, phase).some(readsBindings)))
    .flatMap((decl) => annotationsOf(decl));
  const inCallbacks = (interception.interceptors.size > 0 ? model.classes : []).flatMap((decl) =>
    membersOf(decl)
      .filter(({ member }) => isCallback(member) && interception.timeoutChainOf(member, decl).some(readsBindings))
      .flatMap(({ member }) => [...member.annotations, ...annotationsOf(decl)]),
  );
  return [...inCalls, ...inLifecycles, ...inCallbacks].map(({ annotation }) => annotation);
}

function readsBindings({ member: { contextUses, compiled } }: Pick<Advice, "member">): boolean {
  return contextUses
    ? contextUses.escapes || contextUses.uses.some((use) => use.kind === "call" && use.method === "binding")
    : (compiled?.copy?.inputs.includes("bindings") ?? true);
}
