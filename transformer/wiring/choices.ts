/** The plugin option `inject`, which chooses the bean for an injection point. */
import type { Context } from "../context.js";
import { closest } from "../diagnostics/suggest.js";
import { describe } from "../model/types.js";
import { observersOf, requestsOf, type Asked, type Bean, type Request } from "./bean.js";
import { hasType } from "./type-keys.js";

export function readChoices({ options, problems, model }: Context, beans: readonly Bean[]): Map<Request, Asked> {
  const entries = Object.entries(options.inject ?? {});
  const points =
    entries.length === 0
      ? []
      : beans.flatMap((bean) =>
          [...requestsOf(bean), ...observersOf(bean).flatMap(({ requests }) => requests)].map((request) => ({
            name: `${bean.label}.${request.name}`,
            request,
          })),
        );
  const option = "inject";
  return new Map(
    entries.flatMap(([point, choice]) => {
      const requests = points.filter(({ name }) => name === point).map(({ request }) => request);
      const named = beans.filter(({ name, label, types }) => types.length > 0 && (name === choice || label === choice));
      const [bean] = named;
      if (requests.length === 0)
        problems.report("unknownInOption", undefined, {
          option,
          name: point,
          what: "injection point",
          rivals: [],
          suggestions: closest(
            point,
            points.map(({ name }) => name),
          ),
        });
      if (!bean || named.length > 1) {
        const rivals = named.map(({ label, place }) => `${label} (${model.where(place)})`);
        return (
          problems.report("unknownInOption", undefined, {
            option,
            name: choice,
            what: "bean",
            rivals,
            suggestions: closest(
              choice,
              beans.map(({ label }) => label),
            ),
          }) ?? []
        );
      }
      const chosen = (asked: Asked): Asked | undefined => {
        const of = asked.form === "provider" ? chosen(asked.of) : undefined;
        return of
          ? { form: "provider", of }
          : asked.form === "bean" && hasType(bean, asked.wanted.type)
            ? { form: "exact", bean }
            : undefined;
      };
      return requests.flatMap((request) => {
        const asked = chosen(request.asked);
        const type = request.asked.form === "bean" ? describe(request.asked.wanted.type) : "what it asks for";
        if (!asked)
          problems.report("badSelection", request.place, {
            reason: `The plugin option "inject" gives ${point} the bean ${bean.label}, which is not ${type}.`,
          });
        return asked ? [[request, asked] as const] : [];
      });
    }),
  );
}
