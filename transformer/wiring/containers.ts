import type { Context } from "../context.js";
import { optionOf, type Constant } from "../model/markers.js";
import type { ContainerCall, SourceFile } from "../model/model.js";
import { Graph } from "./graph.js";
import type { Inventory } from "./inventory.js";
import { applyOverrides } from "./provisions.js";
import { listOption, Selection } from "./selection.js";

/** The graph of each `createContainer` call. */
export class Containers {
  /** Parents first. */
  readonly all: Graph[] = [];
  private readonly graphs = new Map<ContainerCall, Graph | undefined>();
  private readonly calls: readonly { file: SourceFile; call: ContainerCall }[];

  constructor(
    private readonly context: Context,
    private readonly inventory: Inventory,
  ) {
    this.calls = context.model.files.flatMap((file) => file.containerCalls.map((call) => ({ file, call })));
    for (const { file, call } of this.calls) this.graphOf(file, call);
  }

  traced(container: Constant): Graph | undefined {
    const found =
      container.kind === "container" &&
      this.calls.find(
        ({ call: { place } }) => place.file === container.call.file && place.start === container.call.start,
      );
    return found ? this.graphOf(found.file, found.call) : undefined;
  }

  /** The containers that an expression may hold. */
  candidates(container: Constant): readonly Graph[] {
    const graph = this.traced(container);
    return graph ? [graph] : this.all;
  }

  private graphOf(file: SourceFile, call: ContainerCall): Graph | undefined {
    if (this.graphs.has(call)) return this.graphs.get(call);
    this.graphs.set(call, undefined);
    const { context, inventory } = this;
    if (call.options?.kind === "unknown")
      return context.problems.report("notConstant", call.options.place, {
        what: "The keys of createContainer's options",
      });
    const parent = optionOf(call.options, "parent");
    const selection = new Selection(context, inventory, file, call);
    const graph = new Graph(context, inventory, file, call, selection, parent && (this.traced(parent) ?? "untraced"));
    const overrides = listOption(context, call, "overrides", "provision")?.map(({ provision }) => provision) ?? [];
    const { beans, replaced } = applyOverrides(context, selection.beans, overrides);
    graph.replaced = replaced;
    for (const bean of beans) graph.add(bean);
    this.graphs.set(call, graph);
    this.all.push(graph);
    return graph;
  }
}
