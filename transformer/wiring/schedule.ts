import { components, dependenciesFirst } from "./graph-order.js";
import { needsOf, usesOf, type Graph, type Node } from "./graph.js";

export interface Schedule {
  /** Each after what it needs and, where cycles allow, after what it reaches through a provider. Aspects come early. */
  readonly order: readonly Node[];
  /** A higher rank is destroyed later, whenever it was made. */
  readonly tearDownRanks: ReadonlyMap<Node, number>;
}

export function scheduleOf(graph: Graph): Schedule {
  const local = (next: (node: Node) => Node[]) => (node: Node) => next(node).filter((other) => other.graph === graph);
  const [needs, uses] = [local(needsOf), local(usesOf)];
  const nodes = [...graph.nodes.values()];
  const groups = components([...nodes.filter(({ bean }) => bean.isAspect), ...nodes], uses);
  const ranks = new Map<Node, number>();
  const spread = (aspectRank: number) => {
    for (const group of groups.toReversed()) {
      const rank = group.reduce(
        (most, node) => Math.max(most, ranks.get(node) ?? 0, node.bean.isAspect ? aspectRank : 0),
        0,
      );
      for (const node of group) {
        const held = new Set(needs(node));
        for (const used of uses(node))
          ranks.set(used, Math.max(ranks.get(used) ?? 0, held.has(used) ? rank : rank + 1));
      }
      for (const node of group) ranks.set(node, rank);
    }
  };
  spread(0);
  // Any bean may be advised while it is destroyed, so aspects outlast even what providers lead to.
  spread([...ranks.values()].reduce((a, b) => Math.max(a, b), 0) + 1);
  return { order: dependenciesFirst(groups.flat(), needs), tearDownRanks: ranks };
}
