/** Turns `provide(...)` calls into beans: overrides for a container, and what `runInScope` gives a request. */
import type { Context } from "../context.js";
import type { Provision } from "../model/model.js";
import { describe } from "../model/types.js";
import { needsOwner, priorityOf, type Bean, type GivenRecipe, type Wanted } from "./bean.js";
import { faultOf, narrowingOf } from "./requests.js";
import { hasType, isChosenBy, runTimeKey, typesOf } from "./type-keys.js";

/** Undefined once a fault is reported. */
export function wantedOf(context: Context, provision: Provision): Wanted | undefined {
  const { name, place, type, tags } = provision;
  if (name && name.kind !== "string" && name.kind !== "undefined")
    return context.problems.report("notConstant", name.place, { what: "The name in provide()" });
  const narrowing = narrowingOf(context, { markers: [], annotations: [], tags });
  const wanted = {
    type,
    qualifiers: narrowing.qualifiers,
    name: name?.kind === "string" ? name.value : narrowing.name,
  };
  const fix = faultOf(wanted);
  return fix
    ? context.problems.report("notInjectable", place, { what: "This provision", type: describe(type), fix })
    : wanted;
}

/** What a provision is known by at run time. */
export function provisionKey(provision: Provision): string {
  return [runTimeKey(provision), ...provision.tags.qualifiers].join(" ");
}

export function givenBean(kind: GivenRecipe["kind"], provision: Provision, { type, name, qualifiers }: Wanted): Bean {
  const types = typesOf(type);
  return {
    label: `provide<${describe(type)}>()`,
    name,
    isNamedExplicitly: name !== undefined,
    place: provision.place,
    types: kind === "override" ? types : types.slice(0, 1),
    qualifiers,
    scope: kind === "override" ? "singleton" : "request",
    isAsync: false,
    dependsOn: [],
    interceptors: [],
    recipe: { kind, provision },
  };
}

/** A product goes with the bean that makes or disposes of it, when an override replaces that. */
export function isOrphan({ recipe }: Bean, replaced: ReadonlyMap<Bean, Bean>): boolean {
  return recipe.kind === "producer" && replaced.has(recipe.owner) && needsOwner(recipe);
}

interface Overridden {
  readonly beans: Bean[];
  /** Each replaced bean, with its override. */
  readonly replaced: Map<Bean, Bean>;
}

/** An override takes the place and name of the bean that its type would have resolved to. With none, it is added. */
export function applyOverrides(
  context: Context,
  selected: readonly Bean[],
  provisions: readonly Provision[],
): Overridden {
  const replaced = new Map<Bean, Bean>();
  const overrides: Bean[] = [];
  const seen = new Set<string>();
  for (const provision of provisions) {
    const wanted = wantedOf(context, provision);
    if (!wanted) continue;
    const refuse = (reason: string, fix: string) =>
      context.problems.report("badSelection", provision.place, { reason, fix });
    const key = `${provisionKey(provision)} ${wanted.name}`;
    if (seen.has(key)) {
      refuse(
        `${describe(wanted.type)} is overridden twice.`,
        "Keep one, or give each the name of the bean that it replaces.",
      );
      continue;
    }
    seen.add(key);
    const fitting = selected.filter(
      (bean) => !replaced.has(bean) && hasType(bean, wanted.type) && isChosenBy(bean, wanted),
    );
    const top = Math.max(...fitting.map(priorityOf));
    const losers = fitting.filter((bean) => priorityOf(bean) === top);
    const aspect = losers.find((bean) => bean.isAspect);
    if (aspect)
      refuse(
        `The aspect ${aspect.label} cannot be overridden, because its advice is compiled into what it advises.`,
        "Override the beans that it depends on.",
      );
    const [first] = losers;
    const given = givenBean("override", provision, {
      ...wanted,
      name: wanted.name ?? first?.name,
      qualifiers: first?.qualifiers ?? wanted.qualifiers,
    });
    const override = {
      ...given,
      isNamedExplicitly: given.isNamedExplicitly && !first,
      isPrimary: first?.isPrimary,
      isAlternative: first?.isAlternative,
    };
    overrides.push(override);
    for (const loser of losers) replaced.set(loser, override);
  }
  const inPlace = selected.flatMap((bean) => replaced.get(bean) ?? (isOrphan(bean, replaced) ? [] : bean));
  return { beans: [...new Set([...inPlace, ...overrides])], replaced };
}
