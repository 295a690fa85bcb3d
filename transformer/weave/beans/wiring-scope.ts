import { remember } from "../../lazy.js";
import type { TypeDecl } from "../../model/declarations.js";
import type { AnnotationUse } from "../../model/markers.js";
import type { SourceFile } from "../../model/model.js";
import { keyOf } from "../../model/types.js";
import { declOf } from "../../wiring/bean.js";
import { closure } from "../../wiring/graph-order.js";
import { behindProviders, needsOf, nodesOf, type Graph, type Node } from "../../wiring/graph.js";
import type { Wiring } from "../../wiring/index.js";
import { provisionKey } from "../../wiring/provisions.js";
import { scheduleOf, type Schedule } from "../../wiring/schedule.js";
import { hasType, rawKeyOf, runTimeKey } from "../../wiring/type-keys.js";
import { lowerFirst } from "../../words.js";
import { join, js, literal, type Code } from "../edits.js";
import type { FileOutput } from "../file-output.js";
import type { Output } from "../output.js";
import { publishedOptions } from "../run-time-types.js";

/** The names and facts that the parts of one wiring function share. */
export class WiringScope {
  readonly out: FileOutput;
  readonly container: string;
  readonly schedule: Schedule;
  /** Statements that load the beans whose files import the calling one. */
  readonly lateImports: Code[] = [];
  /** How deep the `new` calls of a plain transient nest. */
  readonly depths = new Map<Node, number>();
  readonly neededByAspects: ReadonlySet<Node>;
  private readonly names = new Map<Node, string>();
  private readonly namespaces = new Map<SourceFile, string>();
  private readonly circular: ReadonlySet<SourceFile>;
  private readonly positions: ReadonlyMap<Node, number>;
  private readonly keys = new Map<Node, Set<string>>();

  constructor(
    readonly output: Output,
    readonly wiring: Wiring,
    readonly graph: Graph,
  ) {
    this.out = output.of(graph.file);
    this.container = this.out.local("container");
    this.schedule = scheduleOf(graph);
    const nodes = [...graph.nodes.values()];
    this.positions = new Map(nodes.map((node, index) => [node, index]));
    this.neededByAspects = closure(nodes.filter(({ bean }) => bean.isAspect).flatMap(needsOf), needsOf);
    this.circular = output.imports.reaching(
      [graph.file],
      nodes.flatMap(({ bean }) => declOf(bean)?.file ?? []),
    );
    this.findKeys(nodes);
  }

  nameOf(node: Node): string {
    return remember(this.names, node, ({ bean }) =>
      this.out.unique(bean.name ?? lowerFirst(declOf(bean)?.name ?? "given")),
    );
  }

  hasName(node: Node): boolean {
    return this.names.has(node);
  }

  setName(node: Node, expression: string): void {
    this.names.set(node, expression);
  }

  scopes(name: string): string {
    return `${this.out.namespace("heddle/woven/scopes")}.${name}`;
  }

  classOf(decl: TypeDecl): Code {
    return this.output.classIn(this.out, decl, (file) => remember(this.namespaces, file, () => this.load(file)));
  }

  /** The options of an annotation that a class has or inherits. */
  optionsOf(use: AnnotationUse, decl: TypeDecl): Code {
    return publishedOptions(this.output, this.out, use, js`{ __proto__: ${this.classOf(decl)}.prototype }`);
  }

  /** Those of several, by each annotation's key. */
  bindingsOf(uses: readonly AnnotationUse[], decl: TypeDecl): Code {
    const entries = uses.map((use) => js`${literal(use.annotation.key)}: ${this.optionsOf(use, decl)}`);
    return js`{ ${join(entries, ", ")} }`;
  }

  /**
   * A file that imports the calling one is loaded when the container is made, since importing it at the top would run
   * it first. Under a top-level `await` that would wait for ever, so there the cycle is the lesser evil.
   */
  private load(file: SourceFile): string {
    const { out, output, graph } = this;
    const specifier = graph.file.specifierOf(file);
    if (this.circular.has(file) && !graph.file.hasTopLevelAwait) {
      const name = out.unique("loaded");
      this.lateImports.push(js`const ${name} = await import(${literal(specifier)});`);
      return name;
    }
    output.imports.add(graph.file, file);
    return out.namespace(specifier);
  }

  /** The keys under which the runtime finds a bean. */
  keysOf(node: Node): string[] {
    return [...(this.keys.get(node) ?? [])];
  }

  /** Undefined unless the bean shares a type with another. */
  positionOf(node: Node): number | undefined {
    const isShared = node.bean.types.some((type) => this.graph.hasSeveral(rawKeyOf(type)));
    return isShared ? this.positions.get(node) : undefined;
  }

  /** A bean's own types, and those like `Repo<any>` that only the build can see it has. */
  private findKeys(nodes: readonly Node[]): void {
    for (const node of nodes) {
      const { types, recipe, isAspect, isInterceptor } = node.bean;
      const extras = [
        (isAspect || isInterceptor) && `aspect ${declOf(node.bean)?.key}`,
        recipe.kind === "provided" && provisionKey(recipe.provision),
      ];
      this.keys.set(
        node,
        new Set([...(node.isHidden ? [] : types.map(keyOf)), ...extras.filter((key) => typeof key === "string")]),
      );
    }
    const sources = this.wiring.graphs
      .flatMap((graph) => (graph.parent ? [...graph.nodes.values()] : []))
      .flatMap((node) => [...node.sources.values()]);
    for (const source of [
      ...this.wiring.lookups.flatMap(({ answers }) => answers.map((answer) => answer.source)),
      ...sources.map(behindProviders),
    ]) {
      if (!("wanted" in source)) continue;
      const { type } = source.wanted;
      // The nameless bean behind a custom scope is for that scope alone.
      const given = nodesOf(source).filter(({ isHidden, bean }) => !isHidden || bean.name !== undefined);
      for (const node of [...this.graph.ofType(type), ...given])
        if (hasType(node.bean, type)) this.keys.get(node)?.add(runTimeKey(source.wanted));
    }
  }
}
