import type { Context } from "../context.js";
import { remember } from "../lazy.js";
import { labelOf, type Member, type TypeDecl } from "../model/declarations.js";
import type { SourceFile } from "../model/model.js";
import { js, literal, quote, type Code, type Edit } from "./edits.js";
import { FileOutput } from "./file-output.js";
import { ImportGraph } from "./import-graph.js";

export function property(name: string): string {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? `.${name}` : `[${literal(name)}]`;
}

/** The edits of the whole program. Decides how code in one place names a class or member from another. */
export class Output {
  readonly imports = new ImportGraph();
  private readonly files = new Map<SourceFile, FileOutput>();
  private readonly done = new Map<object, Map<string, unknown>>();

  constructor(readonly context: Context) {}

  of(file: SourceFile): FileOutput {
    return remember(this.files, file, () => new FileOutput(file));
  }

  get hasEdits(): boolean {
    return this.files.size > 0;
  }

  /** For what many sites ask for and must be generated once. */
  once<T>(about: object, topic: string, generate: () => T): T {
    const results = remember(this.done, about, () => new Map<string, unknown>());
    if (!results.has(topic)) results.set(topic, generate());
    return results.get(topic) as T;
  }

  addMember(decl: TypeDecl, side: "first" | "last", code: Code): void {
    if (decl.file && decl.syntax)
      this.of(decl.file).edit({ op: "member", at: decl.syntax.span, members: decl.syntax.members, side, code });
  }

  /** Runs a statement as the class is defined, before its static fields. `statement` is given the class. */
  whenDefined(decl: TypeDecl, statement: (self: Code) => Code): void {
    const name = decl.syntax?.name;
    this.addMember(decl, "first", js`static { ${statement(name ? [quote(name)] : ["this"])} }`);
  }

  /** An expression for the class in `from`. `namespaceOf` imports the file that declares it. */
  classIn(
    from: FileOutput,
    decl: TypeDecl,
    namespaceOf = (file: SourceFile) => from.namespace(from.file.specifierOf(file)),
  ): Code {
    const { file, syntax } = decl;
    if (!file) return this.foreignClassIn(from, decl);
    const { root, path = [] } = syntax?.reference ?? {};
    if (file === from.file)
      return root
        ? js`${quote(root)}${path.map(property).join("")}`
        : (this.unreachable(decl, "it has no name") ?? ["undefined"]);
    const exported = this.exportOf(decl);
    return exported ? [namespaceOf(file) + exported.map(property).join("")] : ["undefined"];
  }

  /** The path to a class in its file's exports. One that is not exported gets a generated name. */
  exportOf(decl: TypeDecl): readonly string[] | undefined {
    const { file, syntax } = decl;
    if (!file || !syntax?.reference) return this.unreachable(decl, "it is an expression that no variable holds");
    const { root, path, exportedAs, statement, block } = syntax.reference;
    // `default` is not the class when an ES module imports a CommonJS one.
    if (exportedAs !== undefined && (exportedAs !== "default" || !root)) return [exportedAs, ...path];
    if (!root || block) return this.unreachable(decl, "it is declared inside a function or block");
    if (file.assignsExports) return this.unreachable(decl, "its file uses export =");
    return this.once(decl, "export", () => {
      const name = this.of(file).unique(decl.name);
      this.of(file).edit({
        op: "statement",
        at: statement,
        side: "after",
        code: js`export const ${name} = ${quote(root)}${path.map(property).join("")};`,
      });
      return [name];
    });
  }

  private unreachable(decl: TypeDecl, reason: string): undefined {
    return this.context.problems.report("unreachableClass", decl.place, {
      name: decl.syntax && !decl.syntax.name ? "this class" : decl.name,
      reason,
    });
  }

  private foreignClassIn(from: FileOutput, decl: TypeDecl): Code {
    const {
      script,
      specifier = script && from.file.specifierOf({ fileName: script }),
      path = [],
      isAssigned,
    } = decl.origin ?? {};
    const namespace = specifier === undefined ? "globalThis" : from.namespace(specifier);
    return [(isAssigned ? `(${namespace}.default ?? ${namespace})` : namespace) + path.map(property).join("")];
  }

  /** What follows an object to reach the member. A `#private` one gets a public door. */
  access(member: Member): string {
    const { name, owner } = member;
    if (/^\[Symbol\.\w+\]$/.test(name) && member.isComputed) return name;
    if (member.isComputed) {
      this.context.problems.report("badBean", member.place, {
        reason: `Generated code cannot call ${labelOf(member)}, because its name is computed.`,
        fix: "Give it a plain name.",
      });
    }
    if (!name.startsWith("#") || !owner?.file) return member.compiled?.door ?? property(name);
    const { file } = owner;
    return this.once(member, "door", () => {
      const door = this.of(file).unique(`${name}Of${owner.name}`);
      const prefix = member.isStatic ? "static " : "";
      const forms = {
        method: `${door}(...args) { return this.${name}(...args); }`,
        setter: `set ${door}(value) { this.${name} = value; }`,
      };
      this.addMember(owner, "last", [
        prefix + (forms[member.kind as keyof typeof forms] ?? `get ${door}() { return this.${name}; }`),
      ]);
      return `.${door}`;
    });
  }

  finish(): Map<string, Edit[]> {
    return new Map(
      [...this.files]
        .filter(([file]) => !file.hasSyntaxErrors)
        .map(([file, output]) => [file.fileName, output.finish()] as const)
        .filter(([, edits]) => edits.length > 0),
    );
  }
}
