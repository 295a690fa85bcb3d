import type { Site } from "../advice/sites.js";
import type { Context } from "../context.js";
import type { TypeDecl } from "../model/declarations.js";
import { superclassesOf } from "../model/hierarchy.js";
import { namedForm } from "../model/types.js";
import { declOf, type Bean } from "./bean.js";
import type { Graph } from "./graph.js";

/** Which aspects run on behalf of which beans. */
export class Advised {
  /** Every aspect and interceptor that applies somewhere. */
  readonly all = new Set<TypeDecl>();
  private readonly byClass = new Map<TypeDecl, Set<TypeDecl>>();

  constructor(
    private readonly context: Context,
    sites: readonly Site[],
  ) {
    for (const { shadow, layers } of sites) {
      const holders = layers.flatMap(({ advice, flow }) => (flow || advice.role === "own" ? [] : [advice.holder]));
      for (const holder of holders) this.all.add(holder);
      if (!shadow.withinType) continue;
      const aspects = this.byClass.get(shadow.withinType) ?? new Set();
      for (const holder of holders) aspects.add(holder);
      this.byClass.set(shadow.withinType, aspects);
    }
  }

  /** Those woven into the class's own code. */
  aspectsIn(decl: TypeDecl): ReadonlySet<TypeDecl> {
    return this.byClass.get(decl) ?? new Set(decl.advisedBy);
  }

  /** A producer may return any subclass of the type that it states. */
  aspectsOf({ recipe, types }: Bean): Set<TypeDecl> {
    const own =
      (this.byClass.size > 0 || this.context.model.libraries.length > 0) && types[0]
        ? namedForm(types[0])?.decl
        : undefined;
    const classes =
      !own || recipe.kind === "provided"
        ? []
        : recipe.kind === "class" || recipe.kind === "scoped"
          ? [own]
          : [own, ...this.context.classesOf(own)];
    return new Set(classes.flatMap(superclassesOf).flatMap(({ decl }) => [...this.aspectsIn(decl)]));
  }

  /** A container that is narrowed still holds the aspects that advise its beans, unless an ancestor has them. */
  addAspects(graph: Graph): void {
    const aspects = new Map(
      graph.inventory.beans.filter(({ isAspect }) => isAspect).map((bean) => [declOf(bean), bean]),
    );
    // An interceptor may also be asked for by an object that no container made.
    for (const [decl, bean] of graph.inventory.interceptors) {
      if (this.all.has(decl) && graph.selection.holds(decl)) graph.add(bean);
      aspects.set(decl, bean);
    }
    graph.settle();
    if (aspects.size === 0 || graph.hasUntracedAncestor) return;
    for (const bean of graph.nodes.keys()) {
      for (const decl of bean.recipe.kind === "override" ? [] : this.aspectsOf(bean)) {
        const aspect = aspects.get(decl);
        const isOptional = decl.file?.isTest && decl.file !== graph.file;
        if (
          !aspect ||
          isOptional ||
          !graph.selection.canReach(decl) ||
          graph.line.some(({ nodes }) => nodes.has(aspect))
        )
          continue;
        graph.add(aspect);
        graph.settle();
      }
    }
  }
}
