/** Writes what a match leaves to the run: its tests, and the values that it binds. */
import type { Advice } from "../advice/aspects.js";
import type { AnnotationDecl, AnnotationUse } from "../model/markers.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Binding, Subject, Test } from "../pointcut/test.js";
import { lowerFirst } from "../words.js";
import { ownOptions } from "./annotation-options.js";
import { join, js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";
import { enrolAnnotated, enrolType, publishedOptions } from "./run-time-types.js";
import type { Values } from "./values.js";

export class Conditions {
  constructor(
    private readonly output: Output,
    private readonly out: FileOutput,
    private readonly shadow: Shadow,
    private readonly constant: (wish: string, code: Code) => Code,
  ) {}

  flow(key: string): Code {
    return this.constant("flow", js`${this.out.namespace("heddle/woven/flows")}.flow(${literal(key)})`);
  }

  private subject(subject: Subject, values: Values): Code {
    return subject.of === "argument"
      ? values.argument(subject.index)
      : subject.of === "this"
        ? values.self
        : (values[subject.of] ?? ["void 0"]);
  }

  test(test: Test, values: Values, advice: Advice, isOperand: boolean): Code {
    if (typeof test === "boolean") return [String(test)];
    const grouped = (code: Code) => (isOperand ? js`(${code})` : code);
    if ("operands" in test)
      return grouped(
        join(
          test.operands.map((one) => this.test(one, values, advice, true)),
          test.kind === "and" ? " && " : " || ",
        ),
      );
    if (test.kind === "not") return js`!(${this.test(test.operand, values, advice, false)})`;
    if (test.kind === "count") return js`${values.count} ${test.orMore ? ">=" : "==="} ${String(test.count)}`;
    if (test.kind === "flow") return js`${this.flow(test.key)}.values !== void 0`;
    const value = this.subject(test.subject, values);
    switch (test.kind) {
      case "bean":
        return js`${this.constant("beans", js`${this.out.runtime("beansNamed")}(${literal(test.glob)})`)}.has(${value})`;
      case "typeof":
        return js`typeof ${value} === ${literal(test.name)}`;
      case "equals":
        return js`${value} === ${literal(test.value)}`;
      case "object":
        return js`globalThis.Object(${value}) === ${value}`;
      case "array":
        return js`globalThis.Array.isArray(${value})`;
      case "annotated":
        return js`${this.classOptions(test.annotation, value)} !== void 0`;
      case "instance": {
        const { decl } = test;
        const isForeign = !decl.file && decl.kind === "class";
        if (isForeign && !decl.origin)
          this.output.context.problems.report("untestable", advice.place, { type: decl.name });
        const enrolled =
          enrolType(this.output, decl) || !isForeign
            ? [
                js`${this.constant(`${decl.name}Type`, js`${this.out.runtime("type")}(${literal(decl.key)})`)}.has(${value})`,
              ]
            : [];
        const tests = [
          ...(isForeign ? [js`${value} instanceof ${this.output.classIn(this.out, decl)}`] : []),
          ...enrolled,
        ];
        return tests.length > 1 ? grouped(join(tests, " || ")) : tests.flat();
      }
    }
  }

  private classOptions(annotation: AnnotationDecl, value: Code): Code {
    enrolAnnotated(this.output, annotation);
    return js`${this.carriers(annotation, annotation.key)}.options(${value}, ${String(annotation.inherited)})`;
  }

  private carriers(annotation: AnnotationDecl, key: string): Code {
    return this.constant(`${annotation.name}Classes`, js`${this.out.runtime("annotated")}(${literal(key)})`);
  }

  binding(binding: Binding | undefined, values: Values): Code {
    if (!binding) return ["void 0"];
    if (binding.kind === "flow") return js`${this.flow(binding.key)}.values?.[${literal(binding.name)}]`;
    if (binding.kind === "options") return this.options(binding.use, values);
    const value = this.subject(binding.subject, values);
    return binding.kind === "value" ? value : this.classOptions(binding.annotation, value);
  }

  options(use: AnnotationUse, values: Values): Code {
    const { holder, options, annotation } = use;
    const isWithinHolder = holder !== undefined && holder === this.shadow.withinType;
    if (options?.span && isWithinHolder) return ownOptions(this.output, this.out, use) ?? ["void 0"];
    if (options?.constant !== undefined) return this.constant(lowerFirst(annotation.name), [options.constant]);
    if (!options)
      return this.constant(lowerFirst(annotation.name), ownOptions(this.output, this.out, use) ?? ["void 0"]);
    const { targetType, subject } = this.shadow;
    const isOfThis = subject.member.owner === undefined || !subject.allAnnotations.includes(use);
    return publishedOptions(
      this.output,
      this.out,
      use,
      isOfThis && this.shadow.usage
        ? values.self
        : targetType
          ? values.target
          : js`{ __proto__: ${values.target}?.prototype }`,
    );
  }
}
