import { append } from "../context.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { once } from "../lazy.js";
import type { TypeDecl } from "../model/declarations.js";
import type { Analysis } from "../plan.js";
import type { Bean } from "../wiring/bean.js";
import type { Graph, Node } from "../wiring/graph.js";
import type { BeanName, Location } from "./descriptions.js";

/** Gives places and things the names that descriptions use, which do not depend on where the project lies. */
export class Naming {
  constructor(private readonly analysis: Analysis) {}

  locate({ file, start, library }: Place): Location {
    if (library) return { library };
    const { compiler, context } = this.analysis;
    const found = compiler.program.getSourceFile(file)?.getLineAndCharacterOfPosition(start);
    return { file: context.model.pathOf(file), line: (found?.line ?? 0) + 1, column: (found?.character ?? 0) + 1 };
  }

  ofClass(decl: TypeDecl): string {
    return this.classes().get(decl) ?? decl.name;
  }

  ofBean(bean: Bean): string {
    const { recipe } = bean;
    if (recipe.kind === "producer") return `${this.ofClass(recipe.decl)}.${recipe.producer.member.name}`;
    if (!("decl" in recipe)) return this.provisions().get(bean) ?? bean.label;
    return `${this.ofClass(recipe.decl)}${this.inners().has(bean) ? " (instance)" : ""}`;
  }

  ofContainer(graph: Graph): string {
    const index = graph.file.containerCalls.indexOf(graph.call);
    return numbered(this.analysis.context.model.pathOf(graph.file.fileName), index);
  }

  ofNode({ bean, graph }: Node): BeanName {
    return { bean: this.ofBean(bean), container: this.ofContainer(graph) };
  }

  private readonly classes = once(() => {
    const { classes, libraries } = this.analysis.context.model;
    return this.distinct([...libraries.flatMap((library) => library.classes), ...classes], ({ name }) => name);
  });

  private readonly provisions = once(() => {
    const beans = this.analysis.wiring.graphs.flatMap(({ nodes }) => [...nodes.keys()]);
    return this.distinct(
      beans.filter(({ recipe }) => "provision" in recipe),
      ({ label }) => label,
    );
  });

  /** The hidden beans that make the instances of custom scopes. */
  private readonly inners = once(
    () =>
      new Set(
        this.analysis.wiring.inventory.beans.flatMap(({ recipe }) =>
          recipe.kind === "scoped" && recipe.inner.asked.form === "exact" ? [recipe.inner.asked.bean] : [],
        ),
      ),
  );

  /** Namesakes get their file, and those of one file a number. Never a line, which any edit would change. */
  private distinct<Thing extends { readonly place: Place }>(
    things: readonly Thing[],
    nameOf: (thing: Thing) => string,
  ): Map<Thing, string> {
    const namesakes = new Map<string, Thing[]>();
    for (const thing of things) append(namesakes, nameOf(thing), thing);
    const counts = new Map<string, number>();
    return new Map(
      things.map((thing) => {
        const name = nameOf(thing);
        if (namesakes.get(name)?.length === 1) return [thing, name];
        const { library, file } = thing.place;
        const id = `${name}@${library ?? this.analysis.context.model.pathOf(file)}`;
        const earlier = counts.get(id) ?? 0;
        counts.set(id, earlier + 1);
        return [thing, numbered(id, earlier)];
      }),
    );
  }
}

function numbered(name: string, index: number): string {
  return index > 0 ? `${name}#${index + 1}` : name;
}

/** `src/smtp.ts:3`, or a library's name. */
export function where(at: Location): string {
  return "library" in at ? at.library : `${at.file}:${at.line}`;
}

/** For a field that JSON leaves out unless it says something. */
export function flag(holds: boolean | undefined): true | undefined {
  return holds ? true : undefined;
}

export function ifAny<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
