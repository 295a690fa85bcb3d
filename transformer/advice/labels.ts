/** How messages name advice and what it applies to. */
import type { Context } from "../context.js";
import { labelOf } from "../model/declarations.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Advice } from "./aspects.js";

export function nameOfAdvice({ holder, member }: Advice): string {
  return `${holder.name}.${member.name}`;
}

export function located({ model }: Context, { subject, place }: Shadow): string {
  return `${labelOf(subject.member)} (${model.where(place)})`;
}
