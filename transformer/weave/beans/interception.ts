/** The parts of a bean's definition that involve its interceptors. */
import type { Advice } from "../../advice/aspects.js";
import type { Phase } from "../../advice/interceptors.js";
import type { Member, TypeDecl } from "../../model/declarations.js";
import { annotationsOf } from "../../model/hierarchy.js";
import type { AnnotationUse } from "../../model/markers.js";
import { declOf, type Bean } from "../../wiring/bean.js";
import { join, js, literal, type Code } from "../edits.js";
import type { Needs } from "./needs.js";
import { array, object } from "./notation.js";
import type { WiringScope } from "./wiring-scope.js";

export class Intercepted {
  private readonly instances: ReadonlyMap<TypeDecl | undefined, string | undefined>;

  constructor(
    private readonly scope: WiringScope,
    private readonly needs: Needs,
    private readonly decl: TypeDecl,
    { interceptors }: Bean,
  ) {
    this.instances = new Map(
      interceptors.map((request) => [
        request.asked.form === "exact" ? declOf(request.asked.bean) : undefined,
        needs.valueOf(request),
      ]),
    );
  }

  /** `construct` is given the list of the constructor's arguments. */
  make(args: string, construct: (args: string) => Code): Code {
    const { out } = this.scope;
    if (this.instances.size === 0) return construct(args);
    const given = `...${out.local("args")}`;
    const instances = [...this.instances].map(([decl, variable]) => `${literal(decl?.key)}: ${variable}`);
    const around = this.interception(
      "AroundConstruct",
      "constructor",
      "new",
      this.decl.constructorParameters.map(({ name }) => name),
    );
    return js`${out.runtime("constructIntercepted")}(${join([this.scope.classOf(this.decl), `{ ${instances.join(", ")} }`, `[${args}]`, js`(${given}) => ${construct(given)}`, ...(around ? [around] : [])], ", ")})`;
  }

  /** One step that runs the callbacks inside the interceptors. Undefined if none intercepts the phase. */
  step(phase: "PostConstruct" | "PreDestroy", callbacks: readonly Member[]): Code | undefined {
    const { out, output } = this.scope;
    const it = out.local("it");
    const around = this.interception(phase, "method", callbacks.at(-1)?.name ?? phase, []);
    const own = array(callbacks.map((member) => `() => ${it}${output.access(member)}()`));
    return (
      around &&
      js`(${[it, ...this.needs.variables].join(", ")}) => ${out.runtime("lifecycle")}(${around}, ${it}, ${own}${phase === "PreDestroy" ? ", true" : ""})`
    );
  }

  private interception(phase: Phase, kind: string, name: string, parameterNames: readonly string[]): Code | undefined {
    const { scope, decl } = this;
    const { out, output } = scope;
    const chain = scope.wiring.interception.lifecycleOf(decl, phase);
    if (chain.length === 0) return undefined;
    const context = out.local("context");
    const call = ({ holder, member }: Advice) =>
      `(${context}) => ${this.instances.get(holder)}${output.access(member)}(${context})`;
    const site = { kind, name, parameterNames, annotations: annotationsOf(decl) };
    return interceptionOf(scope, decl, site, chain.map(call));
  }
}

interface Intercepting {
  readonly kind: string;
  readonly name: string;
  readonly parameterNames: readonly string[];
  readonly isAsync?: boolean;
  readonly annotations: readonly AnnotationUse[];
}

/** What the runtime needs to run a chain of interceptors around something that the container calls. */
export function interceptionOf(
  scope: WiringScope,
  decl: TypeDecl,
  { kind, name, parameterNames, isAsync = false, annotations }: Intercepting,
  chain: readonly (Code | string)[],
): Code {
  const { out } = scope;
  const signature = object({
    className: literal(decl.name),
    name: literal(name),
    parameterNames: literal(parameterNames),
    isAsync: String(isAsync),
    file: literal(decl.file?.path ?? ""),
  });
  const bindings = scope.bindingsOf(annotations, decl);
  return object({
    site: js`${out.runtime("site")}(${literal(kind)}, ${literal(`execution(${decl.name}.${name}(..))`)}, ${signature})`,
    bindings,
    chain: array(chain),
  });
}
