/** Reads a bean's `@Produces` members as beans, and pairs them with its `@Disposes` methods. */
import type { Context } from "../context.js";
import { labelOf, markerOf, type TypeDecl } from "../model/declarations.js";
import { awaited, membersOf, type Inherited } from "../model/hierarchy.js";
import { markerOption } from "../model/marker-options.js";
import { describe, isNullish, isPrimitive, substitute, withoutNullish } from "../model/types.js";
import type { Bean, ProducerRecipe, Scope } from "./bean.js";
import { invocationOf, mustBeAwaited, namedMethod, takesNothing, traitsOf } from "./class-beans.js";
import { narrowingOf } from "./requests.js";
import { hasType, isChosenBy, typesOf } from "./type-keys.js";

type Producer = Omit<Bean, "recipe"> & { recipe: ProducerRecipe };

export function readProducers(context: Context, owner: Bean, decl: TypeDecl): Bean[] {
  const members = membersOf(decl).filter(({ member, context: holder }) => !member.isStatic || holder.decl === decl);
  const producers = members.flatMap((one) => producerOf(context, owner, decl, one) ?? []);
  for (const disposer of members.filter(({ member }) => member.kind === "method" && markerOf(member, "Disposes"))) {
    const { member } = disposer;
    const [disposed] = member.parameters;
    const narrowing = narrowingOf(context, {
      markers: disposed?.markers ?? [],
      annotations: [...member.annotations, ...(disposed?.annotations ?? [])],
      tags: disposed?.tags,
    });
    const type = disposed && withoutNullish(substitute(disposed.type, disposer.context));
    const served = producers.filter((bean) => type && hasType(bean, type) && isChosenBy(bean, narrowing));
    // A producer that is itself at fault may be the one that was meant.
    if (served.length === 0 && producers.length === members.filter((one) => markerOf(one.member, "Produces")).length) {
      const reason = type
        ? `${labelOf(member)} disposes of ${describe(type)}, which no producer of ${decl.name} makes.`
        : `${labelOf(member)} does not say what it disposes of.`;
      context.problems.report("badBean", member.place, {
        reason,
        fix: "Its first parameter must have the type and qualifiers of a @Produces member of the same class.",
      });
    }
    for (const bean of served) {
      const rival = bean.recipe.disposer?.member;
      if (rival)
        context.problems.report("badBean", member.place, {
          reason: `${bean.label} has two disposers: ${rival.name} and ${member.name}.`,
          fix: "Keep one, or tell the products apart by name or qualifier.",
        });
      bean.recipe = { ...bean.recipe, disposer: invocationOf(context, decl, disposer, 1) };
    }
  }
  return producers;
}

function producerOf(context: Context, owner: Bean, decl: TypeDecl, inherited: Inherited): Producer | undefined {
  const { member } = inherited;
  const marker = markerOf(member, "Produces");
  if (!marker || member.kind === "setter") return undefined;
  const label = `${decl.name}.${member.name}`;
  const type = withoutNullish(awaited(substitute(member.type, inherited.context)));
  if (type.kind === "open" || type.kind === "parameter" || isNullish(type) || isPrimitive(type, "never")) {
    return context.problems.report("notInjectable", member.place, {
      what: `The product of ${label}`,
      type: describe(type),
      fix: "State the class or interface that it returns.",
    });
  }
  const [initMethod, destroyMethod] = ["initMethod", "destroyMethod"].map((option) => {
    const method = namedMethod(context, marker, option, type);
    return method && takesNothing(context, method, method.file ? undefined : marker.place) ? method : undefined;
  });
  const traits = traitsOf(context, member, marker, member.name.replace("#", ""));
  return {
    ...traits,
    label,
    place: member.place,
    types: typesOf(type),
    scope: (markerOption(context, marker, "scope", "string")?.value ?? "singleton") as Scope,
    isAlternative: traits.isAlternative || owner.isAlternative,
    isAsync: mustBeAwaited(member) || (initMethod !== undefined && mustBeAwaited(initMethod)),
    recipe: {
      kind: "producer",
      owner,
      decl,
      producer: invocationOf(context, decl, inherited),
      initMethod,
      destroyMethod,
    },
  };
}
