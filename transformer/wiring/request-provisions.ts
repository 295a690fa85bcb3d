import type { Context } from "../context.js";
import type { Constant } from "../model/markers.js";
import type { Provision } from "../model/model.js";
import { describe } from "../model/types.js";
import type { Containers } from "./containers.js";
import type { Graph } from "./graph.js";
import { givenBean, wantedOf } from "./provisions.js";
import { listOption } from "./selection.js";
import { isChosenBy } from "./type-keys.js";

/**
 * What `runInScope` provides becomes a request's bean of the topmost container, so that all below it see it.
 * Returns the containers on which `runInScope` may be called.
 */
export function addRequestProvisions(context: Context, containers: Containers): Set<Graph> {
  const { files } = context.model;
  const overrides = new Set(
    containers.all
      .flatMap(({ call }) => listOption(context, call, "overrides", "provision") ?? [])
      .map(({ provision }) => provision),
  );
  const stray = files
    .flatMap((file) => file.provisions)
    .filter((provision) => wantedOf(context, provision) && !overrides.has(provision));
  const provisionsIn = (list: Constant | undefined): readonly Provision[] => {
    if (list?.kind === "provision") return [list.provision];
    return list?.kind === "array" ? list.items.flatMap(provisionsIn) : !list || list.kind === "undefined" ? [] : stray;
  };
  const scoped = new Set<Graph>();
  for (const { container, provisions } of [...context.model.libraries, ...files].flatMap(
    ({ scopeCalls }) => scopeCalls,
  )) {
    for (const graph of containers.candidates(container)) {
      scoped.add(graph);
      for (const provision of provisionsIn(provisions)) {
        const wanted = wantedOf(context, provision);
        const [existing] = wanted
          ? graph.line.flatMap((one) => one.ofType(wanted.type)).filter(({ bean }) => isChosenBy(bean, wanted))
          : [];
        if (wanted && !existing) graph.line.at(-1)?.add(givenBean("provided", provision, wanted));
        if (
          existing &&
          existing.bean.scope !== "request" &&
          existing.bean.recipe.kind !== "override" &&
          containers.traced(container)
        ) {
          const reason = `${describe(provision.type)} cannot be provided for one request, because ${existing.bean.label} is not a request's bean.`;
          context.problems.report("badSelection", provision.place, {
            reason,
            fix: "Mark that bean @RequestScoped, or provide another type.",
          });
        }
      }
    }
  }
  return scoped;
}
