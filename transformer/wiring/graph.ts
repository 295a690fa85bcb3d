/** One container: its beans, and what each of their requests resolves to. */
import { append, type Context } from "../context.js";
import type { ContainerCall, SourceFile } from "../model/model.js";
import { UNKNOWN } from "../model/types.js";
import {
  allRequestsOf,
  declOf,
  needsOwner,
  priorityOf,
  requestsOf,
  type Asked,
  type Bean,
  type Request,
  type Wanted,
} from "./bean.js";
import { callbacksOf, calledBy } from "./callbacks.js";
import type { Inventory } from "./inventory.js";
import { isOrphan } from "./provisions.js";
import type { Selection } from "./selection.js";
import { hasType, isChosenBy, rawKeyOf } from "./type-keys.js";

/** A bean in the graph that holds it, which may be an ancestor of the one that asks. */
export interface Node {
  readonly bean: Bean;
  readonly graph: Graph;
  /** It is there for those who were given it, and no search by type finds it. */
  readonly isHidden?: boolean;
  /** For each request of the bean and its observers. */
  readonly sources: Map<Request, Source>;
}

export type Source =
  /** `among` are all that fitted. Absent if the very bean was asked for. */
  | { readonly kind: "bean"; readonly node: Node; readonly wanted: Wanted; readonly among?: readonly Node[] }
  /** The ancestors' beans are found again at start-up, and stand in `nodes` only to be checked. */
  | { readonly kind: "list"; readonly nodes: readonly Node[]; readonly wanted: Wanted }
  | { readonly kind: "provider"; readonly of: Source }
  /** To be had from a parent that the build could not trace. */
  | { readonly kind: "untraced"; readonly wanted: Wanted }
  | { readonly kind: "failed"; readonly wanted: Wanted; readonly rivals: readonly Node[] }
  | { readonly kind: "plain"; readonly asked: Exclude<Asked, { form: "bean" | "provider" | "exact" | "phases" }> };

export const NOTHING: Source = { kind: "plain", asked: { form: "nothing" } };

export class Graph {
  /** In file and source order, then those that were discovered. */
  readonly nodes = new Map<Bean, Node>();
  private readonly index = new Map<string, Node[]>();
  private readonly pending: Node[] = [];
  /** Each bean that an override replaced, with that override. */
  replaced: ReadonlyMap<Bean, Bean> = new Map();

  constructor(
    readonly context: Context,
    readonly inventory: Inventory,
    readonly file: SourceFile,
    readonly call: ContainerCall,
    readonly selection: Selection,
    readonly parent: Graph | "untraced" | undefined,
  ) {}

  add(bean: Bean, isHidden = bean.isDiscovered ?? false): Node {
    const known = this.nodes.get(bean);
    if (known) return known;
    const node = { bean, graph: this, sources: new Map(), isHidden };
    this.nodes.set(bean, node);
    this.pending.push(node);
    if (!isHidden) for (const key of new Set(bean.types.map(rawKeyOf))) append(this.index, key, node);
    return node;
  }

  /** Resolves the requests of every bean added so far, and of those that this discovers. */
  settle(): void {
    for (const node of this.pending) {
      this.addCallersOf(node.bean);
      for (const request of allRequestsOf(node.bean)) {
        node.sources.set(
          request,
          this.resolve(this.inventory.choices.get(request) ?? request.asked, request.isOptional, node.bean),
        );
      }
    }
    this.pending.length = 0;
  }

  /** Callbacks belong to one container, so it takes in the libraries' beans that deal in them even if its parent has those. */
  private addCallersOf(bean: Bean): void {
    const annotations = new Set(callbacksOf(bean).map(({ use }) => use.annotation.key));
    for (const caller of annotations.size > 0 ? this.inventory.offered : [])
      if (this.isOnOffer(caller) && calledBy(caller).some(({ key }) => annotations.has(key))) this.add(caller);
  }

  private isOnOffer(bean: Bean): boolean {
    return !this.nodes.has(bean) && !this.replaced.has(bean) && !this.selection.excludes(declOf(bean)?.library);
  }

  /** This container's beans of a type, whatever their names and qualifiers. */
  ofType(type: Wanted["type"]): Node[] {
    return (this.index.get(rawKeyOf(type)) ?? []).filter(({ bean }) => hasType(bean, type));
  }

  hasSeveral(rawKey: string): boolean {
    return (this.index.get(rawKey)?.length ?? 0) > 1;
  }

  /** This container and its ancestors, as far as they are traced. */
  get line(): Graph[] {
    return this.parent instanceof Graph ? [this, ...this.parent.line] : [this];
  }

  get hasUntracedAncestor(): boolean {
    return this.line.at(-1)?.parent === "untraced";
  }

