/** Checks `get`, `getAsync` and `getAll` against the containers that they may be called on. */
import type { Context } from "../context.js";
import type { Lookup } from "../model/model.js";
import { describe } from "../model/types.js";
import { requestsOf, type Wanted } from "./bean.js";
import { checkSynchronous, waitOf } from "./checks.js";
import { reportFailure } from "./explain.js";
import type { Graph, Source } from "./graph.js";
import { faultOf, narrowingOf } from "./requests.js";
import type { Traits } from "./traits.js";

export interface ResolvedLookup {
  readonly lookup: Lookup;
  readonly wanted: Wanted;
  /** For its container, or for every container of the project if it cannot be traced to one. */
  readonly answers: readonly { readonly graph: Graph; readonly source: Source }[];
}

export function resolveLookup(context: Context, lookup: Lookup, graphs: readonly Graph[]): ResolvedLookup | undefined {
  const { type, tags, name, method, place } = lookup;
  if (lookup.isDynamic) return undefined;
  const narrowing = narrowingOf(context, { markers: [], annotations: [], tags });
  const wanted = { ...narrowing, type, name: name?.constant.kind === "string" ? name.constant.value : narrowing.name };
  const isNamedLater = name !== undefined && name.constant.kind !== "string" && name.constant.kind !== "undefined";
  const fault = faultOf(isNamedLater ? { ...wanted, name: "" } : wanted);
  if (fault) {
    const fix =
      type.kind === "open"
        ? `Say which type you want: ${method}<TheType>(). For a bean of any type, use lookup(name).`
        : fault;
    return context.problems.report("notInjectable", place, { what: `This ${method}()`, type: describe(type), fix });
  }
  const answers = graphs.map((graph) => {
    const all = isNamedLater || method === "getAll" ? graph.list(wanted, false) : undefined;
    const isHopeless = isNamedLater && all?.kind === "list" && all.nodes.length === 0;
    return { graph, source: all && !isHopeless ? all : graph.resolve({ form: "bean", wanted }, false) };
  });
  if (
    type.kind === "array" &&
    method !== "getAll" &&
    !name &&
    answers.length > 0 &&
    answers.every(({ source }) => source.kind === "list")
  ) {
    return context.problems.report("notInjectable", place, {
      what: `This ${method}()`,
      type: describe(type),
      fix: `For every bean of a type, write getAll<${describe(type.element)}>().`,
    });
  }
  return { lookup, wanted, answers };
}

/** A call that cannot be traced is wrong only if it would fail on every container. */
export function checkLookup({ lookup: { method, place, name }, answers }: ResolvedLookup, traits: Traits): void {
  const working = answers.filter(({ source }) => source.kind !== "failed");
  const { graph, source } = working[0] ?? answers[0] ?? {};
  if (!graph || !source) return;
  if (source.kind === "failed") return reportFailure(graph, source, place, [`This ${method}()`]);
  const [held] =
    source.kind === "bean"
      ? requestsOf(source.node.bean).flatMap(({ asked, isOptional }) =>
          asked.form === "callback" && !isOptional ? [asked.annotation] : [],
        )
      : [];
  if (held)
    return graph.context.problems.report("badCallback", place, {
      reason: `This ${method}() asks for a bean that calls the @${held.name} method of whichever bean holds it.`,
      fix: "Inject it into that bean.",
    });
  const isCertain = !name || source.kind !== "list";
  if (method !== "getAsync" && isCertain && working.every((answer) => waitOf(traits, answer.source))) {
    checkSynchronous(
      graph,
      traits,
      source,
      place,
      `${method}()`,
      method === "get" ? "Use getAsync()." : "Inject the list into a bean, and use getAsync() on that.",
    );
  }
}
