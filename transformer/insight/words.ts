/** The words for the codes in descriptions, so that all tools say the same. */
import type { AppliedAdvice, Choice, JoinPointName, Lifecycle } from "./descriptions.js";

export const CHOICES: Readonly<Record<Choice, string>> = {
  only: "the only bean that fits",
  name: "chosen by name",
  qualifier: "chosen by qualifier",
  primary: "chosen by @Primary",
  alternative: "chosen as an enabled @Alternative",
  override: "given in overrides",
  option: 'chosen by the plugin option "inject"',
  discovery: 'an unmarked class, found by discovery: "all"',
  runInScope: "given to runInScope",
  all: "every bean of the type",
  fixed: "always this bean",
  untraced: "asked of the parent at start-up",
  container: "given by the container",
  nothing: "no bean fits, so it is left out",
  missing: "no bean fits",
  ambiguous: "these tie",
};

export const ATTACHMENTS: Readonly<Record<AppliedAdvice["attachedBy"], string>> = {
  pointcut: "its pointcut",
  default: 'the plugin option "defaultInterceptors"',
  option: 'the plugin option "interceptors"',
  classList: "@Interceptors on the class",
  methodList: "@Interceptors on the method",
  binding: "its binding",
  own: "the class itself",
};

export const MAKINGS: Readonly<Record<Lifecycle["made"], string>> = {
  atStart: "made when the container starts",
  onFirstUse: "made on first use",
  perUse: "made anew for each use",
  perRequest: "made once in each request",
  byScope: "made by its scope",
  given: "made by the caller",
};

/** `execution of getter Vault.size`, `call of Vault.open in Bank.pay`. */
export function titleOf({ kind, name, member, static: isStatic, within }: JoinPointName): string {
  const isAccessor = member === "getter" || member === "setter";
  const subject = [isStatic && "static", isAccessor && member, name].filter(Boolean).join(" ");
  return `${kind} of ${subject}${within ? ` in ${within}` : ""}`;
}