  resolve(asked: Asked, isOptional: boolean, asker?: Bean): Source {
    if (asked.form === "provider") {
      const of = this.resolve(asked.of, isOptional, asker);
      return of === NOTHING ? of : { kind: "provider", of };
    }
    if (asked.form === "exact") return this.exactly(asked.bean);
    if (asked.form === "phases") {
      const type = this.inventory.phases;
      return type ? this.resolve({ form: "bean", wanted: { type, qualifiers: [] } }, false) : NOTHING;
    }
    if (asked.form !== "bean") return { kind: "plain", asked };
    const { wanted } = asked;
    const { type } = wanted;
    const found = this.candidates(wanted, asker);
    // A produced array goes before the beans of its element type.
    if (type.kind === "array" && found.length === 0 && wanted.name === undefined)
      return this.list({ ...wanted, type: type.element }, isOptional, asker);
    const top = found.reduce((most, { bean }) => Math.max(most, priorityOf(bean)), 0);
    const [node, ...others] = found.filter(({ bean }) => priorityOf(bean) === top);
    if (node)
      return others.length === 0
        ? { kind: "bean", node, wanted, among: found }
        : { kind: "failed", wanted, rivals: [node, ...others] };
    if (this.hasUntracedAncestor) return { kind: "untraced", wanted };
    return isOptional ? NOTHING : { kind: "failed", wanted, rivals: [] };
  }

  /** A bean that the container does not hold is added for this asker alone: it competes for no other request. */
  private exactly(chosen: Bean): Source {
    const bean = this.replaced.get(chosen) ?? chosen;
    const wanted = { type: bean.types[0] ?? UNKNOWN, name: bean.name, qualifiers: [] };
    if (isOrphan(bean, this.replaced)) return { kind: "failed", wanted, rivals: [] };
    const held = (bean.name === undefined ? [this] : this.line).map(({ nodes }) => nodes.get(bean)).find(Boolean);
    if (!held && bean.recipe.kind === "producer") this.exactly(bean.recipe.owner);
    return { kind: "bean", node: held ?? this.add(bean, true), wanted };
  }

  /** From the nearest container that has any. A bean that wraps its own type gets the other one, as in Spring. */
  private candidates(wanted: Wanted, asker: Bean | undefined): Node[] {
    const levels = this.line.map((graph) => graph.ofType(wanted.type).filter(({ bean }) => isChosenBy(bean, wanted)));
    const others = levels
      .map((nodes) => nodes.filter((node) => node.bean !== asker || node.graph !== this))
      .find((nodes) => nodes.length > 0);
    const found = others ?? this.takeOffered(wanted) ?? this.discover(wanted, false, asker);
    return found.length > 0 || this.hasUntracedAncestor ? found : levels.flat();
  }

  private takeOffered(wanted: Wanted): Node[] | undefined {
    const beans = this.hasUntracedAncestor
      ? []
      : this.inventory.offered.filter(
          (bean) => hasType(bean, wanted.type) && isChosenBy(bean, wanted) && this.isOnOffer(bean),
        );
    for (const { recipe } of beans) if (recipe.kind === "producer") this.add(recipe.owner);
    return beans.length > 0 ? beans.map((bean) => this.add(bean)) : undefined;
  }

  private discover(wanted: Wanted, isList: boolean, asker: Bean | undefined): Node[] {
    const beans = this.inventory.discover(wanted.type, isList).filter((bean) => {
      const decl = declOf(bean);
      return (
        bean !== asker &&
        decl &&
        this.selection.holds(decl) &&
        hasType(bean, wanted.type) &&
        (isList || isChosenBy(bean, wanted))
      );
    });
    // Rivals are not added, so that what they lack is not reported on top of the tie.
    return beans.map((bean) =>
      isList || beans.length === 1 ? this.add(bean) : { bean, graph: this, sources: new Map() },
    );
  }

  /** Every bean of the type, less the one that asks. */
  list(wanted: Wanted, isOptional: boolean, asker?: Bean): Source {
    const all = this.line.toReversed().flatMap((graph) => graph.ofType(wanted.type));
    const isShadowed = (node: Node, index: number) =>
      node.graph !== this &&
      all.slice(index + 1).some((other) => other.graph !== node.graph && other.bean.name === node.bean.name);
    const nodes = [
      ...all.filter((node, index) => !isShadowed(node, index)),
      ...this.discover(wanted, true, asker),
    ].filter(({ bean }) => bean !== asker && (wanted.qualifiers.length === 0 || isChosenBy(bean, wanted)));
    return nodes.length === 0 && isOptional && !this.hasUntracedAncestor ? NOTHING : { kind: "list", nodes, wanted };
  }
}

/** The beans that a source makes at once, not through a provider. */
export function nodesOf(source: Source | undefined): readonly Node[] {
  return source?.kind === "bean" ? [source.node] : source?.kind === "list" ? source.nodes : [];
}

/** What a provider leads to. Any other source is its own. */
export function behindProviders(source: Source): Source {
  return source.kind === "provider" ? behindProviders(source.of) : source;
}

/** The bean on which a producer and its disposer are called. */
export function ownerOf({ bean: { recipe }, graph }: Node): Node | undefined {
  return recipe.kind === "producer" && needsOwner(recipe) ? graph.nodes.get(recipe.owner) : undefined;
}

/** What must be made before the node. */
export function needsOf(node: Node): Node[] {
  const owner = ownerOf(node);
  return [...(owner ? [owner] : []), ...requestsOf(node.bean).flatMap((request) => nodesOf(node.sources.get(request)))];
}

/** That, and what it reaches later through providers. */
export function usesOf(node: Node): Node[] {
  return [
    ...new Set([...needsOf(node), ...[...node.sources.values()].flatMap((source) => nodesOf(behindProviders(source)))]),
  ];
}
