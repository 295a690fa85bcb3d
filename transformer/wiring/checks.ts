/** The faults that only a whole graph shows. */
import { append } from "../context.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { describe } from "../model/types.js";
import { declOf, requestsOf, type Request } from "./bean.js";
import { checkCallbacks } from "./callback-checks.js";
import { reportFailure } from "./explain.js";
import { components, shortestPath } from "./graph-order.js";
import { behindProviders, needsOf, nodesOf, ownerOf, usesOf, type Graph, type Node, type Source } from "./graph.js";
import type { Traits } from "./traits.js";

const labels = (nodes: readonly Node[]) => nodes.map(({ bean }) => bean.label);

function typeAsked({ asked }: Request, node: Node): string {
  return asked.form === "bean" ? describe(asked.wanted.type) : node.bean.label;
}

export function checkGraph(graph: Graph, traits: Traits): void {
  checkNames(graph);
  checkRequests(graph, traits);
  checkCycles(graph);
  checkCallbacks(graph, traits);
  checkDeclarationOrder(graph);
  for (const node of graph.nodes.values()) if (node.bean.scope === "singleton") checkLifetimes(node, traits);
}

function checkDeclarationOrder({ nodes, call, file, context }: Graph): void {
  for (const bean of call.blocksFile ? nodes.keys() : []) {
    const decl = declOf(bean);
    if (decl?.file !== file || decl.place.start < call.place.start) continue;
    context.problems.report("badBean", decl.place, {
      reason: `${decl.name} is not yet defined when the container at ${context.model.where(call.place)} is awaited.`,
      fix: "Move the container below its beans.",
    });
    return;
  }
}

/** An override that replaces nothing and that nothing asks for has most likely lost its type argument. */
export function checkOverrides(graphs: readonly Graph[], asked: readonly Source[]): void {
  const used = new Set([
    ...graphs.flatMap((graph) => [...graph.nodes.values()].flatMap(usesOf)),
    ...asked.flatMap(nodesOf),
  ]);
  for (const { nodes, replaced, context } of graphs) {
    const replacing = new Set(replaced.values());
    for (const node of nodes.values()) {
      const { recipe, name, place } = node.bean;
      if (recipe.kind !== "override" || name !== undefined || replacing.has(node.bean) || used.has(node)) continue;
      const { type } = recipe.provision;
      // A child that the build cannot connect, or a library, may still ask for a type that has a name.
      if (
        type.kind !== "shape" &&
        (context.model.libraries.length > 0 || graphs.some(({ parent }) => parent === "untraced"))
      )
        continue;
      context.problems.report("badSelection", place, {
        reason: `This override of ${describe(type)} replaces no bean, and nothing asks for it.`,
        fix: "Name the type that it stands for: provide<TheType>(...).",
      });
    }
  }
}

/** Two classes may well share a name, so default names that clash are left to `lookup` to refuse. */
function checkNames({ nodes, context: { model, problems } }: Graph): void {
  const byName = new Map<string, Node[]>();
  for (const node of nodes.values())
    if (node.bean.name !== undefined && !node.bean.isAlternative) append(byName, node.bean.name, node);
  for (const [name, [first, ...others]] of byName) {
    for (const { bean } of others) {
      if (!first || (!bean.isNamedExplicitly && !first.bean.isNamedExplicitly)) continue;
      problems.report("duplicateName", bean.place, {
        name,
        bean: bean.label,
        other: `${first.bean.label} (${model.where(first.bean.place)})`,
      });
    }
  }
}

