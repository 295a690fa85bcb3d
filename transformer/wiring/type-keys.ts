/** When a bean's type satisfies a request's. */
import { supertypesOf } from "../model/hierarchy.js";
import { keyOf, namedForm, type Type } from "../model/types.js";
import type { Bean, Wanted } from "./bean.js";

function widened(type: Type): Type {
  return type.kind === "primitive" ? (type.of ?? { kind: "primitive", name: type.name }) : type;
}

/** A bean's types: its own, and all that it extends or implements. */
export function typesOf(type: Type): readonly Type[] {
  return namedForm(type) ? supertypesOf(type) : [widened(type), ...supertypesOf(type)];
}

/** What a type is known by at run time. */
export function runTimeKey({ type }: { readonly type: Type }): string {
  return keyOf(widened(type));
}

/** The key without type arguments, under which beans are indexed. */
export function rawKeyOf(type: Type): string {
  if (type.kind === "array") return `${rawKeyOf(type.element)}[]`;
  return (
    namedForm(type)?.decl.key ??
    (type.kind === "intersection" && type.members[0] ? rawKeyOf(type.members[0]) : keyOf(widened(type)))
  );
}

/** Type arguments must be equal, except that `any`, `unknown` and a type parameter stand for all. */
function agree(own: Type, wanted: Type | undefined): boolean {
  if (!wanted || wanted.kind === "open" || wanted.kind === "parameter" || own.kind === "parameter") return true;
  if (own.kind === "array" && wanted.kind === "array") return agree(own.element, wanted.element);
  const [ownName, wantedName] = [namedForm(own), namedForm(wanted)];
  if (!ownName || !wantedName) return keyOf(own) === keyOf(wanted);
  return (
    ownName.decl.key === wantedName.decl.key && ownName.args.every((arg, index) => agree(arg, wantedName.args[index]))
  );
}

export function hasType(bean: Pick<Bean, "types">, wanted: Type): boolean {
  if (wanted.kind === "intersection" && !wanted.alias) return wanted.members.every((member) => hasType(bean, member));
  return bean.types.some((own) => agree(own, widened(wanted)));
}

/** CDI's rule: a bean with a qualifier serves only those who ask for it by that qualifier, or by name. */
export function isChosenBy(bean: Bean, { name, qualifiers }: Omit<Wanted, "type">): boolean {
  if (name !== undefined && bean.name !== name) return false;
  return qualifiers.length > 0
    ? qualifiers.every((one) => bean.qualifiers.includes(one))
    : name !== undefined || bean.qualifiers.length === 0;
}
