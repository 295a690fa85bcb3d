/** Says why advice applies nowhere. */
import { closest } from "../diagnostics/suggest.js";
import { labelOf } from "../model/declarations.js";
import { describe } from "../model/types.js";
import { match, type Matching } from "../pointcut/match.js";
import { partsOf, type Pointcut } from "../pointcut/pattern.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Advice } from "./aspects.js";
import { located, nameOfAdvice } from "./labels.js";

export function explainNoMatch(
  matching: Omit<Matching, "shadow">,
  advice: Advice,
  pointcut: Pointcut,
  shadows: readonly Shadow[],
): void {
  const { context } = matching;
  const { problems } = context;
  const name = nameOfAdvice(advice);
  const selected = shadows.find((shadow) => match({ ...matching, shadow }, pointcut).test);
  if (selected && advice.outcome) {
    const hint = `Its pointcut selects ${located(context, selected)}, but the type of ${advice.outcome.name} rules that out.`;
    return problems.report("noMatch", advice.place, { advice: name, hint });
  }
  const mistyped =
    advice.parameters.length > 0 &&
    shadows.find((shadow) => match({ ...matching, shadow, ignoresBoundTypes: true }, pointcut).test);
  if (mistyped) {
    const parameters = advice.parameters.map((one) => `${one.name}: ${describe(one.type)}`).join(", ");
    const signature = mistyped.parameters.map((one) => `${one.name}: ${describe(one.type)}`).join(", ");
    return problems.report("bindingMismatch", advice.place, {
      advice: name,
      parameters: `(${parameters})`,
      target: `${labelOf(mistyped.subject.member)}(${signature})`,
    });
  }
  problems.report("noMatch", advice.place, { advice: name, hint: hintForName(pointcut, shadows) });
}

export function hintForName(pointcut: Pointcut, shadows: readonly Shadow[]): string | undefined {
  const KINDS = {
    getter: "a getter, which needs the modifier get",
    setter: "a setter, which needs the modifier set",
    function: "a function, which needs the modifier function",
  };
  const members = shadows.map(({ subject }) => subject.member);
  for (const part of partsOf(pointcut)) {
    if (part.kind !== "execution" || part.member.name.includes("*")) continue;
    const { name, kinds } = part.member;
    const namesakes = members.filter((member) => member.name === name);
    const other =
      namesakes.every(({ kind }) => !kinds.includes(kind)) && namesakes.find(({ kind }) => Object.hasOwn(KINDS, kind));
    if (other) return `${labelOf(other)} is ${KINDS[other.kind as keyof typeof KINDS]}.`;
    const near = namesakes.length === 0 ? closest(name, new Set(members.map((member) => member.name))) : [];
    if (near.length > 0) return `Nothing is named ${name}. Did you mean ${near.join(" or ")}?`;
  }
  return undefined;
}
