/** Emitters and observers meet by type key, so that events can bubble to a parent that the build never saw. */
import { alternativesOf, isOurs, keyOf, namedForm, type Type } from "../../model/types.js";
import { conforms } from "../../pointcut/conformance.js";
import { observersOf, requestsOf, type Observer, type Wanted } from "../../wiring/bean.js";
import type { Graph, Node } from "../../wiring/graph.js";
import { hasType, runTimeKey, typesOf } from "../../wiring/type-keys.js";
import { join, js, literal, type Code } from "../edits.js";
import { enrolType } from "../run-time-types.js";
import { Needs } from "./needs.js";
import { array, object } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

function observersIn(graphs: readonly Graph[]): { node: Node; observer: Observer }[] {
  return graphs.flatMap((graph) =>
    [...graph.nodes.values()].flatMap((node) => observersOf(node.bean).map((observer) => ({ node, observer }))),
  );
}

/** A name on an emitter or observer works as a qualifier. */
function qualifiersOf({ name, qualifiers }: Wanted): string[] {
  return [...qualifiers, ...(name === undefined ? [] : [`named ${name}`])];
}

function isAlways(event: Type, observed: Type): boolean {
  const has = (type: Type) => alternativesOf(observed).some((one) => hasType({ types: typesOf(type) }, one));
  return hasType({ types: typesOf(event) }, observed) || alternativesOf(event).every(has);
}

export function emitterFor({ out, container, graph, output }: WiringScope, event: Wanted): Code {
  const observed = output.once(graph, "observed", () => observersIn(graph.line).map(({ observer }) => observer.event));
  const heard = observed.filter(({ type }) => isAlways(event.type, type));
  const keys = new Set([...typesOf(event.type).map(keyOf), ...heard.map(runTimeKey), "unknown"]);
  const qualifiers = qualifiersOf(event);
  return js`${out.runtime("emitter")}(${join([container, literal([...keys]), ...(qualifiers.length > 0 ? [literal(qualifiers)] : [])], ", ")})`;
}

export function declareObservers(scope: WiringScope): Code[] {
  const { out, container, graph } = scope;
  const own = observersIn([graph]).sort((a, b) => a.observer.order - b.observer.order);
  const isLifecycle = ({ observer: { event } }: { observer: Observer }) =>
    alternativesOf(event.type).some(
      (type) => isOurs(type, "ContainerStarted") || isOurs(type, "ContainerClosing") || type.kind === "open",
    );
  const entries = own.map(({ node, observer }) => declareObserver(scope, node, observer));
  return [
    ...(own.length > 0 ? [js`${out.runtime("observe")}(${container}, [\n${join(entries, ",\n")}\n]);`] : []),
    ...(graph.hasUntracedAncestor || observersIn(graph.line).some(isLifecycle)
      ? [js`${out.runtime("announce")}(${container});`]
      : []),
  ];
}

function declareObserver(scope: WiringScope, node: Node, { member, requests, event, during }: Observer): Code {
  const needs = new Needs(scope, node);
  const receiver = needs.addBean(node);
  needs.add(requests);
  const name = scope.out.local("event");
  const call = `${receiver}${scope.output.access(member)}(${needs.argumentsFor(during ? requests.slice(0, -1) : requests, name)})`;
  const qualifiers = qualifiersOf(event);
  const runTimeTypes = alternativesOf(event.type)
    .map((type) => runTimeTypeFor(scope, type, event.type))
    .filter((code) => code !== undefined);
  return object({
    key: literal(runTimeKey(event)),
    runTimeTypes: runTimeTypes.length > 0 && array(runTimeTypes),
    qualifiers: qualifiers.length > 0 && literal(qualifiers),
    needs: array(needs.nodes),
    notify: `(${[name, ...needs.variables].join(", ")}) => ${during ? `${needs.valueOf(during.request)}.defer(${literal(during.phase)}, () => ${call})` : call}`,
  });
}

/** Only where some emitter's events may have the type without its saying so. */
function runTimeTypeFor(scope: WiringScope, type: Type, observed: Type): Code | undefined {
  const { output, wiring, out } = scope;
  const decl = namedForm(type)?.decl;
  if (!decl || (decl.kind !== "class" && decl.kind !== "interface")) return undefined;
  const emitted = output.once(wiring, "emitted", () =>
    wiring.graphs
      .flatMap((graph) => [...graph.nodes.keys()])
      .flatMap(requestsOf)
      .flatMap(({ asked }) => (asked.form === "emitter" ? [asked.event.type] : [])),
  );
  const mayBe = (event: Type) =>
    !isAlways(event, observed) &&
    typeof conforms({ context: output.context, subject: { of: "outcome" } }, event, type) === "object";
  const isLifecycleInUnion = type !== observed && decl.key.startsWith("heddle#");
  if (!emitted.some(mayBe) && !isLifecycleInUnion) return undefined;
  enrolType(output, decl);
  const foreign = !decl.file && decl.kind === "class" && decl.origin ? js`.add(${output.classIn(out, decl)})` : "";
  return js`${out.runtime("type")}(${literal(decl.key)})${foreign}`;
}
