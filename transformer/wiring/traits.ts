import { append } from "../context.js";
import { callbacksOf } from "./callbacks.js";
import { closure } from "./graph-order.js";
import { needsOf, type Graph, type Node } from "./graph.js";

/** What a bean inherits from all that it needs. */
export class Traits {
  private readonly asynchronous: ReadonlySet<Node>;
  private readonly requestBound: ReadonlySet<Node>;

  constructor(graphs: readonly Graph[]) {
    const nodes = graphs.flatMap((graph) => [...graph.nodes.values()]);
    const askers = new Map<Node, Node[]>();
    for (const node of nodes) for (const need of needsOf(node)) append(askers, need, node);
    const askersOf = (node: Node) => askers.get(node) ?? [];
    this.asynchronous = closure(
      nodes.filter(({ bean }) => bean.isAsync),
      (node) => (node.bean.scope === "singleton" ? [] : askersOf(node)),
    );
    this.requestBound = closure(
      nodes.filter(({ bean }) => bean.scope === "request"),
      (node) => askersOf(node).filter(({ bean }) => bean.scope === "transient"),
    );
  }

  /** Whether making it takes an `await`. */
  isAsync(node: Node): boolean {
    return this.asynchronous.has(node);
  }

  /** An asynchronous singleton is ready before the container is, so nobody waits for it. */
  mustWaitFor(node: Node): boolean {
    return node.bean.scope !== "singleton" && this.isAsync(node);
  }

  /** Whether `createContainer` makes it, instead of its first use. */
  isEager(node: Node): boolean {
    const { bean } = node;
    return bean.scope === "singleton" && (bean.isStartup || callbacksOf(bean).length > 0 || this.isAsync(node));
  }

  needsRequest(node: Node): boolean {
    return this.requestBound.has(node);
  }
}
