/** Weaves advice into methods, accessors and functions, leaving their names, lengths and other decorators as they were. */
import type { Layer } from "../advice/sites.js";
import type { FunctionSyntax } from "../model/syntax.js";
import { looksAtDefault, parameterNames, valuesOf } from "./arguments.js";
import { localFunction, needsCallbacks, settled, startsFunction, writeChain, type Chain, type Core } from "./chain.js";
import { join, js, lines, quote, type Code, type Edit } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import { PrivateStatics } from "./private-statics.js";
import { parameterList, statementsOf } from "./quoting.js";
import type { SiteScope } from "./site-scope.js";

export function weaveExecution(scope: SiteScope, matched: readonly Layer[], body: FunctionSyntax): void {
  const { out, shadow } = scope;
  const { member } = shadow.subject;
  const isAsync = body.async !== undefined && !body.asterisk;
  const hasPattern = body.parameters.some(({ identifier }) => !identifier);
  const keepsParameters =
    !hasPattern &&
    (body.parameters.every(({ initializer }) => !initializer) ||
      (looksAtDefault(matched, body) && !body.usesArguments));
  const layers = isAsync ? matched.map((layer) => ({ ...layer, parts: scope.partsOf(layer) })) : matched;
  const isInline =
    keepsParameters &&
    !layers.some(startsFunction) &&
    !body.asterisk &&
    !body.writesParameters &&
    !needsCallbacks(scope, layers, isAsync);

  // Not `out.local`: a function called `result` or `args` would share its name with one of our variables.
  const name = scope.output.once(out, `body ${member.name}`, () => out.unique(member.name));
  const self = [body.isArrow && !member.owner ? "void 0" : "this"];
  const values = valuesOf(out, body, layers, { self, keepsParameters, ownsArguments: body.usesArguments && !isInline });
  const statics = isInline ? undefined : PrivateStatics.beside(scope, body);
  const core: Core = isInline
    ? { kind: "inline", statements: (result) => inlineBody(out, body, result) }
    : statics
      ? { kind: "function", ...statics.addBody() }
      : localFunction(name);
  const hoist: Chain["hoist"] =
    statics && ((wish, parameters, statements) => statics.add(wish, isAsync ? "async " : "", parameters, statements));
  const code = lines(
    !body.isExpression && body.directives.end > body.directives.start && quote(body.directives, "statements"),
    !isInline && !statics && js`const ${name} = ${bodyFunction(out, body, name)};`,
    writeChain({ scope, layers, core, isAsync, hoist, ...values }),
  );
  out.edit({ op: "body", at: body.span, body: body.body, header: headerEdits(out, body, keepsParameters), code });
}

/** Defaults and patterns move inside the advice with the body. `= void 0` keeps the function's `length`. */
function headerEdits(out: FileOutput, body: FunctionSyntax, keepsParameters: boolean): Edit[] {
  const names = parameterNames(out, body);
  const parameters = body.parameters.flatMap(({ name, identifier, initializer }, index): Edit[] => [
    ...(identifier ? [] : [{ op: "replace", at: name, as: "name", code: names.slice(index, index + 1) } as const]),
    ...(initializer ? [{ op: "replace", at: initializer, as: "expression", code: ["void 0"] } as const] : []),
  ]);
  // Advice on a generator wraps the call that creates it.
  const erased = body.asterisk
    ? [body.async, body.asterisk].flatMap((at): Edit[] => (at ? [{ op: "erase", at }] : []))
    : [];
  return keepsParameters ? erased : [...erased, ...parameters];
}

/** An arrow function where one will do, since it keeps `this`, `super` and `new.target` as they were. */
function bodyFunction(out: FileOutput, body: FunctionSyntax, name: string): Code {
  const async = body.async ? "async " : "";
  const star = body.asterisk ? "*" : "";
  const parameters = join(parameterList(body.parameters), ", ");
  const block = js`{\n${statementsOf(body)}\n}`;
  if (!body.asterisk && !body.usesArguments) return js`${async}(${parameters}) => ${block}`;
  if (!body.usesSuper) return js`(${async}function${star} (${parameters}) ${block}).bind(this)`;
  const [key, value] = [out.local("key"), out.local("value")];
  const write = body.assignsSuper ? `, (${key}, ${value}) => { super[${key}] = ${value}; }` : "";
  return js`({\n__proto__: ${out.runtime("home")}((${key}) => super[${key}]${write}),\n${async}${star}${name}(${parameters}) ${block},\n}).${name}.bind(this)`;
}

/** To keep the result, each `return` assigns it and leaves a labelled block, which runs the same `finally` clauses. */
function inlineBody(out: FileOutput, body: FunctionSyntax, result: string | undefined): Code {
  if (!result) return statementsOf(body);
  const { returns, endsWithReturn, isExpression } = body;
  const label = out.local("body");
  const isLast = (index: number) => endsWithReturn && index === returns.length - 1;
  const edits = returns.map(({ span, value }, index): Edit => {
    const assign = js`${result} = ${value ? quote(value) : "void 0"};`;
    return {
      op: "replace",
      at: span,
      as: "statement",
      code: isLast(index) ? assign : js`{\n${assign}\nbreak ${label};\n}`,
    };
  });
  const jumps = returns.some((_, index) => !isLast(index));
  // A `return` that an exception cancelled must not leave its value behind.
  const block = js`${jumps ? `${label}: ` : ""}{\n${lines(statementsOf(body, edits), jumps && !endsWithReturn && `${result} = void 0;`)}\n}`;
  const settles = body.async && (isExpression || returns.some(({ value }) => value));
  return lines(isExpression ? js`${result} = ${quote(body.body)};` : block, settles && settled(result));
}
