/** The short notes that the page shows beside a bean, an adviser or an advice. */
import type { Adviser, AppliedAdvice, Bean } from "../insight/descriptions.js";
import { ATTACHMENTS, MAKINGS } from "../insight/words.js";

export function causeOf({ attachedBy, bindings }: AppliedAdvice): string | undefined {
  return attachedBy === "pointcut" ? undefined : [ATTACHMENTS[attachedBy], ...marked(bindings)].join(" ");
}

export function traitsOfBean({ kind, name, qualifiers, primary, alternative, lifecycle }: Bean): string[] {
  return [
    ["producer", "override", "provided"].includes(kind) && kind,
    MAKINGS[lifecycle.made],
    name !== undefined && `named ${name}`,
    ...marked(qualifiers),
    primary && "@Primary",
    alternative && "@Alternative",
  ].filter((trait) => typeof trait === "string");
}

export function traitsOfAdviser({ order, disabled, bindings }: Adviser): string[] {
  return [...(order === undefined ? [] : [`order ${order}`]), ...marked(bindings), ...(disabled ? ["disabled"] : [])];
}

function marked(annotations: readonly string[] = []): string[] {
  return annotations.map((name) => `@${name}`);
}
