/** Subtyping by `extends` and `implements`, never by shape. */
import { perObject } from "../lazy.js";
import type { Member, TypeDecl, TypeTags } from "./declarations.js";
import type { AnnotationUse } from "./markers.js";
import { alternativesOf, keyOf, namedForm, substitute, typeOf, type NamedType, type Type } from "./types.js";

function closure(start: NamedType, parentsOf: (decl: TypeDecl) => readonly NamedType[]): NamedType[] {
  const found = new Map<string, NamedType>();
  // The path stops circular declarations, which the compiler reports but still hands over.
  const pending = [{ type: start, path: new Set<string>() }];
  for (let next; (next = pending.pop());) {
    const { type, path } = next;
    const key = keyOf(type);
    if (found.has(key) || path.has(type.decl.key)) continue;
    found.set(key, type);
    const below = type.args.length > 0 ? new Set(path).add(type.decl.key) : path;
    for (const parent of parentsOf(type.decl).toReversed()) {
      pending.push({ type: substitute(parent, type) as NamedType, path: below });
    }
  }
  return [...found.values()];
}

const supertypesOfNamed = perObject((type: NamedType) =>
  closure(type, (decl) => [...decl.extends, ...decl.implements]),
);

/** The type first, then all that it extends or implements, with type arguments put in. */
export function supertypesOf(type: Type): readonly NamedType[] {
  const named = namedForm(type);
  const own = named ? supertypesOfNamed(named) : [];
  return type.kind === "intersection" ? [...own, ...type.members.flatMap(supertypesOf)] : own;
}

/** The class first, then its superclasses. */
export const superclassesOf = perObject((decl: TypeDecl): readonly NamedType[] =>
  closure(typeOf(decl), (one) => one.extends),
);

export function inherits(decl: TypeDecl, ancestor: TypeDecl): boolean {
  return decl.key === ancestor.key || supertypesOf(typeOf(decl)).some((type) => type.decl.key === ancestor.key);
}

export interface Inherited {
  readonly member: Member;
  /** The class that declares it, as the subclass sees it. */
  readonly context: NamedType;
}

/** A class's members, inherited ones included and overridden ones left out. The topmost class's come first. */
export const membersOf = perObject((decl: TypeDecl): readonly Inherited[] => {
  const seen = new Set<string>();
  const levels = superclassesOf(decl).map((context) => {
    const slot = (member: Member) => `${member.isStatic} ${member.name}`;
    const own = context.decl.members.filter((member) => member.name.startsWith("#") || !seen.has(slot(member)));
    for (const member of own) seen.add(slot(member));
    return own.map((member) => ({ member, context }));
  });
  return levels.reverse().flat();
});

/** A class's own annotations, then the `inherited` ones of its superclasses that it does not repeat. */
export function annotationsOf(decl: TypeDecl): readonly AnnotationUse[] {
  if (decl.extends.length === 0) return decl.annotations;
  const above = superclassesOf(decl).flatMap((type, index) => (index === 0 ? [] : type.decl.annotations));
  return firstOfEach([...decl.annotations, ...above.filter((use) => use.annotation.inherited)]);
}

export function firstOfEach(uses: readonly AnnotationUse[]): AnnotationUse[] {
  return uses.filter((use, index) => uses.findIndex((other) => other.annotation.key === use.annotation.key) === index);
}

/** Whether a value of the type is a promise: `maybe` when its type leaves that open. */
export function promiseKind(type: Type): "always" | "sometimes" | "maybe" | "never" {
  if (type.kind === "open") return "maybe";
  if (type.kind === "parameter") return type.constraint ? promiseKind(type.constraint) : "maybe";
  if (type.kind === "union") {
    const kinds = new Set(alternativesOf(type).map(promiseKind));
    if (kinds.has("always")) return kinds.size === 1 ? "always" : "sometimes";
    return kinds.has("maybe") ? "maybe" : "never";
  }
  const keys = supertypesOf(type).map((one) => one.decl.key);
  if (keys.includes("#Promise")) return "always";
  return keys.includes("#PromiseLike") || (type.kind === "primitive" && type.name === "object") ? "maybe" : "never";
}

/** Whether the type says that a value is, or may be, a promise. */
export function isAwaitable(type: Type): boolean {
  return ["always", "sometimes"].includes(promiseKind(type));
}

/** What `await` gives. */
export function awaited(type: Type): Type {
  if (type.kind === "union") {
    const members = type.members.map(awaited);
    if (members.every((member, index) => member === type.members[index])) return type;
    return { kind: "union", members: members.flatMap(alternativesOf) };
  }
  const value = supertypesOf(type).find((one) => one.decl.key === "#Promise")?.args[0];
  return value ? awaited(value) : type;
}

/** With the tags that subclasses put on type arguments: `extends Base<Named<Mail, "spare">>`. */
export function tagsIn(heir: TypeDecl, tags: TypeTags): TypeTags {
  if (tags.parameter === undefined) return tags;
  const given = superclassesOf(heir)
    .map(({ decl }) => decl.argumentTags.get(tags.parameter ?? ""))
    .find(Boolean);
  if (!given) return tags;
  return tagsIn(heir, {
    ...tags,
    parameter: undefined,
    ...given,
    qualifiers: [...tags.qualifiers, ...given.qualifiers],
  });
}
