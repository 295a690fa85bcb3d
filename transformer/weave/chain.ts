/**
 * Nests a join point's advice around its body. Each around advice starts a new function, which is what it proceeds to.
 * Within one function the other kinds become plain statements and `try` blocks.
 */
import type { Layer as Matched } from "../advice/sites.js";
import type { TypeDecl } from "../model/declarations.js";
import { isAwaitable, promiseKind } from "../model/hierarchy.js";
import { lowerFirst } from "../words.js";
import type { Part, Parts } from "./advice-parts.js";
import { js, lines, type Code } from "./edits.js";
import type { SiteScope } from "./site-scope.js";
import { callOf, type Next, type Values } from "./values.js";

/** Around advice that has `parts` runs as statements, like the other kinds. */
export type Layer = Matched & { readonly parts?: Parts };

/** What the innermost advice surrounds. */
export type Core =
  /** A function, declared by the caller, that takes the arguments. */
  | ({ readonly kind: "function" } & Next)
  /** The user's statements, in place. With `result`, they leave their value in that variable instead of returning. */
  | { readonly kind: "inline"; statements(result?: string): Code };

export interface Chain {
  readonly scope: SiteScope;
  readonly layers: readonly Layer[];
  readonly core: Core;
  /** In the outermost function, and in those that around advice proceeds to. */
  readonly outer: Values;
  readonly inner: Values & { readonly declared: Code };
  /** The outermost function is declared `async`. */
  readonly isAsync: boolean;
  /** The outermost function must not return the value, as a constructor must not. */
  readonly dropsResult?: boolean;
  /** Puts a function that around advice proceeds to where no call has to make it anew. */
  readonly hoist?: (wish: string, parameters: Code, statements: Code) => Next;
}

export function localFunction(name: string): Core {
  return { kind: "function", code: [name], isMethod: false };
}

function isAfterKind({ kind, parts }: Layer): boolean {
  return kind.startsWith("After") || Boolean(parts?.after ?? parts?.catch ?? parts?.finally);
}

export function startsFunction({ kind, parts }: Layer): boolean {
  return kind === "Around" && !parts;
}

function mayWait({ advice }: Layer): boolean {
  return isAwaitable(advice.member.type);
}

/** Whether promises must be followed with callbacks, because there is no `async` function to await them in. */
export function needsCallbacks({ shadow }: SiteScope, layers: readonly Layer[], isAsync: boolean): boolean {
  // To follow a promise from within its own constructor would construct another, without end.
  const isInConstructor = shadow.designator === "execution" && shadow.subject.member.kind === "constructor";
  return (
    !isAsync &&
    layers.some((layer) => isAfterKind(layer) || (layer.kind === "Before" && mayWait(layer))) &&
    promiseKind(shadow.result) !== "never" &&
    shadow.designator !== "get" &&
    !isInConstructor
  );
}

export function writeChain(chain: Chain): Code {
  const { scope, layers, core, outer, inner, isAsync } = chain;
  const declarations: Code[] = [];
  const contextData = scope.contextData(layers);
  let next: Next = core.kind === "function" ? core : { code: [], isMethod: false };
  let count = 0;
  let around: Layer | undefined;
  let end = layers.length;
  for (let index = layers.length - 1; index >= 0; index--) {
    const layer = layers[index];
    if (!layer || !startsFunction(layer)) continue;
    const inside = layers.slice(index + 1, end);
    if (inside.length > 0 || around || core.kind === "inline") {
      const statements = new Segment(chain, inside, inner, next, around, false).write();
      count++;
      if (chain.hoist && !contextData) next = chain.hoist(`Proceed${count}`, inner.declared, statements);
      else {
        next = { code: [scope.out.local(`proceed${count}`)], isMethod: false };
        declarations.push(
          js`const ${next.code} = ${isAsync ? "async " : ""}(${inner.declared}) => {\n${statements}\n};`,
        );
      }
    }
    around = layer;
    end = index;
  }
  return lines(
    contextData,
    ...declarations,
    new Segment(chain, layers.slice(0, end), outer, next, around, chain.dropsResult ?? false).write(),
  );
}

/** The statements of one function: some layers, then an around advice or the core. */
class Segment {
  private readonly aspects = new Map<TypeDecl, string>();
  private readonly scope: SiteScope;

  constructor(
    private readonly chain: Chain,
    private readonly layers: readonly Layer[],
    private readonly values: Values,
    private readonly next: Next,
    private readonly around: Layer | undefined,
    private readonly dropsResult: boolean,
  ) {
    this.scope = chain.scope;
  }

  write(): Code {
    const lookups = this.lookUpAspects();
    const { layers, chain } = this;
    if (needsCallbacks(this.scope, layers, chain.isAsync)) return lines(...lookups, this.withCallbacks(layers));
    const isInline = !this.around && chain.core.kind === "inline";
    const keepsResult =
      layers.some(({ kind, parts }) => kind === "AfterReturning" || parts?.after || parts?.catch) ||
      (isInline && chain.isAsync && layers.some(isAfterKind));
    const result = keepsResult ? this.scope.out.local("result") : undefined;
    return lines(
      ...lookups,
      result && `let ${result};`,
      this.direct(layers, result),
      result && !this.dropsResult && `return ${result};`,
    );
  }

