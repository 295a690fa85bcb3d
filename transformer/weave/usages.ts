/**
 * Weaves `call`, `get` and `set` where the code does them. The object and the arguments stay outside the generated
 * functions, in their order, so that `await` and `yield` in them keep working.
 */
import type { Layer } from "../advice/sites.js";
import { append } from "../context.js";
import { labelOf } from "../model/declarations.js";
import type { Access, Invocation, Link, Usage } from "../model/usages.js";
import { valuesOfArray, valuesOfNames } from "./arguments.js";
import { localFunction, writeChain } from "./chain.js";
import { join, js, lines, literal, quote, type Code, type Span } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import { OptionalChains } from "./optional-chains.js";
import { property } from "./output.js";
import type { SiteScope } from "./site-scope.js";

export interface UsageSite {
  readonly usage: Usage;
  readonly scope: SiteScope;
  readonly layers: readonly Layer[];
}

const APPLY = "globalThis.Reflect.apply";

type Role = "read" | "write" | "invoke";

/** The advised usages of one file. Returns the statements that each constructor must begin with. */
export function weaveUsages(out: FileOutput, sites: readonly UsageSite[]): Map<Usage["within"]["member"], Code[]> {
  const byAccess = new Map<Access, UsageSite[]>();
  for (const site of sites) append(byAccess, site.usage.access, site);
  const chains = new OptionalChains([...byAccess.keys()]);
  const writers = chains.accesses.map((access) => new AccessWriter(out, access, byAccess.get(access) ?? [], chains));
  const leads = new Map<Usage["within"]["member"], Code[]>();
  const patterns = new Map<number, AccessWriter[]>();
  for (const writer of writers) {
    const { access } = writer;
    if (access.form === "pattern") append(patterns, access.source.start, writer);
    else if (access.form === "parameter")
      append(leads, writer.sites[0]?.usage.within.member, js`(${writer.writer(access.name)})(this, ${access.name});`);
    else if (access.form !== "initializer") writer.replace();
  }
  // Later edits of one node are the outer ones.
  for (const group of patterns.values()) viewSource(out, group);
  for (const writer of writers) if (writer.access.form === "initializer") writer.replace();
  for (const at of chains.notedValues) {
    out.edit({ op: "replace", at, as: "expression", code: js`${out.runtime("note")}(${quote(at)})` });
  }
  return leads;
}

/** A pattern takes apart a stand-in for its source, whose reads run the advice. */
function viewSource(out: FileOutput, writers: readonly AccessWriter[]): void {
  const pathOf = ({ access }: AccessWriter) => (access.form === "pattern" ? access.path : []);
  const view = (source: Code, group: readonly AccessWriter[], depth: number): Code => {
    const target = out.local("target");
    const readerOf = (key: string, turn: number) => {
      const under = group.filter(
        (writer) => pathOf(writer)[depth]?.key === key && pathOf(writer)[depth]?.turn === turn,
      );
      const own =
        under.find((writer) => pathOf(writer).length === depth + 1)?.reader(key) ??
        js`(${target}) => ${target}${property(key)}`;
      const deeper = under.filter((writer) => pathOf(writer).length > depth + 1);
      return deeper.length > 0 ? js`(${target}) => ${view(js`(${own})(${target})`, deeper, depth + 1)}` : own;
    };
    const lastTurns = new Map(
      group.flatMap((writer) => pathOf(writer)[depth] ?? []).map(({ key, turn }) => [key, turn]),
    );
    const readers = [...lastTurns].map(([key, last]) => {
      const turns = Array.from({ length: last + 1 }, (_, turn) => readerOf(key, turn));
      return js`[${literal(key)}]: [${join(turns, ", ")}]`;
    });
    return js`${out.runtime("view")}(${source}, {\n${join(readers, ",\n")}\n})`;
  };
  const access = writers[0]?.access;
  if (access?.form === "pattern")
    out.edit({ op: "replace", at: access.source, as: "expression", code: view([quote(access.source)], writers, 0) });
}

class AccessWriter {
  private readonly target: string;

  constructor(
    private readonly out: FileOutput,
    readonly access: Access,
    /** None for a call that is rewritten only to leave a note for its optional chain. */
    readonly sites: readonly UsageSite[],
    private readonly chains: OptionalChains,
  ) {
    this.target = out.local("target");
  }

  replace(): void {
    const { access, out } = this;
    const replace = (at: Span, code: Code) => out.edit({ op: "replace", at, as: "expression", code });
    switch (access.form) {
      case "read":
        return replace(access.span, this.read(access.link));
      case "write":
        return replace(
          access.span,
          js`${out.runtime("reference")}(${quote(access.link.object)}, ${this.reader(access.link.name)}, ${this.writer(access.link.name)}).value`,
        );
      case "tag":
        return replace(access.callee, this.callee(access));
      case "call":
      case "new": {
        const args = join(
          access.args.map(({ span, isSpread }) => js`${isSpread ? "..." : ""}${quote(span)}`),
          ", ",
        );
        return replace(access.span, js`${this.callee(access)}${access.isInChain ? "?." : ""}(${args})`);
      }
      case "initializer":
        return replace(access.span, this.initializer(access));
      default: {
        const { scope, usage } = this.sites[0]!;
        scope.output.context.problems.report("unreachableAccess", usage.place, { member: labelOf(usage.member) });
      }
    }
  }

