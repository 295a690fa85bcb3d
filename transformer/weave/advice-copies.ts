/** The fast path: advice is compiled a second time, in its own class, with parameters in place of its join point. */
import { takesJoinPoint, type Advice } from "../advice/aspects.js";
import { takesContext } from "../advice/interceptors.js";
import type { AdviceCopy, Compiled, CopyInput, Member, TypeDecl } from "../model/declarations.js";
import type { ContextUse } from "../model/syntax.js";
import { join, js, quote, type Code, type Edit } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";
import { parameterList, statementsOf } from "./quoting.js";

/** The order in which a copy takes what it needs. The advice's other parameters stand before `args`. */
const INPUTS: readonly CopyInput[] = ["proceed", "receiver", "target", "site", "data", "bindings", "args"];

const MOST_FIXED = 4;
/** In characters. */
const LONGEST_REPEATED = 400;

function usesOf(member: Member) {
  const uses = takesJoinPoint(member) ? member.contextUses : { uses: [], escapes: false, destructures: [] };
  return uses?.escapes ? undefined : uses;
}

/** Whether advice can tell how many arguments the caller gave, and whether it can proceed with others. */
export function factsOf(member: Member): Pick<Compiled, "readsArguments" | "mayReplaceArguments"> {
  if (member.compiled) return member.compiled;
  const found = usesOf(member);
  if (!found) return { readsArguments: true, mayReplaceArguments: true };
  const properties = [
    ...found.uses.flatMap((use) =>
      use.kind === "read" ? [use.property] : use.kind === "destructure" ? use.properties : [],
    ),
    ...(found.destructures ?? []),
  ];
  return {
    readsArguments: properties.includes("args") || properties.includes("parameters"),
    mayReplaceArguments:
      properties.includes("proceed") ||
      properties.includes("parameters") ||
      found.uses.some((use) => use.kind === "call" && use.method === "proceed" && use.argument),
  };
}

export function readsArguments({ member, isOverridden }: Advice): boolean {
  return isOverridden || factsOf(member).readsArguments === true;
}

export function mayReplaceArguments({ kind, member, isOverridden }: Advice): boolean {
  return kind === "Around" && (isOverridden || factsOf(member).mayReplaceArguments === true);
}

/** Undefined where the advice needs a real join point: it lets it escape, or something may replace the method. */
export function copyOf(output: Output, member: Member, arity?: number): AdviceCopy | undefined {
  const { body, owner, file, compiled } = member;
  const found = usesOf(member);
  if (!found || !body || !owner || !file || member.isDecorated || member.field || body.usesArguments)
    return compiled?.copy;
  if (!takesJoinPoint(member) || member.parameters.some(({ isRest }) => isRest)) return undefined;
  return output.once(member, `copy ${arity}`, () => {
    const out = output.of(file);
    const fixed =
      arity === undefined ? undefined : Array.from({ length: arity }, (_, index) => out.local(`arg${index}`));
    const writer = new CopyWriter(
      out,
      fixed,
      member.markers.some(({ name }) => name === "Around" || name === "AroundInvoke"),
      takesContext(member),
    );
    const edits = found.uses.map((use): Edit | undefined => {
      const code = writer.replacement(use);
      return code && { op: "replace", at: use.span, as: "expression", code };
    });
    const pattern = found.destructures && body.parameters[0]?.name;
    const unpacked = found.destructures && writer.object(found.destructures);
    const known = edits.filter((edit) => edit !== undefined);
    if (known.length < edits.length || (pattern && !unpacked)) return undefined;

    const name = writer.nameFor(owner, member.name + (arity === undefined ? "" : `With${arity}`));
    const { inputs } = writer;
    const leading = inputs.filter((input) => input !== "args").map((input) => out.local(input));
    const list = join(
      [
        ...leading,
        ...parameterList(body.parameters.slice(1), known),
        ...(inputs.includes("args") ? (fixed ?? [`...${out.local("args")}`]) : []),
      ],
      ", ",
    );
    const unpack = pattern && unpacked ? js`const ${quote(pattern, "name")} = ${unpacked};\n` : [];
    output.addMember(
      owner,
      "last",
      js`${body.async ? "async " : ""}${body.asterisk ? "*" : ""}${name}(${list}) {\n${unpack}${statementsOf(body, known)}\n}`,
    );
    return { name, inputs };
  });
}

/** A rest parameter is much of what short around advice costs, so that gets a copy for each small number of arguments. */
export function copyFor(output: Output, { member, kind }: Advice, arity: number | undefined): AdviceCopy | undefined {
  const general = copyOf(output, member);
  const { readsArguments: reads, mayReplaceArguments: replaces } = factsOf(member);
  const length = member.body ? member.body.body.end - member.body.body.start : Infinity;
  const isWorthIt = kind === "Around" && arity !== undefined && arity <= MOST_FIXED && length <= LONGEST_REPEATED;
  return general && isWorthIt && !reads && !replaces ? copyOf(output, member, arity) : general;
}

/** Writes what stands in a copy for each use of the join point, and notes what the copy must be given. */
export class CopyWriter {
  private readonly used = new Set<CopyInput>();

  constructor(
    private readonly out: FileOutput,
    /** The names of the arguments, in a copy for one number of them. */
    private readonly fixed: readonly string[] | undefined,
    private readonly proceeds: boolean,
    private readonly isInterceptor: boolean,
  ) {}

  get inputs(): CopyInput[] {
    return INPUTS.filter((input) => this.used.has(input));
  }

  /** Named for its class too when inherited, since each file numbers its names on its own. */
  nameFor(owner: TypeDecl, wish: string): string {
    return this.out.unique(owner.extends.length > 0 ? `${wish}Of${owner.name}` : wish);
  }

  private input(name: CopyInput): string {
    this.used.add(name);
    return this.out.local(name);
  }

  /** Undefined for a use that only a real object can serve. */
  replacement(use: ContextUse): Code | undefined {
    if (use.kind === "read") return this.property(use.property);
    if (use.kind === "destructure") return this.object(use.properties);
    if (use.kind === "text" || use.method === "toString")
      return this.isInterceptor ? undefined : js`${this.input("site")}.text`;
    if (use.method === "binding" && use.argument && this.isInterceptor)
      return js`${this.input("bindings")}[${quote(use.argument)}.key]`;
    if (use.method !== "proceed" || !this.proceeds) return undefined;
    const { argument, isArrayLiteral } = use;
    const [proceed, receiver] = [this.input("proceed"), this.input("receiver")];
    if (this.fixed) {
      this.input("args");
      return [`${proceed}.call(${[receiver, ...this.fixed].join(", ")})`];
    }
    const list = !argument
      ? [this.input("args")]
      : isArrayLiteral
        ? [quote(argument)]
        : js`(${quote(argument)}) ?? ${this.input("args")}`;
    return js`${proceed}.apply(${receiver}, ${list})`;
  }

  object(properties: readonly string[]): Code | undefined {
    const entries = [...new Set(properties)].flatMap((name) => {
      const value = this.property(name);
      return value ? [js`${name}: ${value}`] : [];
    });
    return entries.length === new Set(properties).size ? js`{ ${join(entries, ", ")} }` : undefined;
  }

  private property(name: string): Code | undefined {
    if (name === "target") return [this.input(name)];
    if (name === (this.isInterceptor ? "parameters" : "args")) return [this.input("args")];
    if (this.isInterceptor)
      return name === "contextData"
        ? [this.input("data")]
        : name === "method"
          ? js`${this.input("site")}.signature`
          : undefined;
    return name === "kind" || name === "signature" ? js`${this.input("site")}.${name}` : undefined;
  }
}
