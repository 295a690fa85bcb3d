/** Reports callbacks that nothing could call, and beans that lack the callback which something they hold would call. */
import type { Context } from "../context.js";
import { isCallback, labelOf, markerOf, type TypeDecl } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import { declOf, requestsOf, type Bean } from "./bean.js";
import { callbacksIn, callbacksOf, calledBy } from "./callbacks.js";
import { lifetimeOf } from "./class-beans.js";
import { behindProviders, nodesOf, type Graph, type Node } from "./graph.js";
import type { Traits } from "./traits.js";

/** The faults that need no container. */
export function checkCallbackPlaces(context: Context, beans: readonly Bean[]): void {
  const { model, problems } = context;
  for (const member of model.files.flatMap((file) => file.documented).filter(isCallback)) {
    for (const { annotation, place } of member.annotations.filter((use) => use.annotation.isCallback))
      problems.report("misplaced", place, {
        marker: annotation.name,
        on: labelOf(member),
        belongs: "a method of a bean",
      });
  }
  let called: Set<string> | undefined;
  for (const decl of model.classes.filter(({ file }) => file?.erasable.length)) {
    checkOwnInterceptor(context, decl);
    for (const { member, use } of callbacksIn(decl.members)) {
      const what = `The @${use.annotation.name} method ${labelOf(member)}`;
      called ??= new Set(beans.flatMap(calledBy).map(({ key }) => key));
      // An abstract class, or a mixin, is there to be extended.
      if (!decl.isAbstract && decl.syntax?.reference && !context.classesOf(decl).some(lifetimeOf))
        problems.report("badCallback", use.place, {
          reason: `${what} would never be called, because ${decl.name} is not a bean.`,
          fix: `Mark ${decl.name} @Singleton.`,
        });
      else if (!called.has(use.annotation.key) && !model.isOffered)
        problems.report("badCallback", use.place, {
          reason: `${what} would never be called, because no bean asks for such methods.`,
          fix: `Inject Callback<typeof ${use.annotation.name}>[] into the bean that is to call them.`,
        });
    }
  }
  for (const bean of beans) {
    const { scope, recipe, label } = bean;
    const kind =
      scope === "request"
        ? "RequestScoped"
        : recipe.kind === "scoped" && scope === "transient" && recipe.use.annotation.name;
    for (const { member, use } of kind ? callbacksOf(bean) : [])
      problems.report("badCallback", member.owner === declOf(bean) ? use.place : bean.place, {
        reason: `${label} is @${kind}, so there is no telling on which instance to call its @${use.annotation.name} method ${member.name}.`,
        fix: "Move the method to a singleton.",
      });
  }
}

function checkOwnInterceptor(context: Context, decl: TypeDecl): void {
  const [marker] = decl.members.flatMap((member) => markerOf(member, "AroundTimeout") ?? []);
  const isServed = (one: TypeDecl) =>
    context.roster.interceptors.has(one) || membersOf(one).some(({ member }) => isCallback(member));
  if (!marker || decl.isAbstract || context.classesOf(decl).some(isServed)) return;
  context.problems.report("badInterceptor", marker.place, {
    reason: `This @AroundTimeout would never run, because ${decl.name} has no timer callback.`,
    fix: `Add a @Schedule or @Timeout method, or mark ${decl.name} @Interceptor.`,
  });
}

export function checkCallbacks(graph: Graph, traits: Traits): void {
  const { model, problems } = graph.context;
  const byName = new Map<string, Bean>();
  for (const node of graph.nodes.values()) {
    checkHoldings(node);
    const { bean } = node;
    const [first] = callbacksOf(bean);
    if (!first || bean.name === undefined) continue;
    const rival = byName.get(bean.name);
    byName.set(bean.name, bean);
    if (rival && !rival.isNamedExplicitly && !bean.isNamedExplicitly)
      problems.report("badCallback", bean.place, {
        reason: `Callbacks are known by their bean's name, but ${bean.label} and ${rival.label} (${model.where(rival.place)}) are both "${bean.name}".`,
        fix: "Give one of them another name.",
      });
    if (bean.scope === "transient" && bean.recipe.kind === "class" && traits.needsRequest(node))
      problems.report("badCallback", first.use.place, {
        reason: `${labelOf(first.member)} is called outside any request, but ${bean.label} needs a request's bean.`,
        fix: "Inject the Container, and use runInScope in the method.",
      });
  }
}

/** A transient that asks for its holder's callback needs the holder to have exactly one. */
function checkHoldings({ bean, sources, graph }: Node): void {
  for (const [request, source] of sources) {
    const asks = nodesOf(behindProviders(source)).flatMap((held) => requestsOf(held.bean));
    for (const { asked, isOptional } of asks) {
      if (asked.form !== "callback") continue;
      const { key, name } = asked.annotation;
      const found = callbacksOf(bean).filter(({ use }) => use.annotation.key === key);
      if (found.length === 1 || (found.length === 0 && isOptional)) continue;
      const has = found.length === 0 ? "none" : `${found.length}: ${found.map(({ member }) => member.name).join(", ")}`;
      graph.context.problems.report("badCallback", request.place, {
        reason: `${request.name} calls the @${name} method of ${bean.label}, which has ${has}.`,
        fix: found.length === 0 ? `Mark one of its methods @${name}.` : `Keep @${name} on one of them.`,
      });
    }
  }
}
