/** Describes containers: their beans, and what the resolver gave each injection point. */
import { LIFECYCLE_PHASES } from "../advice/interceptors.js";
import { labelOf, type Member } from "../model/declarations.js";
import { membersOf } from "../model/hierarchy.js";
import { DISPOSE } from "../model/lifecycle.js";
import { describe, UNKNOWN } from "../model/types.js";
import type { Analysis } from "../plan.js";
import { declOf, observersOf, type Asked, type Request } from "../wiring/bean.js";
import { describeWanted, nameIn } from "../wiring/explain.js";
import { behindProviders, Graph, nodesOf, NOTHING, ownerOf, type Node, type Source } from "../wiring/graph.js";
import type * as Described from "./descriptions.js";
import { flag, ifAny, type Naming } from "./naming.js";
import type { Weaving } from "./weaving.js";

/** An injection point of a bean in one container. */
export interface Point {
  readonly node: Node;
  readonly request: Request;
  readonly via: Described.Dependency["via"];
  readonly source: Source;
  readonly isLazy: boolean;
}

export function pointsOf(node: Node): Point[] {
  const { recipe, dependsOn, interceptors, place } = node.bean;
  const points = (via: Point["via"], requests: readonly Request[], isLazy = false) =>
    requests.map((request): Point => {
      const source = node.sources.get(request) ?? NOTHING;
      return { node, request, via, source, isLazy: isLazy || source.kind === "provider" };
    });
  const owner = ownerOf(node);
  const owners = (owner ? [owner] : []).map((one): Point => {
    const wanted = { type: one.bean.types[0] ?? UNKNOWN, qualifiers: [] };
    const request = { name: "this", place, isOptional: false, asked: { form: "exact", bean: one.bean } as const };
    return { node, request, via: "owner", source: { kind: "bean", node: one, wanted }, isLazy: false };
  });
  return [
    ...owners,
    ...points("dependsOn", dependsOn),
    ...points("interceptor", interceptors),
    ...(recipe.kind === "class"
      ? [
          ...points("constructor", recipe.parameters),
          ...recipe.fields.flatMap(({ request }) => points("field", [request])),
          ...recipe.setUp.flatMap(({ requests }) => points("method", requests)),
        ]
      : []),
    ...(recipe.kind === "scoped" ? points("scope", [recipe.scope, recipe.inner]) : []),
    ...(recipe.kind === "producer"
      ? [...points("producer", recipe.producer.requests), ...points("method", recipe.disposer?.requests ?? [])]
      : []),
    ...observersOf(node.bean).flatMap(({ requests }) => points("method", requests, true)),
  ];
}

/** The beans that it gives, or that tie for it. */
export function givenBy(source: Source): readonly Node[] {
  const behind = behindProviders(source);
  return behind.kind === "failed" ? behind.rivals : nodesOf(behind);
}

export class Wiring {
  constructor(
    private readonly analysis: Analysis,
    private readonly naming: Naming,
    private readonly weaving: Weaving,
  ) {}

  container(graph: Graph): Described.Container {
    const { parent, call, nodes } = graph;
    return {
      id: this.naming.ofContainer(graph),
      at: this.naming.locate(call.place),
      parent: parent instanceof Graph ? this.naming.ofContainer(parent) : undefined,
      untracedParent: flag(parent === "untraced"),
      beans: [...nodes.values()].map((node) => this.bean(node)),
    };
  }

  bean(node: Node): Described.Bean {
    const { bean } = node;
    const { recipe } = bean;
    const { naming } = this;
    const interceptors = bean.interceptors.flatMap(({ asked }) => (asked.form === "exact" && declOf(asked.bean)) || []);
    const advisers = new Set([...this.analysis.wiring.advised.aspectsOf(bean), ...interceptors]);
    return {
      id: naming.ofBean(bean),
      kind: bean.isAspect ? "aspect" : bean.isInterceptor ? "interceptor" : recipe.kind,
      name: bean.name,
      at: naming.locate(bean.place),
      lifetime: recipe.kind === "scoped" ? `@${recipe.use.annotation.name}` : bean.scope,
      types: bean.types.map(describe),
      qualifiers: ifAny(bean.qualifiers.map(nameIn)),
      primary: flag(bean.isPrimary),
      alternative: flag(bean.isAlternative),
      dependencies: pointsOf(node).map((point) => this.dependency(point)),
      advisedBy: ifAny([...advisers].map((decl) => naming.ofClass(decl)).sort()),
      observes: ifAny(
        observersOf(bean).map(({ event, member }) => ({ event: describeWanted(event), method: member.name })),
      ),
      lifecycle: this.lifecycle(node),
    };
  }

