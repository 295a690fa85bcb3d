/** Weaves a constructor. As in AspectJ, its execution starts when `super(...)` returns, so advice can see the object. */
import type { Layer } from "../advice/sites.js";
import type { TypeDecl } from "../model/declarations.js";
import type { FunctionSyntax } from "../model/syntax.js";
import { mayReplaceArguments } from "./advice-copies.js";
import { parameterNames, valuesOf, valuesOfArray } from "./arguments.js";
import { writeChain, type Core } from "./chain.js";
import { join, js, lines, quote, type Edit } from "./edits.js";
import { parameterList, statementsOf } from "./quoting.js";
import type { SiteScope } from "./site-scope.js";

export function weaveConstructor(scope: SiteScope, layers: readonly Layer[], body: FunctionSyntax): void {
  const { out } = scope;
  const name = out.local("construct");
  const isInline = layers.every(({ advice }) => advice.kind === "Before") && !body.writesParameters;
  if (body.straddlesSuper && !isInline) {
    const { name: used, span } = body.straddlesSuper;
    scope.output.context.problems.report("straddlesSuper", { ...span, file: out.file.fileName }, { name: used });
  }
  // `this` cannot be touched before `super(...)`.
  const self = [body.callsSuperWithin ? "void 0" : "this"];
  const core: Core = isInline ? { kind: "inline", statements: () => statementsOf(body) } : { kind: "function", name };

  const isReplaced = layers.some(({ advice }) => mayReplaceArguments(advice));
  const names = parameterNames(out, body);
  const parameters = body.parameters.map((parameter, index) =>
    isReplaced ? parameterList([parameter]).flat() : `${parameter.isRest ? "..." : ""}${names[index]}`,
  );
  const properties = isReplaced
    ? body.parameters.flatMap(({ isProperty, identifier }) =>
        isProperty ? [`this.${identifier} = ${identifier};`] : [],
      )
    : [];
  const returnsThis = body.returns.flatMap(({ span, value }): Edit[] =>
    value ? [] : [{ op: "replace", at: span, as: "statement", code: ["return this;"] }],
  );
  const construct = js`const ${name} = (${join(parameters, ", ")}) => {\n${lines(...properties, statementsOf(body, returnsThis), !body.endsWithReturn && "return this;")}\n};`;

  const code = lines(
    body.prologue && quote(body.prologue, "statements"),
    !isInline && construct,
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

export function weaveImplicitConstructor(scope: SiteScope, layers: readonly Layer[], decl: TypeDecl): void {
  const { out, output } = scope;
  const [name, args] = [out.local("construct"), out.local("args")];
  const values = valuesOfArray(["this"], ["this"], args);
  const isInline = layers.every(({ advice }) => advice.kind === "Before");
  const core: Core = isInline ? { kind: "inline", statements: () => [] } : { kind: "function", name };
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
