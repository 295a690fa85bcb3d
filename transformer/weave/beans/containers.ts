/** Compiles one `createContainer` call into a function that wires its graph. */
import { optionOf } from "../../model/markers.js";
import { declOf } from "../../wiring/bean.js";
import type { Graph } from "../../wiring/graph.js";
import type { Wiring } from "../../wiring/index.js";
import { join, js, lines, quote } from "../edits.js";
import type { Output } from "../output.js";
import { declareCallbacks } from "./callbacks.js";
import { declareObservers } from "./events.js";
import { array } from "./notation.js";
import { declareBeans } from "./statements.js";
import { WiringScope } from "./wiring-scope.js";

export function weaveContainer(output: Output, wiring: Wiring, graph: Graph): void {
  const scope = new WiringScope(output, wiring, graph);
  const { out, container, schedule } = scope;
  const { call } = graph;
  const beans = declareBeans(scope);
  const eager = schedule.order.filter((node) => wiring.traits.isEager(node));
  const hasScopes =
    wiring.scoped.has(graph) ||
    graph.line.some((one) => [...one.nodes.keys()].some((bean) => bean.scope === "request"));
  const rest = lines(
    hasScopes && js`${scope.scopes("enable")}(${container});`,
    eager.length > 0 && js`${out.runtime("startUp")}(${container}, ${array(eager.map((node) => scope.nameOf(node)))});`,
    declareCallbacks(scope),
    ...declareObservers(scope),
    optionOf(call.options, "closeOnSignals") && js`${out.runtime("closeOnSignals")}(${container});`,
  );
  const async = scope.lateImports.length > 0 ? "async " : "";
  const block = js`{\n${lines(...scope.lateImports, beans, rest)}\n}`;

  // At the top level, no local variable of the caller can hide a class. Beans declared in a block leave no choice.
  const isLocal = schedule.order.some(({ bean }) => declOf(bean)?.syntax?.reference?.block);
  const name = isLocal ? undefined : out.unique("wire");
  if (name) out.append(js`${async}function ${name}(${container}) ${block}`);
  const wire = name ?? js`${async}(${container}) => ${block}`;
  out.edit({
    op: "replace",
    at: call.place,
    as: "expression",
    code: js`${out.runtime("open")}(${join([wire, ...call.args.map((span) => quote(span))], ", ")})`,
  });
}
