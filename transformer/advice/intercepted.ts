/** Puts the interceptors of all the classes that share a method's body on that one body, with tests to tell them apart. */
import type { Context } from "../context.js";
import type { Member, TypeDecl } from "../model/declarations.js";
import { superclassesOf } from "../model/hierarchy.js";
import type { AnnotationUse } from "../model/markers.js";
import type { Shadow } from "../pointcut/shadow.js";
import { all, any, not, type Test } from "../pointcut/test.js";
import type { Group, Interception, Link } from "./interception.js";
import type { Layer } from "./sites.js";

export type Grouped = Layer & { readonly group: Group };

const NO_BINDINGS: Layer["bindings"] = new Map();

export function interceptorLayers(context: Context, interception: Interception, { subject }: Shadow): Grouped[] {
  const { member, annotations } = subject;
  const { owner } = member;
  if (member.kind !== "method" && member.kind !== "function") return [];
  const layerOf = ({ advice, group, annotations: uses }: Link, test: Test) => ({
    kind: advice.kind,
    advice,
    group,
    annotations: uses,
    test,
    bindings: NO_BINDINGS,
  });
  if (!owner || member.isStatic) return interception.linksOf(member, annotations).map((link) => layerOf(link, true));

  const heirs = context.classesOf(owner).filter((decl) => superclassesOf(decl).some((type) => type.decl === owner));
  const concrete = heirs.some((decl) => !decl.isAbstract) ? heirs.filter((decl) => !decl.isAbstract) : heirs;
  const chains = new Map(
    concrete.map((decl) => [
      decl,
      interception.linksOf(member, annotations, isOverriddenIn(decl, member) ? undefined : decl),
    ]),
  );

  // Links are the same only at the same place in their list, so that two subclasses may order theirs differently.
  const merged: { link: Link; rank: number; classes: Set<TypeDecl> }[] = [];
  for (const [decl, links] of chains) {
    for (const link of links) {
      const rank =
        link.group === "class" || link.group === "own"
          ? links.filter(({ group }) => group === link.group).indexOf(link)
          : 0;
      const same = merged.find(
        (one) =>
          one.rank === rank &&
          one.link.group === link.group &&
          one.link.advice === link.advice &&
          areSame(one.link.annotations, link.annotations),
      );
      if (same) same.classes.add(decl);
      else merged.push({ link, rank, classes: new Set([decl]) });
    }
  }
  return merged
    .sort((a, b) => a.rank - b.rank)
    .map(({ link, classes }) => layerOf(link, classes.size === chains.size || isOneOf(owner, heirs, chains, classes)));
}

function areSame(first: readonly AnnotationUse[], second: readonly AnnotationUse[]): boolean {
  return first.length === second.length && first.every((use, index) => use === second[index]);
}

function isOverriddenIn(decl: TypeDecl, { name, owner }: Member): boolean {
  const line = superclassesOf(decl).map((type) => type.decl);
  const below = name.startsWith("#") ? [] : line.slice(0, owner && line.indexOf(owner));
  return below.some(({ members }) => members.some((other) => other.name === name && !other.isStatic));
}

/** A test that the target's class is among `chosen`, given that it is `decl` or a subclass. */
function isOneOf(
  decl: TypeDecl,
  heirs: readonly TypeDecl[],
  concrete: ReadonlyMap<TypeDecl, unknown>,
  chosen: ReadonlySet<TypeDecl>,
): Test {
  const children = heirs.filter((heir) => heir.extends.some((base) => base.decl === decl));
  const verdicts = children.map((child) => isOneOf(child, heirs, concrete, chosen));
  const holds = concrete.has(decl)
    ? chosen.has(decl)
    : verdicts.length > 0 && verdicts.every((verdict) => verdict === true);
  const exceptions = children.map((child, index) => {
    const verdict = verdicts[index] ?? false;
    return all([{ kind: "instance", subject: { of: "target" }, decl: child }, holds ? not(verdict) : verdict]);
  });
  return holds ? not(any(exceptions)) : any(exceptions);
}