  dependency(point: Point): Described.Dependency {
    const { request, via, source, isLazy } = point;
    return {
      name: request.name,
      via,
      at: this.naming.locate(request.place),
      wants: describeAsked(request.asked),
      optional: flag(request.isOptional),
      lazy: flag(isLazy),
      chosenBy: this.analysis.wiring.inventory.choices.has(request) ? "option" : choiceOf(behindProviders(source)),
      beans: givenBy(source).map((node) => this.naming.ofNode(node)),
      libraries: ifAny([...new Set(givenBy(source).flatMap(({ bean }) => bean.place.library ?? []))]),
    };
  }

  private lifecycle(node: Node): Described.Lifecycle {
    const { recipe } = node.bean;
    const made = this.whenMade(node);
    if (recipe.kind === "producer") {
      const { initMethod, destroyMethod, disposer } = recipe;
      const labels = (...members: (Member | undefined)[]) => members.flatMap((one) => (one ? [labelOf(one)] : []));
      return { made, setUp: labels(initMethod), tearDown: labels(destroyMethod, disposer?.member), interceptors: [] };
    }
    if (recipe.kind !== "class") return { made, setUp: [], tearDown: [], interceptors: [] };
    const { decl, setUp, tearDown, isDisposable } = recipe;
    // The asynchronous one is last, and is preferred.
    const disposers = DISPOSE.flatMap(
      (name) => membersOf(decl).find(({ member }) => member.name === name)?.member ?? [],
    );
    return {
      made,
      setUp: setUp.map(({ member }) => labelOf(member)),
      tearDown: [...tearDown, ...(isDisposable ? disposers.slice(-1) : [])].map(labelOf),
      interceptors: LIFECYCLE_PHASES.flatMap((phase) => this.analysis.wiring.interception.lifecycleOf(decl, phase)).map(
        (advice) => this.weaving.adviceName(advice),
      ),
    };
  }

  private whenMade(node: Node): Described.Lifecycle["made"] {
    const { bean } = node;
    if ("provision" in bean.recipe) return "given";
    if (this.analysis.wiring.traits.isEager(node)) return "atStart";
    if (bean.recipe.kind === "scoped") return "byScope";
    if (bean.scope !== "singleton") return bean.scope === "request" ? "perRequest" : "perUse";
    return "onFirstUse";
  }
}

export function choiceOf(source: Source): Described.Choice {
  switch (source.kind) {
    case "bean": {
      const { node, wanted, among } = source;
      const { recipe, isDiscovered } = node.bean;
      if (recipe.kind === "override") return "override";
      if (recipe.kind === "provided") return "runInScope";
      if (!among) return "fixed";
      if (among.length > 1)
        return among.filter(({ bean }) => bean.isAlternative).length === 1 ? "alternative" : "primary";
      if (wanted.name !== undefined) return "name";
      return wanted.qualifiers.length > 0 ? "qualifier" : isDiscovered ? "discovery" : "only";
    }
    case "list":
      return "all";
    case "failed":
      return source.rivals.length > 0 ? "ambiguous" : "missing";
    case "untraced":
      return "untraced";
    default:
      return source.kind === "plain" && source.asked.form === "nothing" ? "nothing" : "container";
  }
}

function describeAsked(asked: Asked): string {
  switch (asked.form) {
    case "bean":
      return describeWanted(asked.wanted);
    case "exact":
      return asked.bean.label;
    case "provider":
      return `Provider<${describeAsked(asked.of)}>`;
    case "emitter":
      return `Emitter<${describeWanted(asked.event)}>`;
    case "callback":
    case "callbacks":
      return `Callback<typeof ${asked.annotation.name}>${asked.form === "callbacks" ? "[]" : ""}`;
    case "value":
      return `Value "${asked.key}"`;
    default:
      return { phases: "ObserverPhases", container: "Container", point: "InjectionPoint", nothing: "nothing" }[
        asked.form
      ];
  }
}
