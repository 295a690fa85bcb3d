/** A bean in a custom scope is two: a hidden transient that makes the real instances, and what the scope hands out. */
import type { Context } from "../context.js";
import { labelOf, markerOf } from "../model/declarations.js";
import { annotationsOf } from "../model/hierarchy.js";
import { optionOf } from "../model/markers.js";
import { isOurs } from "../model/types.js";
import { declOf, type Bean, type Request } from "./bean.js";

export function exactRequest(name: string, place: Bean["place"], bean: Bean): Request {
  return { name, place, isOptional: false, asked: { form: "exact", bean } };
}

export function applyCustomScopes({ problems }: Context, beans: readonly Bean[]): Bean[] {
  const scopes = new Map<string, { bean: Bean; isShared: boolean }>();
  for (const bean of beans) {
    const marker = bean.recipe.kind === "class" ? markerOf(bean.recipe.decl, "Scope") : undefined;
    if (!marker) continue;
    const [annotation, options] = marker.args;
    const shared = optionOf(options, "shared");
    const refuse = (reason: string, fix: string) => problems.report("badBean", marker.place, { reason, fix });
    if (annotation?.kind !== "annotation")
      problems.report("notConstant", annotation?.place ?? marker.place, { what: "The annotation of @Scope" });
    else if (!bean.types.some((type) => isOurs(type, "CustomScope")))
      refuse(`${bean.label} is marked @Scope, but is no CustomScope.`, 'Add "implements CustomScope".');
    else if (scopes.has(annotation.decl.key)) refuse(`@${annotation.decl.name} already has a scope.`, "Keep one.");
    else scopes.set(annotation.decl.key, { bean, isShared: shared?.kind === "boolean" && shared.value });
  }
  if (scopes.size === 0) return [...beans];

  return beans.map((bean) => {
    const decl = bean.recipe.kind === "class" ? declOf(bean) : undefined;
    const [use, second] = decl ? annotationsOf(decl).filter(({ annotation }) => scopes.has(annotation.key)) : [];
    const scope = use && scopes.get(use.annotation.key);
    if (!decl || !scope || bean.recipe.kind !== "class") return bean;
    if (second)
      problems.report("conflicting", second.place, {
        first: use.annotation.name,
        second: second.annotation.name,
        on: bean.label,
      });
    const producer = beans.find(({ recipe }) => recipe.kind === "producer" && recipe.owner === bean);
    if (producer)
      problems.report("badBean", producer.place, {
        reason: `${producer.label} is a producer in a @${use.annotation.name} bean, which has no one instance to call it on.`,
        fix: "Move it to a @Configuration class.",
      });
    // Events go to what the scope hands out, like any other call. Otherwise each would make an instance behind its back.
    const { observers } = bean.recipe;
    for (const { member } of observers.filter((one) => one.member.visibility !== "public"))
      problems.report("badBean", member.place, {
        reason: `The observer ${labelOf(member)} is in a @${use.annotation.name} bean, whose scope passes on only public calls.`,
        fix: "Make it public.",
      });
    const inner: Bean = {
      ...bean,
      recipe: { ...bean.recipe, observers: [] },
      scope: "transient",
      types: bean.types.slice(0, 1),
      name: undefined,
      isStartup: false,
    };
    return {
      ...bean,
      scope: scope.isShared ? "singleton" : "transient",
      isAsync: false,
      dependsOn: [],
      interceptors: [],
      recipe: {
        kind: "scoped",
        decl,
        use,
        observers,
        callbacks: bean.recipe.callbacks,
        scope: exactRequest("scope", use.place, scope.bean),
        inner: exactRequest("inner", bean.place, inner),
      },
    };
  });
}
