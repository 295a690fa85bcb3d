/** An annotation's options are evaluated once, where they are written, and kept in a variable beside the class. */
import type { AnnotationUse } from "../model/markers.js";
import type { SourceFile } from "../model/model.js";
import { lowerFirst } from "../words.js";
import { js, quote, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";

/** What a use without options binds: `{}` if that fits their type. */
function absentOptions({ annotation }: AnnotationUse): Code | undefined {
  return annotation.optionsAreOptional && annotation.options.kind !== "primitive" ? ["{}"] : undefined;
}

/** An expression for the options, within the class that holds the use. */
export function ownOptions(output: Output, out: FileOutput, use: AnnotationUse): Code | undefined {
  const { options, holder } = use;
  const span = options?.span;
  const syntax = holder?.syntax;
  if (!options) return absentOptions(use);
  if (!span || !holder || !syntax) return options.constant === undefined ? undefined : [options.constant];
  return output.once(use, "options", () => {
    const name = out.unique(lowerFirst(use.annotation.name));
    const value = options.mentionsHolder ? [] : [quote(span)];
    if (options.mentionsHolder) output.whenDefined(holder, () => js`${name} = ${quote(span)};`);
    if (syntax.statement)
      out.edit({
        op: "statement",
        at: syntax.statement,
        side: "before",
        code: options.mentionsHolder ? js`let ${name};` : js`const ${name} = ${value};`,
      });
    else
      out.edit({
        op: "replace",
        at: syntax.span,
        as: "expression",
        code: js`((${name}) => ${quote(syntax.span)})(${value})`,
      });
    return [name];
  });
}

/** Options that are more than plain data may have effects, so they are evaluated even if no advice reads them. */
export function evaluateOptions(output: Output, file: SourceFile): void {
  const uses = file.classes.flatMap((decl) => [decl, ...decl.members].flatMap(({ annotations }) => annotations));
  for (const use of uses)
    if (use.options && use.options.constant === undefined) ownOptions(output, output.of(file), use);
}