  /** `(target) => value` */
  reader(name: string): Code {
    return js`(${this.target}) => ${this.function("read", [this.field(name)], [])}`;
  }

  /** `(target, value) => void` */
  writer(name: string): Code {
    const value = this.out.local("value");
    return js`(${this.target}, ${value}) => ${this.function("write", js`void (${this.field(name)} = ${value})`, [value])}`;
  }

  private field(name: string): string {
    // A pattern cannot take a `#private` field, so its key is a string such as "#text".
    const isPrivate = name.startsWith("#") && this.access.form !== "pattern";
    return this.target + (isPrivate ? `.${name}` : property(name));
  }

  private siteFor(role: Role): UsageSite | undefined {
    const roleOf = ({ usage: { designator, member } }: UsageSite): Role =>
      designator === "get" || member.kind === "getter"
        ? "read"
        : designator === "set" || member.kind === "setter"
          ? "write"
          : "invoke";
    return this.sites.find((site) => roleOf(site) === role);
  }

  /** An arrow function's body that does `core` inside the role's advice. `names` are its arguments; absent, any number. */
  private function(role: Role, core: Code, names?: readonly string[], target = this.target): Code {
    const site = this.siteFor(role);
    if (!site) return core;
    const { scope, layers, usage } = site;
    const self = [usage.within.hasThis ? "this" : "void 0"];
    const values = names
      ? valuesOfNames(self, [target], names, false)
      : valuesOfArray(self, [target], this.out.local("args"));
    const name = this.out.local(role);
    const chain = writeChain({
      scope,
      layers,
      core: localFunction(name),
      isAsync: false,
      outer: values,
      inner: { ...values, declared: values.passed },
    });
    return js`{\nconst ${name} = (${values.passed}) => ${core};\n${chain}\n}`;
  }

  /** A statement that ends a link of an optional chain early. */
  private shortCircuit(link: Link): string | undefined {
    if (link.isOptional || link.chain === "unknown") return `if (${isNullish(this.target)}) return;`;
    return link.chain && `if (${this.out.runtime("skipped")}(${this.chains.isContinued(link) ? "true" : ""})) return;`;
  }

  /** Within an optional chain it gives a function to call with `?.()`, so that the rest of the chain is skipped too. */
  private read(link: Link): Code {
    if (!isChained(link)) return js`(${this.reader(link.name)})(${quote(link.object)})`;
    return js`((${this.target}) => {\n${lines(this.shortCircuit(link), js`return () => ${this.function("read", [this.field(link.name)], [])};`)}\n})(${quote(link.object)})?.()`;
  }

  /** An expression for the function that takes the arguments. The method is looked up before they are evaluated. */
  private callee(access: Invocation): Code {
    const { form, link, callee, isOptional } = access;
    const [method, args] = [this.out.local("method"), this.out.local("args")];
    const apply = () => this.sites[0]?.scope.constant("apply", [APPLY]) ?? APPLY;
    const core =
      form === "new"
        ? js`new ${method}(...${args})`
        : link
          ? js`${apply()}(${method}, ${this.target}, ${args})`
          : js`${method}(...${args})`;
    const invoke = js`(...${args}) => ${this.function("invoke", core, undefined, link ? this.target : "void 0")}`;
    const statements = lines(
      link && this.shortCircuit(link),
      link &&
        js`const ${method} = ${this.siteFor("read") ? js`(${this.reader(link.name)})(${this.target})` : this.field(link.name)};`,
      this.chains.isNoted(access) && `${this.out.runtime("note")}(${method});`,
      isOptional && `if (${isNullish(method)}) return;`,
      js`return ${invoke};`,
    );
    return js`((${link ? this.target : method}) => {\n${statements}\n})(${quote(link?.object ?? callee)})`;
  }

  /** The field is defined early, so that after advice finds it. A sealed one cannot be, so there the value is only handed on. */
  private initializer({ span, name, isSealed, holder }: Access & { form: "initializer" }): Code {
    const [value, stored] = [this.out.local("value"), this.out.local("stored")];
    const self = holder ? [quote(holder)] : ["this"];
    const core = isSealed
      ? js`void (${stored} = ${value})`
      : js`${this.out.runtime("defineField")}(${this.target}, ${literal(name)}, ${value})`;
    const statements = lines(
      isSealed && `let ${stored};`,
      js`((${this.target}) => ${this.function("write", core, [value])})(${self});`,
      js`return ${isSealed ? stored : js`${self}${property(name)}`};`,
    );
    return js`((${value}) => {\n${statements}\n})(${quote(span)})`;
  }
}

function isNullish(name: string): string {
  return `${name} === void 0 || ${name} === null`;
}

function isChained(link: Link): boolean {
  return link.isOptional || link.chain !== undefined;
}