function checkRequests(graph: Graph, traits: Traits): void {
  let askers: Map<Node, Node> | undefined;
  const pathTo = (node: Node) => {
    askers ??= new Map(
      [...graph.nodes.values()].reverse().flatMap((asker) => needsOf(asker).map((need) => [need, asker] as const)),
    );
    const path = new Set([node]);
    for (const step of path) path.add(askers.get(step) ?? step);
    return labels([...path].reverse());
  };
  for (const node of graph.nodes.values()) {
    for (const [request, outer] of node.sources) {
      const source = behindProviders(outer);
      // Two beans with one name are reported as that.
      const isNameClash =
        source.kind === "failed" &&
        source.rivals.length > 1 &&
        source.wanted.name !== undefined &&
        source.rivals.some(({ bean }) => bean.isNamedExplicitly && !bean.isAlternative);
      if (source.kind === "failed" && !isNameClash) reportFailure(graph, source, request.place, pathTo(node));
      if (source !== outer)
        checkSynchronous(
          graph,
          traits,
          source,
          request.place,
          "A Provider",
          "Inject the bean itself, or inject the Container and use getAsync().",
        );
    }
    for (const request of node.bean.dependsOn) {
      const [target] = nodesOf(node.sources.get(request));
      if (target?.bean.scope !== "transient") continue;
      graph.context.problems.report("badBean", request.place, {
        reason: `@DependsOn orders beans that are shared, but ${target.bean.label} is transient.`,
        fix: "Make it a singleton, or inject it.",
      });
    }
  }
}

/** The way from a source to the asynchronous set-up that it would have to wait for. */
export function waitOf(traits: Traits, source: Source): Node[] | undefined {
  const waited = (nodes: readonly Node[]) => nodes.filter((node) => traits.mustWaitFor(node));
  return shortestPath(
    waited(nodesOf(source)),
    (node) => waited(needsOf(node)),
    ({ bean }) => bean.isAsync,
  );
}

export function checkSynchronous(
  { context }: Graph,
  traits: Traits,
  source: Source,
  place: Place,
  how: string,
  fix: string,
): void {
  const path = waitOf(traits, source);
  if (path) context.problems.report("syncAccess", place, { how, path: labels(path), fix });
}

function checkCycles(graph: Graph): void {
  const order = new Map([...graph.nodes.values()].map((node, index) => [node, index]));
  const local = (node: Node) => needsOf(node).filter((need) => need.graph === graph);
  for (const component of components(graph.nodes.values(), local)) {
    const first = component.reduce((a, b) => ((order.get(a) ?? 0) <= (order.get(b) ?? 0) ? a : b));
    const members = new Set(component);
    const within = (node: Node) => local(node).filter((need) => members.has(need));
    const rest = shortestPath(within(first), within, (node) => node === first);
    if (!rest) continue;
    // A producer's tie to its class has no line of its own, so the first request on the way takes the error.
    const cycle = [first, ...rest];
    const steps = rest.flatMap((to, index) => {
      const request = [...(cycle[index]?.sources ?? [])].find(([, source]) => nodesOf(source).includes(to))?.[0];
      return request && !cycle[index]?.bean.dependsOn.includes(request)
        ? [{ place: request.place, type: typeAsked(request, to) }]
        : [];
    });
    graph.context.problems.report("cycle", steps[0]?.place ?? first.bean.place, {
      path: labels(cycle),
      type: steps[0]?.type,
    });
  }
}

function checkLifetimes(node: Node, traits: Traits): void {
  const owner = ownerOf(node);
  const holdings = [
    ...(owner ? [{ place: node.bean.place, nodes: [owner], request: undefined }] : []),
    ...requestsOf(node.bean).map((request) => ({
      place: request.place,
      nodes: nodesOf(node.sources.get(request)),
      request,
    })),
  ];
  const bound = (nodes: readonly Node[]) => nodes.filter((one) => traits.needsRequest(one));
  for (const { place, nodes, request } of holdings) {
    const path = shortestPath(
      bound(nodes),
      (one) => bound(needsOf(one)),
      ({ bean }) => bean.scope === "request",
    );
    if (!path?.[0]) continue;
    node.graph.context.problems.report("captive", place, {
      path: labels([node, ...path]),
      type: request ? typeAsked(request, path[0]) : path[0].bean.label,
    });
  }
}
