/** Quotes the parts of a user's function, for a generated function that takes its place. */
import type { FunctionSyntax, ParameterSyntax } from "../model/syntax.js";
import { js, quote, type Code, type Edit } from "./edits.js";

/** Without types and decorators, which stay on the original. */
export function parameterList(parameters: readonly ParameterSyntax[], edits: readonly Edit[] = []): Code[] {
  return parameters.map(({ name, initializer, isRest }) => {
    const within = edits.filter(
      (edit) => initializer && "at" in edit && edit.at.start >= initializer.start && edit.at.end <= initializer.end,
    );
    return js`${isRest ? "..." : ""}${quote(name, "name")}${initializer ? js` = ${quote(initializer, "expression", within)}` : ""}`;
  });
}

export function statementsOf(body: FunctionSyntax, edits: readonly Edit[] = []): Code {
  const within = edits.filter((edit) => "at" in edit && edit.at.start >= body.body.start);
  return body.isExpression
    ? js`return ${quote(body.body, "expression", within)};`
    : [quote(body.statements, "statements", within)];
}
