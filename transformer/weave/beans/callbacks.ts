/** Tells a container which methods of its beans are callbacks, and which interceptors wrap each. */
import type { Advice } from "../../advice/aspects.js";
import type { Member, TypeDecl } from "../../model/declarations.js";
import { annotationsOf, firstOfEach, promiseKind } from "../../model/hierarchy.js";
import { declOf } from "../../wiring/bean.js";
import { callbacksOf } from "../../wiring/callbacks.js";
import { join, js, literal, type Code } from "../edits.js";
import { interceptionOf } from "./interception.js";
import { object } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

export function declareCallbacks(scope: WiringScope): Code | undefined {
  const { out, output, graph, container } = scope;
  const entries = [...graph.nodes.values()].flatMap((node) => {
    const { bean } = node;
    const decl = declOf(bean);
    // The nameless bean behind a custom scope is called through that scope.
    if (!decl || bean.name === undefined) return [];
    return callbacksOf(bean).map(({ member, use }) => {
      const [it, args] = [out.local("it"), out.local("args")];
      return object({
        annotation: literal(use.annotation.key),
        holder: literal(decl.key),
        bean: scope.nameOf(node),
        method: literal(member.name),
        options: scope.optionsOf(use, decl),
        call: `(${it}, ${args}) => ${it}${output.access(member)}(...${args})`,
        around: interceptorsAround(scope, decl, member),
        isScoped: bean.recipe.kind === "scoped" && "true",
      });
    });
  });
  return entries.length > 0
    ? js`${out.runtime("declareCallbacks")}(${container}, [\n${join(entries, ",\n")}\n]);`
    : undefined;
}

function interceptorsAround(scope: WiringScope, decl: TypeDecl, member: Member): Code | undefined {
  const { out, output, wiring } = scope;
  const chain = wiring.interception.timeoutChainOf(member, decl);
  if (chain.length === 0) return undefined;
  const context = out.local("context");
  const call = ({ role, holder, member: method }: Advice) => {
    const target = `${context}.target`;
    const instance = role === "own" ? target : `${out.runtime("interceptor")}(${literal(holder.key)}).of(${target})`;
    return `(${context}) => ${instance}${output.access(method)}(${context})`;
  };
  const site = {
    kind: "method",
    name: member.name,
    parameterNames: member.parameters.map(({ name }) => name),
    isAsync: promiseKind(member.type) === "always",
    annotations: firstOfEach([...member.annotations, ...annotationsOf(decl)]),
  };
  return interceptionOf(scope, decl, site, chain.map(call));
}
