import { dependenciesFirst } from "./graph-order.js";
import { needsOf, type Graph, type Node } from "./graph.js";

/** What a bean inherits from all that it needs. */
export class Traits {
  private readonly asynchronous = new Set<Node>();
  private readonly requestBound = new Set<Node>();

  constructor(graphs: readonly Graph[]) {
    for (const node of dependenciesFirst(
      graphs.flatMap((graph) => [...graph.nodes.values()]),
      needsOf,
    )) {
      const { isAsync, scope } = node.bean;
      const needs = needsOf(node);
      if (isAsync || needs.some((need) => this.mustWaitFor(need))) this.asynchronous.add(node);
      if (scope === "request" || (scope === "transient" && needs.some((need) => this.needsRequest(need))))
        this.requestBound.add(node);
    }
  }

  /** Whether making it takes an `await`. */
  isAsync(node: Node): boolean {
    return this.asynchronous.has(node);
  }

  /** An asynchronous singleton is ready before the container is, so nobody waits for it. */
  mustWaitFor(node: Node): boolean {
    return node.bean.scope !== "singleton" && this.isAsync(node);
  }

  needsRequest(node: Node): boolean {
    return this.requestBound.has(node);
  }
}
