/** The plugin option `inject`, which chooses the bean for an injection point. */
import { append, type Context } from "../context.js";
import { closest } from "../diagnostics/suggest.js";
import { describe } from "../model/types.js";
import { allRequestsOf, type Asked, type Bean, type Request } from "./bean.js";
import { hasType } from "./type-keys.js";

export function readChoices(context: Context, beans: readonly Bean[]): Map<Request, Asked> {
  const { options, problems } = context;
  const entries = Object.entries(options.inject ?? {});
  const points = pointsOf(entries.length > 0 ? beans : []);
  const choices = new Map<Request, Asked>();
  for (const [point, choice] of entries) {
    if (!points.has(point)) reportUnknown(context, "injection point", point, [...points.keys()]);
    const bean = beanCalled(context, beans, choice);
    if (!bean) continue;
    for (const request of points.get(point) ?? []) {
      const asked = answeredBy(bean, request.asked);
      const type = request.asked.form === "bean" ? describe(request.asked.wanted.type) : "what it asks for";
      if (asked) choices.set(request, asked);
      else
        problems.report("badSelection", request.place, {
          reason: `The plugin option "inject" gives ${point} the bean ${bean.label}, which is not ${type}.`,
        });
    }
  }
  return choices;
}

/** By the name that the option gives them, as in `Shop.mailer`. */
function pointsOf(beans: readonly Bean[]): Map<string, Request[]> {
  const points = new Map<string, Request[]>();
  for (const bean of beans)
    for (const request of requestsWrittenIn(bean)) append(points, `${bean.label}.${request.name}`, request);
  return points;
}

/** In a custom scope, the observers' requests are the bean's own, and the rest are those of the bean behind it. */
function requestsWrittenIn(bean: Bean): Request[] {
  const { recipe } = bean;
  if (recipe.kind !== "scoped" || recipe.inner.asked.form !== "exact") return allRequestsOf(bean);
  return [...allRequestsOf(recipe.inner.asked.bean), ...recipe.observers.flatMap(({ requests }) => requests)];
}

/** Undefined once it is reported that there is none, or several. */
function beanCalled(context: Context, beans: readonly Bean[], choice: string): Bean | undefined {
  const named = beans.filter(({ name, label, types }) => types.length > 0 && (name === choice || label === choice));
  if (named.length === 1) return named[0];
  const labels = beans.map(({ label }) => label);
  const rivals = named.map(({ label, place }) => `${label} (${context.model.where(place)})`);
  return reportUnknown(context, "bean", choice, labels, rivals);
}

function reportUnknown(
  { problems }: Context,
  what: string,
  name: string,
  known: string[],
  rivals: string[] = [],
): undefined {
  const suggestions = closest(name, known);
  return problems.report("unknownInOption", undefined, { option: "inject", name, what, rivals, suggestions });
}

/** Undefined if the bean is not what is asked for. */
function answeredBy(bean: Bean, asked: Asked): Asked | undefined {
  if (asked.form === "bean") return hasType(bean, asked.wanted.type) ? { form: "exact", bean } : undefined;
  const of = asked.form === "provider" ? answeredBy(bean, asked.of) : undefined;
  return of && { form: "provider", of };
}
