/** The `needs` of a bean or observer, and the variables in which its functions receive them. */
import { declOf, requestsOf, type Asked, type Request, type Wanted } from "../../wiring/bean.js";
import type { Node, Source } from "../../wiring/graph.js";
import { runTimeKey } from "../../wiring/type-keys.js";
import { lowerFirst } from "../../words.js";
import { join, js, literal, type Code } from "../edits.js";
import { emitterFor } from "./events.js";
import { array, object } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

export class Needs {
  readonly nodes: Code[] = [];
  readonly variables: string[] = [];
  private readonly arguments = new Map<Request, string>();

  constructor(
    private readonly scope: WiringScope,
    private readonly asker: Node,
  ) {}

  /** Gives the variable that will hold the instance. */
  addBean(node: Node): string {
    return this.push(lowerFirst(node.bean.name ?? "bean"), [this.scope.nameOf(node)]);
  }

  add(requests: readonly Request[]): void {
    for (const request of requests) {
      const source = this.asker.sources.get(request);
      const node = source && this.nodeFor(source, request, false);
      if (node) this.arguments.set(request, `${request.isRest ? "..." : ""}${this.push(request.name, node)}`);
    }
  }

  valueOf(request: Request): string | undefined {
    return this.arguments.get(request);
  }

  /** What is absent is passed as undefined, so that defaults apply, or left off the end. */
  argumentsFor(requests: readonly Request[], ...leading: string[]): string {
    const values = requests.map((request) => this.valueOf(request));
    return [...leading, ...values.slice(0, values.findLastIndex(Boolean) + 1).map((value) => value ?? "void 0")].join(
      ", ",
    );
  }

  private push(wish: string, node: Code): string {
    const { out } = this.scope;
    let name = out.local(`${wish}Value`);
    for (let count = 2; this.variables.includes(name); count++) name = out.local(`${wish}Value${count}`);
    this.nodes.push(node);
    this.variables.push(name);
    return name;
  }

  private nodeFor(source: Source, request: Request, isProvided: boolean): Code | undefined {
    const { scope } = this;
    const { container, out, graph } = scope;
    const call = (name: string, ...args: (Code | string)[]) =>
      js`${out.runtime(name)}(${join([container, ...args], ", ")})`;
    switch (source.kind) {
      case "failed":
        return undefined;
      case "bean":
        return this.seenFrom(
          request,
          source.node,
          source.node.graph === graph
            ? [scope.nameOf(source.node)]
            : call("inherited", this.inheritance(source.wanted)),
        );
      case "untraced":
        return call(
          "inherited",
          this.inheritance(source.wanted, request.isOptional, !isProvided && this.asker.bean.scope === "singleton"),
        );
      case "list": {
        const own = source.nodes
          .filter((node) => node.graph === graph)
          .map((node) => this.seenFrom(request, node, [scope.nameOf(node)]));
        return call("list", array(own), ...(graph.parent ? [typeRequest(source.wanted)] : []));
      }
      case "provider": {
        const target = this.nodeFor(source.of, request, true);
        return target && call("provider", js`() => ${target}`);
      }
    }
    const { asked } = source;
    switch (asked.form) {
      case "value":
        return call("value", literal(asked.key), literal(asked.shape), ...(request.isOptional ? ["true"] : []));
      case "emitter":
        return emitterFor(scope, asked.event);
      case "callbacks":
        return call("callbacks", literal(asked.annotation.key));
      case "callback":
        return call("holdersCallback", literal(asked.annotation.key));
      case "point":
        return call("point");
      case "container":
        return js`${container}.add({ make: () => ${container} })`;
      case "nothing":
        return undefined;
    }
  }

  private seenFrom(request: Request, { bean }: Node, node: Code): Code {
    const { scope } = this;
    if (bean.recipe.kind === "provided" && request.isOptional) return js`${scope.scopes("ifProvided")}(${node})`;
    const asks = (form: Asked["form"]) => requestsOf(bean).some(({ asked }) => asked.form === form);
    if (asks("callback"))
      node = js`${scope.out.runtime("heldBy")}(${node}, ${scope.container}, ${literal(declOf(this.asker.bean)?.key)})`;
    if (!asks("point")) return node;
    const className = this.asker.bean.label.split(".")[0];
    return js`${scope.out.runtime("pointed")}(${node}, ${object({ className: literal(className), name: literal(request.name) })})`;
  }

  private inheritance(wanted: Wanted, optional = false, lasting = false): Code {
    return typeRequest(wanted, {
      asker: literal(this.asker.bean.label),
      optional: optional && "true",
      lasting: lasting && "true",
    });
  }
}

function typeRequest(wanted: Wanted, more: Parameters<typeof object>[0] = {}): Code {
  const { name, qualifiers } = wanted;
  return object({
    key: literal(runTimeKey(wanted)),
    name: name !== undefined && literal(name),
    qualifiers: qualifiers.length > 0 && literal(qualifiers),
    ...more,
  });
}
