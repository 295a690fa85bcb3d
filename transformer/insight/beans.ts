/** Explains one bean: in which containers it is, which rivals its dependencies beat, and what needs it. */
import { append } from "../context.js";
import { once } from "../lazy.js";
import { describe } from "../model/types.js";
import { declOf, priorityOf, type Asked, type Bean, type Wanted } from "../wiring/bean.js";
import { nameIn } from "../wiring/explain.js";
import { behindProviders, type Graph, type Node } from "../wiring/graph.js";
import { hasType, isChosenBy } from "../wiring/type-keys.js";
import type { ExplainedBean, HeldBean, Rival } from "./descriptions.js";
import type { Insight } from "./index.js";
import { givenBy, pointsOf, type Point } from "./wiring.js";

export class Beans {
  constructor(private readonly insight: Insight) {}

  /** Those that the project declares, and those that only some container has. */
  readonly all = once((): Bean[] => {
    const { inventory, graphs } = this.insight.analysis.wiring;
    const held = graphs.flatMap(({ nodes }) => [...nodes.keys()]);
    return [...new Set([...inventory.beans, ...held])];
  });

  explain(bean: Bean): ExplainedBean {
    const { naming, analysis } = this.insight;
    const { graphs, inventory } = analysis.wiring;
    const lacking = inventory.beans.includes(bean) ? graphs.filter(({ nodes }) => !nodes.has(bean)) : [];
    return {
      id: naming.ofBean(bean),
      at: naming.locate(bean.place),
      heldBy: graphs.flatMap(({ nodes }) => nodes.get(bean) ?? []).map((node) => this.held(node)),
      lackedBy: lacking.map((graph) => {
        const ancestor = graph.line.find(({ nodes }) => nodes.has(bean));
        const reason =
          ancestor && !graph.replaced.has(bean) && `it gets it from the parent ${naming.ofContainer(ancestor)}`;
        return { container: naming.ofContainer(graph), reason: reason || this.whyAbsent(bean, graph) };
      }),
    };
  }

  private held(node: Node): HeldBean {
    const { naming, wiring } = this.insight;
    return {
      container: naming.ofContainer(node.graph),
      ...wiring.bean(node),
      dependencies: pointsOf(node).map((point) => ({ ...wiring.dependency(point), rivals: this.rivalsAt(point) })),
      neededBy: this.askers().get(node) ?? [],
    };
  }

  private readonly askers = once(() => {
    const { naming, analysis } = this.insight;
    const askers = new Map<Node, HeldBean["neededBy"][number][]>();
    const add = (given: readonly Node[], name: string, graph: Graph, place: Bean["place"]) => {
      for (const node of given)
        append(askers, node, { name, container: naming.ofContainer(graph), at: naming.locate(place) });
    };
    for (const graph of analysis.wiring.graphs)
      for (const { node, request, source, via } of [...graph.nodes.values()].flatMap(pointsOf)) {
        const asker = naming.ofBean(node.bean);
        add(givenBy(source), via === "owner" ? asker : `${asker}.${request.name}`, graph, request.place);
      }
    for (const { lookup, answers } of analysis.wiring.lookups)
      for (const { graph, source } of answers) add(givenBy(source), `${lookup.method}()`, graph, lookup.place);
    return askers;
  });

  /** The other beans of the type that is wanted. */
  private rivalsAt(point: Point): Rival[] {
    const { naming, analysis } = this.insight;
    const { graph } = point.node;
    const source = behindProviders(point.source);
    const wanted = source.kind === "list" ? source.wanted : wantedBy(point.request.asked);
    if (!wanted) return [];
    const given = new Set(givenBy(source).map(({ bean }) => bean));
    const visible = graph.line.flatMap(({ nodes }) => [...nodes.keys()]);
    const found = source.kind === "bean" ? (source.among ?? []).map(({ bean }) => bean) : [];
    return [...new Set([...analysis.wiring.inventory.beans, ...visible, ...found])]
      .filter((bean) => !given.has(bean) && hasType(bean, wanted.type))
      .filter((bean) => graph.line.every(({ nodes }) => !nodes.get(bean)?.isHidden || bean.name !== undefined))
      .map((bean) => ({
        bean: naming.ofBean(bean),
        at: naming.locate(bean.place),
        reason: this.whyLost(bean, point, wanted),
      }));
  }

  private whyLost(rival: Bean, { node, request, source }: Point, wanted: Wanted): string {
    const { graph } = node;
    const holder = graph.line.find(({ nodes }) => nodes.has(rival));
    if (!holder || graph.replaced.has(rival)) return this.whyAbsent(rival, graph);
    if (graph.inventory.choices.has(request)) return "the plugin option names another";
    if (rival === node.bean) return "it is the bean that asks";
    if (wanted.name !== undefined && wanted.name !== rival.name)
      return rival.name === undefined ? "it has no name" : `its name is "${rival.name}"`;
    const isList = behindProviders(source).kind === "list";
    if (!isChosenBy(rival, wanted) && (!isList || wanted.qualifiers.length > 0)) {
      const lacking = wanted.qualifiers.filter((key) => !rival.qualifiers.includes(key));
      const names = (keys: readonly string[]) => keys.map((key) => `@${nameIn(key)}`).join(" ");
      return lacking.length > 0
        ? `it has no ${names(lacking)}`
        : `it has the qualifier ${names(rival.qualifiers)}, so it is no plain ${describe(wanted.type)}`;
    }
    if (holder.nodes.get(rival)?.isHidden) return "it is there only for those that name it";
    const [winner] = givenBy(source);
    if (!winner || winner.graph !== holder || priorityOf(winner.bean) === priorityOf(rival))
      return `it is in ${this.insight.naming.ofContainer(holder)}, and a nearer container goes first`;
    return winner.bean.isAlternative && !rival.isAlternative ? "it is no @Alternative" : "it is not @Primary";
  }

  private whyAbsent(bean: Bean, graph: Graph): string {
    const decl = declOf(bean);
    const override = graph.replaced.get(bean);
    if (override) return `${this.insight.naming.ofBean(override)} in overrides replaces it`;
    if (bean.isAlternative) return "it is an @Alternative that is not listed in alternatives";
    const isOrphan = bean.recipe.kind === "producer" && graph.replaced.has(bean.recipe.owner);
    if (isOrphan) return "the bean that produces it is overridden";
    return (decl && graph.selection.whyNot(decl)) ?? "nothing there asks for it alone";
  }
}

function wantedBy(asked: Asked): Wanted | undefined {
  return asked.form === "provider" ? wantedBy(asked.of) : asked.form === "bean" ? asked.wanted : undefined;
}