  /** Before the body runs, so that a missing aspect cannot mask its outcome, nor a closing container change the aspect. */
  private lookUpAspects(): Code[] {
    const all = this.around ? [...this.layers, this.around] : this.layers;
    const certain = all.filter(
      (layer) =>
        !layer.flow &&
        (layer.advice.role === "aspect" || (layer.parts && layer.advice.role === "interceptor")) &&
        !this.scope.guard(layer, this.values),
    );
    return certain.flatMap((layer) => {
      const { holder } = layer.advice;
      const isWorthIt =
        layer.parts || isAfterKind(layer) || all.some((other) => other !== layer && other.advice.holder === holder);
      if (!isWorthIt || this.aspects.has(holder)) return [];
      const { out, output } = this.scope;
      const name = output.once(out, `instance ${holder.key}`, () => out.unique(lowerFirst(holder.name)));
      this.aspects.set(holder, name);
      return [js`const ${name} = ${this.scope.aspect(layer.advice, this.values)};`];
    });
  }

  private call(layer: Layer, values: Values, next?: Next): Code {
    return this.scope.call(layer, this.aspectOf(layer), values, next);
  }

  private aspectOf({ advice }: Layer): Code {
    const known = advice.role === "own" ? undefined : this.aspects.get(advice.holder);
    return known ? [known] : this.scope.aspect(advice, this.values);
  }

  private valuesWith(outcome: string | undefined): Values {
    return outcome ? { ...this.values, outcome: [outcome] } : this.values;
  }

  private statement(layer: Layer, outcome?: string): Code {
    const values = this.valuesWith(outcome);
    const guard = this.scope.guard(layer, values);
    return js`${guard ? js`if (${guard}) ` : ""}${this.chain.isAsync && mayWait(layer) ? "await " : ""}${this.call(layer, values)};`;
  }

  /** The call of the around advice, or of the body's function. */
  private innermost(): Code {
    const { around, values, next } = this;
    const plain = callOf(next, values);
    if (!around) return plain;
    const guard = this.scope.guard(around, values);
    const advised = around.flow
      ? this.scope.enterFlow(around, around.flow.key, values, next)
      : this.call(around, values, next);
    return guard ? js`(${guard} ? ${advised} : ${plain})` : advised;
  }

  private direct([layer, ...rest]: readonly Layer[], result: string | undefined): Code {
    const { core, isAsync } = this.chain;
    if (!layer) {
      if (!this.around && core.kind === "inline") return core.statements(result);
      return js`${result ? `${result} = ` : this.dropsResult ? "" : "return "}${isAsync ? "await " : ""}${this.innermost()};`;
    }
    const inner = () => this.direct(rest, result);
    if (layer.parts) return this.inParts(layer, layer.parts, inner(), result);
    switch (layer.kind) {
      case "After":
        return js`try {\n${inner()}\n} finally {\n${this.statement(layer)}\n}`;
      case "AfterReturning":
        return lines(inner(), this.statement(layer, result));
      case "AfterThrowing": {
        const error = this.scope.out.local("error");
        return js`try {\n${inner()}\n} catch (${error}) {\n${this.statement(layer, error)}\nthrow ${error};\n}`;
      }
      default:
        return lines(this.statement(layer), inner());
    }
  }

  private inParts(layer: Layer, parts: Parts, inner: Code, result: string | undefined): Code {
    const { out } = this.scope;
    const depth = this.layers.indexOf(layer);
    const [kept, error] = [out.local(`kept${depth || ""}`), out.local("error")];
    const call = (part: Part, outcome?: string) =>
      this.scope.callPart(layer, part, this.aspectOf(layer), this.valuesWith(outcome), kept);
    const keeps = Object.values(parts).some(({ takesKept }) => takesKept);
    const tried = lines(inner, parts.after && js`${result ?? ""} = ${call(parts.after, result)};`);
    const clauses = [
      parts.catch ? js` catch (${error}) {\n${result ?? ""} = ${call(parts.catch, error)};\n}` : [],
      parts.finally ? js` finally {\n${call(parts.finally)};\n}` : [],
    ].flat();
    return lines(
      parts.before && js`${keeps ? `const ${kept} = ` : ""}${call(parts.before)};`,
      clauses.length > 0 ? js`try {\n${tried}\n}${clauses}` : tried,
      // The advice may return a promise, which the layers around it must see settled.
      result && depth > 0 && (parts.after ?? parts.catch) && settled(result),
    );
  }

  private withCallbacks(layers: readonly Layer[]): Code {
    const [layer, ...rest] = layers;
    if (layer?.kind === "Before" && !mayWait(layer)) return lines(this.statement(layer), this.withCallbacks(rest));
    return js`return ${this.expression(layers)};`;
  }

  private expression([layer, ...rest]: readonly Layer[]): Code {
    if (!layer) return this.innermost();
    const { scope } = this;
    const { kind } = layer;
    const outcome =
      kind === "AfterReturning"
        ? scope.out.local("result")
        : kind === "AfterThrowing"
          ? scope.out.local("error")
          : undefined;
    const values = this.valuesWith(outcome);
    const guard = scope.guard(layer, values, true);
    const advice = js`${guard ? js`${guard} && ` : ""}${this.call(layer, values)}`;
    const inner = this.expression(rest);
    if (kind === "Before")
      return mayWait(layer) ? js`${scope.helper("when")}(${advice}, () => ${inner})` : js`(${advice}, ${inner})`;
    const callback = js`(${outcome ?? ""}) => ${mayWait(layer) ? advice : js`void (${advice})`}`;
    return js`${scope.helper(lowerFirst(kind))}(${kind === "AfterReturning" ? inner : js`() => ${inner}`}, ${callback})`;
  }
}

export function settled(result: string): string {
  return `if (typeof ${result}?.then === "function") ${result} = await ${result};`;
}
