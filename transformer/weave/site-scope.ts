/** Writes the calls of advice at one join point. */
import type { Advice } from "../advice/aspects.js";
import type { Layer } from "../advice/sites.js";
import type { AnnotationUse } from "../model/markers.js";
import type { Shadow } from "../pointcut/shadow.js";
import { lowerFirst } from "../words.js";
import { copyFor, copyOf } from "./advice-copies.js";
import { partsOf, type Part, type Parts } from "./advice-parts.js";
import type { AspectLoading } from "./aspect-loading.js";
import { Conditions } from "./conditions.js";
import { join, js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";
import { siteData } from "./site-data.js";
import type { Next, Values } from "./values.js";

export class SiteScope {
  readonly out: FileOutput;
  private readonly conditions: Conditions;

  constructor(
    readonly output: Output,
    private readonly loading: AspectLoading,
    readonly shadow: Shadow,
    /** The code may run before the file's constants are set. */
    private readonly isEarly: boolean,
  ) {
    this.out = output.of(shadow.file);
    this.out.loadsEarly ||= isEarly;
    this.conditions = new Conditions(output, this.out, shadow, (wish, code) => this.constant(wish, code));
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

  /** Undefined if the layer always applies. With `isOperand`, it can stand before `&&`. */
  guard({ advice, test, flow }: Layer, values: Values, isOperand = false): Code | undefined {
    const isOptional = !flow && this.loading.isOptionalIn(this.shadow.file, advice);
    const parts = [
      ...(isOptional ? [js`${this.loading.slotIn(this.out, advice.holder, this.isEarly)}.type`] : []),
      ...(test === true ? [] : [this.conditions.test(test, values, advice, isOperand || isOptional)]),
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
    const bound = [...bindings].map(
      ([name, binding]) => js`${literal(name)}: ${this.conditions.binding(binding, values)}`,
    );
    return js`${this.conditions.flow(key)}.run(${join([js`{ ${join(bound, ", ")} }`, this.detached(next, values), ...(values.passed.length > 0 ? [values.passed] : [])], ", ")})`;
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
      ...part.bound.map((name) => this.conditions.binding(layer.bindings.get(name), values)),
      ...(part.takesKept ? [kept] : []),
      ...(part.takesOutcome ? [values.outcome ?? "void 0"] : []),
    ];
    return js`${aspect}.${part.name}(${join(args, ", ")})`;
  }

  call(layer: Layer, aspect: Code, values: Values, next?: Next): Code {
    const { advice, bindings } = layer;
    const bound = advice.parameters.map(({ name }) => this.conditions.binding(bindings.get(name), values));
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
      const isAspect = advice.role === "aspect";
      const proceed = isAspect && !next ? [] : [inputs.proceed()];
      const shared = isAspect ? [] : [inputs.data(), inputs.bindings()];
      const make = this.helper(isAspect ? "joinPoint" : "invocation");
      return js`${make}(${join([inputs.site(), values.target, js`[${args}]`, ...proceed, ...shared], ", ")})`;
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
      js`${literal(use.annotation.key)}: ${use.options ? this.conditions.options(use, values) : "{}"}`;
    return {
      target: () => values.target,
      site: () => this.constant(`${this.shadow.subject.member.name}Site`, siteData(this.out, this.shadow)),
      data: () => [this.out.local("data")],
      bindings: () => js`{ ${join(annotations.map(binding), ", ")} }`,
    };
  }

  /** For those who call it as a plain function. */
  private detached({ code, isMethod }: Next, { self }: Values): Code {
    return isMethod ? js`${code}.bind(${self})` : code;
  }
}
