/** Has classes enrol themselves under the types and annotations that generated code tests for. */
import type { TypeDecl } from "../model/declarations.js";
import { inherits } from "../model/hierarchy.js";
import type { AnnotationDecl, AnnotationUse } from "../model/markers.js";
import { ownOptions } from "./annotation-options.js";
import { js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";

/** Whether any class of the project had to enrol. Subclasses of one that counts need not. */
export function enrolType(output: Output, type: TypeDecl): boolean {
  return output.once(type, "enrolled", () => {
    const isCovered = (decl: TypeDecl) =>
      decl.extends.some((base) => (base.decl.file || type.kind === "class") && inherits(base.decl, type));
    const classes = output.context.classesOf(type).filter((decl) => !isCovered(decl));
    for (const decl of classes)
      enrol(output, decl, (out, self) => js`${out.runtime("type")}(${literal(type.key)}).add(${self});`);
    return classes.length > 0;
  });
}

export function enrolAnnotated(output: Output, annotation: AnnotationDecl): void {
  for (const decl of output.once(annotation, "carriers", () =>
    output.context.model.classes.filter((one) => one.annotations.length > 0),
  )) {
    const use = decl.annotations.find((one) => one.annotation.key === annotation.key);
    if (use) enrolUse(output, use, annotation.key);
  }
}

export function keyOfUse(use: AnnotationUse): string {
  const member = use.holder?.members.find(({ annotations }) => annotations.includes(use));
  const repeat =
    (member ?? use.holder)?.annotations.filter((one) => one.annotation.key === use.annotation.key).indexOf(use) ?? 0;
  const place = [...(member ? [member.kind, member.isStatic, member.name] : []), ...(repeat > 0 ? [repeat] : [])];
  return [use.annotation.key, use.holder?.key, ...place].join(" ");
}

/** The options of a use from outside the class that holds it, whose variables are out of reach. `instance` is one of that class. */
export function publishedOptions(output: Output, out: FileOutput, use: AnnotationUse, instance: Code): Code {
  if (!use.options || use.options.constant !== undefined) return [use.options?.constant ?? "{}"];
  enrolUse(output, use, keyOfUse(use));
  return js`${out.runtime("annotated")}(${literal(keyOfUse(use))}).options(${instance}, true)`;
}

/** Publishes the options of one use under `key`, for the instances of the class that holds it. */
export function enrolUse(output: Output, use: AnnotationUse, key: string): void {
  const { holder } = use;
  if (!holder) return;
  output.once(use, key, () =>
    enrol(
      output,
      holder,
      (out, self) =>
        js`${out.runtime("annotated")}(${literal(key)}).add(${self}, ${ownOptions(output, out, use) ?? "true"});`,
    ),
  );
}

function enrol(output: Output, decl: TypeDecl, statement: (out: FileOutput, self: Code) => Code): void {
  const { file } = decl;
  if (file) output.whenDefined(decl, (self) => statement(output.of(file), self));
}
