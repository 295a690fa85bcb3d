import type { Interception } from "../advice/interception.js";
import type { Site } from "../advice/sites.js";
import type { Context } from "../context.js";
import { Advised } from "./advised.js";
import { checkGraph, checkOverrides } from "./checks.js";
import { Containers } from "./containers.js";
import type { Graph } from "./graph.js";
import type { Inventory } from "./inventory.js";
import { checkLookup, resolveLookup, type ResolvedLookup } from "./lookups.js";
import { addRequestProvisions } from "./request-provisions.js";
import { Traits } from "./traits.js";

export interface Wiring {
  /** One for each `createContainer` call. */
  readonly graphs: readonly Graph[];
  readonly lookups: readonly ResolvedLookup[];
  readonly inventory: Inventory;
  readonly interception: Interception;
  readonly traits: Traits;
  readonly advised: Advised;
  /** The containers on which `runInScope` may be called. */
  readonly scoped: ReadonlySet<Graph>;
}

export function wire(context: Context, inventory: Inventory, sites: readonly Site[]): Wiring {
  const advised = new Advised(context, sites);
  const containers = new Containers(context, inventory);
  const graphs = containers.all;
  const scoped = addRequestProvisions(context, containers);
  const lookups = context.model.files.flatMap((file) =>
    file.lookups.flatMap((lookup) => resolveLookup(context, lookup, containers.candidates(lookup.container)) ?? []),
  );
  for (const graph of graphs) {
    graph.settle();
    advised.addAspects(graph);
  }

  const traits = new Traits(graphs);
  for (const graph of graphs) checkGraph(graph, traits);
  checkOverrides(
    graphs,
    lookups.flatMap(({ answers }) => answers.map(({ source }) => source)),
  );
  for (const lookup of lookups) checkLookup(lookup, traits);
  return { inventory, interception: inventory.interception, graphs, lookups, traits, advised, scoped };
}
