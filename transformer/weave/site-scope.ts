/** Writes the expressions that code at one join point needs: its tests, its bindings and its calls of advice. */
import type { Advice } from "../advice/aspects.js";
import type { Layer } from "../advice/sites.js";
import { labelOf } from "../model/declarations.js";
import { promiseKind } from "../model/hierarchy.js";
import type { AnnotationDecl, AnnotationUse } from "../model/markers.js";
import { describe } from "../model/types.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Binding, Subject, Test } from "../pointcut/test.js";
import { copyFor, copyOf } from "./advice-copies.js";
import { partsOf, type Part, type Parts } from "./advice-parts.js";
import { lowerFirst } from "../words.js";
import { ownOptions } from "./annotation-options.js";
import type { AspectLoading } from "./aspect-loading.js";
import { join, js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";
import { enrolAnnotated, enrolType, publishedOptions } from "./run-time-types.js";

const MODIFIERS = new Map([
  ["getter", "get "],
  ["setter", "set "],
  ["function", "function "],
]);

/** How code in one generated function reaches the join point's values. */
export interface Values {
  readonly self: Code;
  readonly target: Code;
  /** The arguments as advice sees them, and as they are handed inwards. Each is a list with commas. */
  readonly observed: Code;
  readonly passed: Code;
  readonly count: Code;
  /** How many are passed, if that is the same for every call. */
  readonly arity?: number;
  argument(index: number): Code;
  readonly outcome?: Code;
}

/** The function that stands next inwards. A method must be called on the join point's `this`. */
export interface Next {
  readonly code: Code;
  readonly isMethod: boolean;
}

export function callOf({ code, isMethod }: Next, { self, passed }: Values): Code {
  return isMethod
    ? js`${code}.call(${join([self, ...(passed.length > 0 ? [passed] : [])], ", ")})`
    : js`${code}(${passed})`;
}

export class SiteScope {
  readonly out: FileOutput;

  constructor(
    readonly output: Output,
    private readonly loading: AspectLoading,
    readonly shadow: Shadow,
    /** The code may run before the file's constants are set. */
    private readonly isEarly: boolean,
  ) {
    this.out = output.of(shadow.file);
    this.out.loadsEarly ||= isEarly;
  }

  constant(wish: string, code: Code): Code {
    return this.out.constant(wish, code, this.isEarly);
  }

  /** A function of the runtime, kept in a constant so that calls to it can be inlined under CommonJS too. */
  helper(name: string): Code {
    return this.constant(name, [this.out.runtime(name)]);
  }

  /** An expression for the object whose method the advice is. */
  aspect({ holder, role }: Advice, { self }: Values): Code {
    if (role === "own") return self;
    const lookUp = js`${this.loading.slotIn(this.out, holder, this.isEarly)}.of(${self})`;
    const owner = role === "interceptor" && this.shadow.thisType ? this.shadow.withinType : undefined;
    if (!owner || owner.members.some(({ kind, body }) => kind === "constructor" && body?.callsSuperWithin))
      return lookUp;
    // A private field is quicker than the runtime's table, and as invisible. A proxy or a borrowed `this` lacks it.
    const field = this.output.once(owner, `field ${holder.key}`, () => {
      const name = `#${this.out.unique(lowerFirst(holder.name))}`;
      this.output.addMember(owner, "first", [`${name};`]);
      return name;
    });
    return js`(typeof this === "object" && this !== null && ${field} in this ? (this.${field} ??= ${lookUp}) : ${lookUp})`;
  }

  /** Undefined if the layer always applies. */
  guard({ advice, test, flow }: Layer, values: Values): Code | undefined {
    const isOptional = !flow && this.loading.isOptionalIn(this.shadow.file, advice);
    const parts = [
      ...(isOptional ? [js`${this.loading.slotIn(this.out, advice.holder, this.isEarly)}.type`] : []),
      ...(test === true ? [] : [this.test(test, values, advice, isOptional)]),
    ];
    return parts.length > 0 ? join(parts, " && ") : undefined;
  }

  /** The statement that makes what the interceptors of one call share, if any of them uses it. */
  contextData(layers: readonly Layer[]): string | undefined {
    const usesData = ({ advice: { role, member, takesJoinPoint }, flow }: Layer) =>
      !flow && role !== "aspect" && takesJoinPoint && (copyOf(this.output, member)?.inputs.includes("data") ?? true);
    return layers.some(usesData) ? `const ${this.out.local("data")} = new globalThis.Map();` : undefined;
  }

  enterFlow({ bindings }: Layer, key: string, values: Values, next: Next): Code {
    const bound = [...bindings].map(([name, binding]) => js`${literal(name)}: ${this.binding(binding, values)}`);
    return js`${this.flow(key)}.run(${join([js`{ ${join(bound, ", ")} }`, this.detached(next, values), ...(values.passed.length > 0 ? [values.passed] : [])], ", ")})`;
  }

  /** Undefined unless the layer can run as parts around the body of an `async` function. */
  partsOf({ advice, test, flow }: Layer): Parts | undefined {
    const isCertain = !flow && test === true && !this.loading.isOptionalIn(this.shadow.file, advice);
    return isCertain && !this.mayLoadLate ? partsOf(this.output, advice) : undefined;
  }

  callPart(layer: Layer, part: Part, aspect: Code, values: Values, kept: string): Code {
    const inputs = this.inputs(layer, values);
    const args = [
      ...part.inputs.flatMap((input) => (input in inputs ? [inputs[input as keyof typeof inputs]()] : [])),
      ...part.bound.map((name) => this.binding(layer.bindings.get(name), values)),
      ...(part.takesKept ? [kept] : []),
      ...(part.takesOutcome ? [values.outcome ?? "void 0"] : []),
    ];
    return js`${aspect}.${part.name}(${join(args, ", ")})`;
  }

  call(layer: Layer, aspect: Code, values: Values, next?: Next): Code {
    const { advice, bindings } = layer;
    const bound = advice.parameters.map(({ name }) => this.binding(bindings.get(name), values));
    const args = next ? values.passed : values.observed;
    const copy = advice.isOverridden
      ? undefined
      : copyFor(this.output, advice, this.mayLoadLate ? undefined : values.arity);
    const inputs = {
      ...this.inputs(layer, values),
      proceed: () => (!next ? ["void 0"] : copy?.inputs.includes("receiver") ? next.code : this.detached(next, values)),
      receiver: () => (next?.isMethod ? values.self : ["void 0"]),
    };
    if (copy) {
      const leading = copy.inputs.flatMap((input) => (input === "args" ? [] : [inputs[input]()]));
      return js`${aspect}.${copy.name}(${join([...leading, ...bound, ...(copy.inputs.includes("args") && args.length > 0 ? [args] : [])], ", ")})`;
    }
    const object = () => {
      const rest =
        advice.role === "aspect"
          ? next
            ? [inputs.proceed()]
            : []
          : [inputs.proceed(), inputs.data(), inputs.bindings()];
      return js`${this.helper(advice.role === "aspect" ? "joinPoint" : "invocation")}(${join([this.site(), values.target, js`[${args}]`, ...rest], ", ")})`;
    };
    return js`${aspect}${this.output.access(advice.member)}(${join([...(advice.takesJoinPoint ? [object()] : []), ...bound], ", ")})`;
  }

  /** Test files are often left out of the tsconfig, and one that is loaded late must not ask more of the aspect's file. */
  private get mayLoadLate(): boolean {
    return this.shadow.file.isTest;
  }

  /** What advice may ask for in place of its join point. */
  private inputs({ annotations = [] }: Layer, values: Values) {
    const binding = (use: AnnotationUse) =>
      js`${literal(use.annotation.key)}: ${use.options ? this.options(use, values) : "{}"}`;
    return {
      target: () => values.target,
      site: () => this.site(),
      data: () => [this.out.local("data")],
      bindings: () => js`{ ${join(annotations.map(binding), ", ")} }`,
    };
  }

  /** For those who call it as a plain function. */
  private detached({ code, isMethod }: Next, { self }: Values): Code {
    return isMethod ? js`${code}.bind(${self})` : code;
  }

  private flow(key: string): Code {
    return this.constant("flow", js`${this.out.namespace("heddle/woven/flows")}.flow(${literal(key)})`);
  }

  private site(): Code {
    const { designator, subject, parameters, result, file } = this.shadow;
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
    return this.constant(
      `${member.name}Site`,
      js`${this.out.runtime("site")}(${literal(designator === "execution" ? member.kind : designator)}, ${literal(text)}, { ${fields.join(", ")} })`,
    );
  }

  private subject(subject: Subject, values: Values): Code {
    return subject.of === "argument"
      ? values.argument(subject.index)
      : subject.of === "this"
        ? values.self
        : (values[subject.of] ?? ["void 0"]);
  }

  private test(test: Test, values: Values, advice: Advice, isOperand: boolean): Code {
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

  private binding(binding: Binding | undefined, values: Values): Code {
    if (!binding) return ["void 0"];
    if (binding.kind === "flow") return js`${this.flow(binding.key)}.values?.[${literal(binding.name)}]`;
    if (binding.kind === "options") return this.options(binding.use, values);
    const value = this.subject(binding.subject, values);
    return binding.kind === "value" ? value : this.classOptions(binding.annotation, value);
  }

  private options(use: AnnotationUse, values: Values): Code {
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
