/** Says why a request found no bean, or several, and what would mend it. */
import type { Place } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import { membersOf } from "../model/hierarchy.js";
import { describe, namedForm } from "../model/types.js";
import { withArticle } from "../words.js";
import { declOf, priorityOf, type Bean, type Wanted } from "./bean.js";
import { lifetimeOf } from "./class-beans.js";
import type { Graph, Source } from "./graph.js";
import { hasType, isChosenBy, rawKeyOf } from "./type-keys.js";

export const nameIn = (key: string) => key.slice(key.indexOf("#") + 1);

/** `@Fast Mailer`, `Mailer named "spare"`. */
export function describeWanted({ type, name, qualifiers }: Wanted): string {
  const text = [...qualifiers.map((key) => `@${nameIn(key)}`), describe(type)].join(" ");
  return name === undefined ? text : `${text} named "${name}"`;
}

/** `path` leads to the asker, and ends with it. */
export function reportFailure(
  graph: Graph,
  { wanted, rivals }: Source & { kind: "failed" },
  place: Place,
  path: readonly string[],
): void {
  const { model, problems } = graph.context;
  const facts = {
    asker: path.at(-1) ?? "",
    wanted: withArticle(describeWanted(wanted)),
    path: [...path, describe(wanted.type)],
  };
  const [first] = rivals;
  if (!first) return problems.report("missingBean", place, { ...facts, hints: hintsFor(graph, wanted).slice(0, 5) });
  const tie = priorityOf(first.bean) === 0 ? undefined : first.bean.isPrimary ? "@Primary" : "enabled alternatives";
  problems.report("ambiguousBean", place, {
    ...facts,
    tie,
    candidates: rivals.map(({ bean }) => `${bean.label} (${model.where(bean.place)})`),
  });
}

function hintsFor(graph: Graph, wanted: Wanted): string[] {
  const { context, inventory } = graph;
  const at = ({ label, place }: Pick<Bean, "label" | "place">) => `${label} (${context.model.where(place)})`;
  const type = describe(wanted.type);
  const relatives = (bean: Bean) => bean.types.filter((one) => rawKeyOf(one) === rawKeyOf(wanted.type));
  const related = inventory.beans.filter((bean) => relatives(bean).length > 0);
  const near =
    wanted.name === undefined
      ? []
      : closest(
          wanted.name,
          related.flatMap(({ name }) => name ?? []),
        );

  const beans = related.map((bean) => {
    const decl = declOf(bean);
    const override = graph.replaced.get(bean);
    if (!hasType(bean, wanted.type))
      return `${at(bean)} is ${relatives(bean).map(describe).join(" and ")}. Type arguments must be the same.`;
    if (override) return `${at(bean)} is replaced by ${at(override)}, which is no ${type}. Override ${type} too.`;
    if (wanted.name !== undefined && wanted.name !== bean.name)
      return `${at(bean)} is named "${bean.name}".${near.includes(bean.name ?? "") ? " Did you mean that?" : ""}`;
    if (!isChosenBy(bean, wanted)) {
      const [qualifier] = bean.qualifiers;
      return wanted.qualifiers.length > 0 || !qualifier
        ? `${at(bean)} lacks that qualifier.`
        : `${at(bean)} has a qualifier. Ask for Qualified<${type}, typeof ${nameIn(qualifier)}>.`;
    }
    if (bean.isAlternative) return `${at(bean)} is an @Alternative. List ${decl?.name} in alternatives.`;
    return `${at(bean)} would do, but ${(decl && graph.selection.whyNot(decl)) ?? "the bean that produces it is overridden"}.`;
  });

  const decl = namedForm(wanted.type)?.decl;
  const unmarked = (decl ? context.classesOf(decl) : []).filter(
    (one) =>
      !one.isAbstract && !lifetimeOf(one) && !related.some(({ types }) => types[0] && rawKeyOf(types[0]) === one.key),
  );
  const classes = unmarked.map(
    (one) =>
      `${at({ label: one.name, place: one.place })} ${one === decl ? "is" : `${decl?.kind === "class" ? "extends" : "implements"} ${type} but is`} not a bean. Mark it @Singleton.`,
  );
  const fitsByShape = ({ types: [own] }: Bean) =>
    own?.kind === "named" &&
    decl?.kind === "interface" &&
    decl.members.length > 0 &&
    decl.members.every(
      ({ name, isOptional }) => isOptional || membersOf(own.decl).some(({ member }) => member.name === name),
    );
  const lookAlikes = inventory.beans
    .filter((bean) => !related.includes(bean) && fitsByShape(bean))
    .map((bean) => `${at(bean)} has the members of ${type}, but does not say "implements ${type}".`);
  const hints = [...beans, ...classes, ...lookAlikes];
  if (hints.length > 0) return hints;
  const ways = decl?.kind === "interface" ? `Declare a bean that says "implements ${type}", or` : "Declare";
  return [
    `${ways} a @Produces method that returns it. For a value of one request, pass provide<${type}>(...) to runInScope.`,
  ];
}
