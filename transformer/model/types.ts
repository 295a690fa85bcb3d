import { perObject } from "../lazy.js";
import type { TypeDecl } from "./declarations.js";

export interface NamedType {
  readonly kind: "named";
  readonly decl: TypeDecl;
  readonly args: readonly Type[];
}

/** A type, as far as matching and wiring need it. Types are compared by `keyOf`, never by identity or shape. */
export type Type =
  | NamedType
  | {
      readonly kind: "primitive";
      readonly name: string;
      readonly literal?: string | number | boolean;
      readonly of?: NamedType;
    }
  | { readonly kind: "array"; readonly element: Type }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Type[]; readonly alias?: NamedType }
  | { readonly kind: "parameter"; readonly name: string; readonly owner?: string; readonly constraint?: Type }
  | { readonly kind: "open"; readonly name: "any" | "unknown" }
  /** An object, function or tuple type with no name. */
  | { readonly kind: "shape"; readonly text: string; readonly form: "object" | "function" | "tuple" };

export const UNKNOWN: Type = { kind: "open", name: "unknown" };

function write(type: Type, nameOf: (decl: TypeDecl) => string): string {
  const list = (types: readonly Type[], separator: string) => types.map((one) => write(one, nameOf)).join(separator);
  switch (type.kind) {
    case "named":
      return type.args.length > 0 ? `${nameOf(type.decl)}<${list(type.args, ", ")}>` : nameOf(type.decl);
    case "primitive":
      return type.literal === undefined ? type.name : JSON.stringify(type.literal);
    case "array": {
      const element = write(type.element, nameOf);
      return "members" in type.element && !type.element.alias ? `(${element})[]` : `${element}[]`;
    }
    case "union":
    case "intersection":
      return type.alias ? write(type.alias, nameOf) : list(type.members, type.kind === "union" ? " | " : " & ");
    case "shape":
      return type.text;
    default:
      return type.name;
  }
}

/** The same for one type in every build, and different for different types. */
export function keyOf(type: Type): string {
  return write(type, (decl) => decl.key);
}

/** As the user would write it. */
export function describe(type: Type): string {
  return write(type, (decl) => decl.name);
}

/** The declaration as a type, with its own type parameters as arguments. */
export const typeOf = perObject((decl: TypeDecl): NamedType => ({
  kind: "named",
  decl,
  args: decl.typeParameters.map((name) => ({ kind: "parameter", name, owner: decl.key })),
}));

/** The name under which a type was declared, if it has one. */
export function namedForm(type: Type): NamedType | undefined {
  return type.kind === "named" ? type : "alias" in type ? type.alias : undefined;
}

export function alternativesOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.members : [type];
}

export function isPrimitive(type: Type, ...names: string[]): boolean {
  return type.kind === "primitive" && names.includes(type.name);
}

export function isNullish(type: Type): boolean {
  return isPrimitive(type, "undefined", "null", "void");
}

export function orUndefined(type: Type): Type {
  return { kind: "union", members: [type, { kind: "primitive", name: "undefined" }] };
}

/** `T` of `T | undefined | null`. */
export function withoutNullish(type: Type): Type {
  const members = alternativesOf(type).filter((member) => !isNullish(member));
  if (type.kind !== "union" || members.length === type.members.length) return type;
  return members.length === 1 && members[0] ? members[0] : { kind: "union", members };
}

/** Whether the type is one that this package exports, such as `Provider`. */
export function isOurs(type: Type, name: string): boolean {
  return type.kind === "named" && type.decl.key === `heddle#${name}`;
}

/** The `T` of one of this package's generic types, such as `Provider<T>`. */
export function argumentOf(type: Type | undefined, name: string): Type | undefined {
  return type?.kind === "named" && isOurs(type, name) ? type.args[0] : undefined;
}

export function mentionsTypeParameter(type: Type): boolean {
  if (type.kind === "named") return type.args.some(mentionsTypeParameter);
  if (type.kind === "array") return mentionsTypeParameter(type.element);
  return "members" in type ? type.members.some(mentionsTypeParameter) : type.kind === "parameter";
}

/** A type written inside `context`'s declaration, with the context's type arguments put in. */
export function substitute(type: Type, context: NamedType): Type {
  if (context.args.length === 0) return type;
  const each = (types: readonly Type[]) => types.map((one) => substitute(one, context));
  switch (type.kind) {
    case "parameter":
      return (type.owner === context.decl.key && context.args[context.decl.typeParameters.indexOf(type.name)]) || type;
    case "named":
      return type.args.length > 0 ? { ...type, args: each(type.args) } : type;
    case "array":
      return { kind: "array", element: substitute(type.element, context) };
    case "union":
    case "intersection":
      return {
        ...type,
        members: each(type.members),
        alias: type.alias && { ...type.alias, args: each(type.alias.args) },
      };
    default:
      return type;
  }
}
