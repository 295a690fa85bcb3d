/** How the arguments of an execution travel from its parameters, through the advice, to its body. */
import type { Layer } from "../advice/sites.js";
import type { FunctionSyntax } from "../model/syntax.js";
import { subjectsOf } from "../pointcut/test.js";
import { readsArguments } from "./advice-copies.js";
import type { Chain } from "./chain.js";
import { js, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Values } from "./values.js";

/** The arguments as one array-like value. */
export function valuesOfArray(self: Code, target: Code, array: string): Values {
  const list = [`...${array}`];
  const argument = (index: number) => [index < 0 ? `${array}[${array}.length - ${-index}]` : `${array}[${index}]`];
  return { self, target, observed: list, passed: list, count: [`${array}.length`], argument };
}

/** The arguments in variables, of which the last may be a rest parameter. */
export function valuesOfNames(self: Code, target: Code, names: readonly string[], hasRest: boolean): Values {
  const fixed = hasRest ? names.slice(0, -1) : names;
  const rest = hasRest ? names.at(-1) : undefined;
  const text = [...fixed, ...(rest ? [`...${rest}`] : [])].join(", ");
  const list = text ? [text] : [];
  const argument = (index: number) =>
    index < 0 ? js`[${list}].slice(${String(index)})[0]` : [fixed[index] ?? `${rest}[${index - fixed.length}]`];
  return {
    self,
    target,
    observed: list,
    passed: list,
    arity: rest ? undefined : fixed.length,
    count: [rest ? `${fixed.length} + ${rest}.length` : String(fixed.length)],
    argument,
  };
}

/** The names that stand for the parameters. A pattern gets one of ours. */
export function parameterNames(out: FileOutput, body: FunctionSyntax): string[] {
  return body.parameters.map(({ identifier }, index) => identifier ?? out.local(`arg${index}`));
}

/** Whether a pointcut tests or binds an argument that has a default, and so should see that default. */
export function looksAtDefault(layers: readonly Layer[], { parameters }: FunctionSyntax): boolean {
  const subjects = layers.flatMap(({ test, bindings }) => [
    ...subjectsOf(test),
    ...[...bindings.values()].flatMap((binding) => ("subject" in binding ? [binding.subject] : [])),
  ]);
  return subjects.some((subject) => subject.of === "argument" && parameters[subject.index]?.initializer);
}

export interface Travel {
  readonly self: Code;
  /** The outer function evaluates the defaults, and keeps its patterns. */
  readonly keepsParameters: boolean;
  /** The body is a function with `arguments` of its own. */
  readonly ownsArguments: boolean;
}

/** Named parameters are cheapest. `arguments` is used where advice or the body could tell the difference. */
export function valuesOf(
  out: FileOutput,
  body: FunctionSyntax,
  layers: readonly Layer[],
  { self, keepsParameters, ownsArguments }: Travel,
): Pick<Chain, "outer" | "inner"> {
  const { parameters } = body;
  const names = parameterNames(out, body);
  const hasRest = parameters.at(-1)?.isRest ?? false;
  const inner = valuesOfNames(self, self, names, hasRest);
  const given = names.map((name, index) => {
    const { identifier, isRest } = parameters[index] ?? {};
    return identifier || !keepsParameters ? name : isRest ? `[...arguments].slice(${index})` : `arguments[${index}]`;
  });
  const named = valuesOfNames(self, self, given, hasRest);
  const all = valuesOfArray(self, self, "arguments");
  const countsArguments =
    !body.isArrow &&
    parameters.some(({ isOptional, initializer }) => isOptional || initializer) &&
    layers.some(({ advice }) => readsArguments(advice));
  if (ownsArguments || (countsArguments && !keepsParameters && layers.some(({ kind }) => kind === "Around"))) {
    const variadic = valuesOfArray(self, self, out.local("args"));
    return { outer: { ...all, argument: named.argument }, inner: { ...variadic, declared: variadic.passed } };
  }
  return {
    outer: countsArguments ? { ...named, observed: all.observed } : named,
    inner: { ...inner, declared: inner.passed },
  };
}
