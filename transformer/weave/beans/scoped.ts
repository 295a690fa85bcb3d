/** Writes what a custom scope is told about one bean. */
import { isAwaitable, membersOf } from "../../model/hierarchy.js";
import { Signatures } from "../../pointcut/signatures.js";
import type { ScopedRecipe } from "../../wiring/bean.js";
import { callbacksOf } from "../../wiring/callbacks.js";
import { nodesOf, type Node } from "../../wiring/graph.js";
import { js, literal, type Code } from "../edits.js";
import { array, object } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

export function makeScoped(scope: WiringScope, { bean, sources }: Node, { decl, use, inner }: ScopedRecipe): Code {
  const { out } = scope;
  const [real = "void 0"] = nodesOf(sources.get(inner)).map((node) => scope.nameOf(node));
  const visible = membersOf(decl)
    .map(({ member }) => member)
    .filter((one) => one.visibility === "public" && one.kind !== "constructor" && !one.isStatic && !one.isComputed);
  // A getter and its setter are one member.
  const members = [...new Map(visible.map((member) => [member.name, member])).values()].map((member) => {
    const isMethod = member.kind === "method";
    const uses = isMethod ? new Signatures(member).allAnnotations : [];
    return object({
      name: literal(member.name),
      isMethod: isMethod && "true",
      isAsync: isMethod && isAwaitable(member.type) && "true",
      bindings: uses.length > 0 && scope.bindingsOf(uses, decl),
    });
  });
  const door = callbacksOf(bean).length > 0 ? [out.runtime("callbackDoor")] : [];
  return js`${out.runtime("scoped")}(${real}, ${literal(bean.name)}, ${scope.optionsOf(use, decl)}, ${array([...members, ...door])})`;
}
