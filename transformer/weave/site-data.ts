import { labelOf } from "../model/declarations.js";
import { promiseKind } from "../model/hierarchy.js";
import { describe } from "../model/types.js";
import type { Shadow } from "../pointcut/shadow.js";
import { js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";

const MODIFIERS = new Map([
  ["getter", "get "],
  ["setter", "set "],
  ["function", "function "],
]);

/** An expression for what is constant about a join point: its kind, its text and its signature. */
export function siteData(out: FileOutput, shadow: Shadow): Code {
  const { designator, subject, parameters, result, file } = shadow;
  const { member } = subject;
  const types = parameters.map(({ type, isRest }) => (isRest ? `...${describe(type)}` : describe(type))).join(", ");
  const modifier = MODIFIERS.get(member.kind) ?? "";
  const isAccess = designator === "get" || designator === "set";
  const type = member.kind === "constructor" ? "" : `${describe(designator === "set" ? member.type : result)} `;
  const text = `${designator}(${modifier}${type}${labelOf(member)}${isAccess ? "" : `(${types})`})`;
  const signature = {
    className: member.owner?.name ?? "",
    name: member.name,
    parameterNames: parameters.map(({ name }) => name),
    isAsync: promiseKind(result) === "always",
    file: file.path,
  };
  const fields = Object.entries(signature).map(([key, value]) => `${key}: ${literal(value)}`);
  return js`${out.runtime("site")}(${literal(designator === "execution" ? member.kind : designator)}, ${literal(text)}, { ${fields.join(", ")} })`;
}
