/** Weaves a constructor. As in AspectJ, its execution starts when `super(...)` returns, so advice can see the object. */
import type { Layer } from "../advice/sites.js";
import type { TypeDecl } from "../model/declarations.js";
import type { FunctionSyntax } from "../model/syntax.js";
import { mayReplaceArguments } from "./advice-copies.js";
import { parameterNames, valuesOf, valuesOfArray } from "./arguments.js";
import { localFunction, writeChain, type Core } from "./chain.js";
import { join, js, lines, quote, type Code, type Edit } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import { parameterList, statementsOf } from "./quoting.js";
import type { SiteScope } from "./site-scope.js";

/** `lead` is the advised writes of its parameter properties. */
export function weaveConstructor(
  scope: SiteScope,
  layers: readonly Layer[],
  body: FunctionSyntax,
  lead: readonly Code[],
): void {
  const { out } = scope;
  const name = out.local("construct");
  const isInline = layers.every(({ kind }) => kind === "Before") && !body.writesParameters;
  if (body.straddlesSuper && !isInline) {
    const { name: used, span } = body.straddlesSuper;
    scope.output.context.problems.report("straddlesSuper", { ...span, file: out.file.fileName }, { name: used });
  }
  // `this` cannot be touched before `super(...)`.
  const self = [body.callsSuperWithin ? "void 0" : "this"];
  const core: Core = isInline ? { kind: "inline", statements: () => statementsOf(body) } : localFunction(name);

  const code = lines(
    body.prologue && quote(body.prologue, "statements"),
    ...lead,
    !isInline &&
      bodyFunction(
        out,
        body,
        name,
        layers.some(({ advice }) => mayReplaceArguments(advice)),
      ),
    writeChain({
      scope,
      layers,
      core,
      isAsync: false,
      dropsResult: body.returns.every(({ value }) => !value),
      ...valuesOf(out, body, layers, { self, keepsParameters: true, ownsArguments: false }),
    }),
  );
  out.edit({ op: "body", at: body.span, body: body.body, header: [], code });
}

/**
 * The parameters were bound before `super(...)`, and must not be bound again: defaults and patterns can have effects.
 * So only what `proceed(args)` has changed is worked out anew.
 */
function bodyFunction(out: FileOutput, body: FunctionSyntax, name: string, mayBeReplaced: boolean): Code {
  const names = parameterNames(out, body);
  const saved: string[] = [];
  const restored: (Code | string)[] = [];
  const parameters = body.parameters.map((parameter, index) => {
    const { identifier, variables, isRest, isProperty } = parameter;
    const [given, first] = [names[index] ?? "", out.local(`first${index}`)];
    const declared = parameterList([parameter]).flat();
    if (!identifier) {
      const list = `[${variables.join(", ")}]`;
      const isSame = isRest
        ? `${given}.every((one, index) => one === arguments[${index} + index])`
        : `${given} === arguments[${index}]`;
      saved.push(`const ${first} = ${list};`);
      restored.push(
        mayBeReplaced
          ? js`var ${list} = ${isSame} ? ${first} : ((${declared}) => ${list})(${isRest ? "..." : ""}${given});`
          : `var ${list} = ${first};`,
      );
    } else if (isProperty && mayBeReplaced) {
      saved.push(`const ${first} = ${given};`);
      restored.push(`if (${given} !== ${first}) this.${given} = ${given};`);
    }
    return identifier && mayBeReplaced ? declared : `${isRest ? "..." : ""}${given}`;
  });
  const returnsThis = body.returns.flatMap(({ span, value }): Edit[] =>
    value ? [] : [{ op: "replace", at: span, as: "statement", code: ["return this;"] }],
  );
  const statements = lines(...restored, statementsOf(body, returnsThis), !body.endsWithReturn && "return this;");
  return lines(...saved, js`const ${name} = (${join(parameters, ", ")}) => {\n${statements}\n};`);
}

export function weaveImplicitConstructor(scope: SiteScope, layers: readonly Layer[], decl: TypeDecl): void {
  const { out, output } = scope;
  if (decl.syntax?.emitsMetadata)
    output.context.problems.report("constructorMetadata", decl.place, { name: decl.name });
  const [name, args] = [out.local("construct"), out.local("args")];
  const values = valuesOfArray(["this"], ["this"], args);
  const isInline = layers.every(({ kind }) => kind === "Before");
  const core: Core = isInline ? { kind: "inline", statements: () => [] } : localFunction(name);
  const chain = writeChain({
    scope,
    layers,
    core,
    isAsync: false,
    dropsResult: true,
    outer: values,
    inner: { ...values, declared: values.passed },
  });
  output.addMember(
    decl,
    "last",
    js`constructor(...${args}) {\n${lines(decl.syntax?.isDerived && `super(...${args});`, !isInline && `const ${name} = () => this;`, chain)}\n}`,
  );
}
