/** Which of the project's beans one `createContainer` call holds. */
import { posix } from "node:path";
import type { Context } from "../context.js";
import type { TypeDecl } from "../model/declarations.js";
import { optionOf, type Constant } from "../model/markers.js";
import type { ContainerCall, SourceFile } from "../model/model.js";
import { matchesPath } from "../pointcut/glob.js";
import { declOf, type Bean } from "./bean.js";
import type { Inventory } from "./inventory.js";

/** A list in the call's options. Undefined if it is absent. What cannot be read is reported and left out. */
export function listOption<Kind extends Constant["kind"]>(
  { problems }: Context,
  call: ContainerCall,
  name: string,
  kind: Kind,
): (Constant & { kind: Kind })[] | undefined {
  const list = optionOf(call.options, name);
  if (!list) return undefined;
  const items = list.kind === "array" ? list.items : [{ kind: "unknown" as const, place: list.place }];
  const unreadable = items.find((item) => item.kind !== kind);
  if (unreadable) problems.report("notConstant", unreadable.place, { what: `The ${name} of createContainer` });
  return items.filter((item): item is Constant & { kind: Kind } => item.kind === kind);
}

export class Selection {
  readonly beans: Bean[];
  private readonly listed: ReadonlySet<TypeDecl> | undefined;
  private readonly include: readonly string[] | undefined;
  private readonly exclude: readonly string[];

  constructor(
    private readonly context: Context,
    inventory: Inventory,
    private readonly file: SourceFile,
    private readonly call: ContainerCall,
  ) {
    const { problems, options } = context;
    const listed = listOption(context, call, "beans", "class");
    const alternatives = listOption(context, call, "alternatives", "class") ?? [];
    this.listed = listed && new Set(listed.map(({ decl }) => decl));
    this.include = this.globs("include");
    this.exclude = this.globs("exclude") ?? [];

    const enabled = new Set(alternatives.map(({ decl }) => decl));
    this.beans = inventory.beans.filter((bean) => {
      const decl = declOf(bean);
      return decl && (enabled.has(decl) || (this.holds(decl) && !bean.isAlternative));
    });
    const declared = new Set(inventory.beans.map(declOf));
    for (const { decl, place } of listed?.filter((one) => !declared.has(one.decl)) ?? []) {
      if (options.discovery === "all" && decl.syntax && !decl.isAbstract) this.beans.push(inventory.asTransient(decl));
      else
        problems.report("badSelection", place, {
          reason: `${decl.name} is listed in beans, but is not a bean.`,
          fix: "Mark it @Singleton, @Transient or @RequestScoped.",
        });
    }
    for (const { decl, place } of alternatives) {
      if (this.beans.some((bean) => bean.isAlternative && declOf(bean) === decl)) continue;
      problems.report("badSelection", place, {
        reason: `${decl.name} is listed in alternatives, but is not one.`,
        fix: "Give it a lifetime marker and @Alternative.",
      });
    }
  }

  /** Whether generated code at the call can name the class. */
  canReach({ syntax, file }: TypeDecl): boolean {
    const block = syntax?.reference?.block;
    const { place } = this.call;
    return (
      file === undefined ||
      (syntax?.reference !== undefined &&
        (!block || (file === this.file && block.start <= place.start && place.end <= block.end)))
    );
  }

  excludes(library: string | undefined): boolean {
    return library !== undefined && this.exclude.includes(library);
  }

  holds(decl: TypeDecl): boolean {
    return Boolean(this.listed?.has(decl)) || this.whyNot(decl) === undefined;
  }

  /** Why the container leaves a class out. */
  whyNot(decl: TypeDecl): string | undefined {
    const { file } = decl;
    const { listed, include } = this;
    if (!this.canReach(decl)) return "it is declared in another block";
    if (this.excludes(decl.library)) return "this container excludes its library";
    if (!file)
      return (listed || include) && !include?.includes(decl.library ?? "")
        ? "it is not among this container's beans"
        : undefined;
    if (this.exclude.some((glob) => matchesPath(glob, file.path))) return "this container excludes its file";
    const globs = include?.filter((glob) => matchesPath(glob, file.path)) ?? [];
    if ((listed || include) && globs.length === 0)
      return `it is not in this container's ${[listed && "beans", include && "include"].filter(Boolean).join(" or ")}`;
    // A wide glob does not sweep in tests or other programs. One that names them does.
    if (file === this.file || globs.some((glob) => !glob.includes("*"))) return undefined;
    if (file.containerCalls.length > 0) return "its file calls createContainer itself; list it in beans, or move it";
    return file.isTest && !globs.some((glob) => /test|spec|mock/.test(glob))
      ? "it is in a test file; list it in beans"
      : undefined;
  }

  /** Relative to the project root, or the name of a library. Only a pattern to exclude may match nothing. */
  private globs(name: string): string[] | undefined {
    const { model, problems } = this.context;
    return listOption(this.context, this.call, name, "string")?.flatMap(({ value, place }) => {
      if (model.libraries.some((library) => library.name === value)) return value;
      const path = posix.join(posix.dirname(this.file.path), value.replaceAll("\\", "/")).replace(/\/$/, "");
      // A folder, and a file written as its import would be, mean what they appear to.
      const readings = [path, path.replace(/\.([cm]?)js$/, ".$1ts"), `${path}.ts`, path === "." ? "**" : `${path}/**`];
      const glob = readings.find((one) => model.files.some((file) => matchesPath(one, file.path)));
      if (glob === undefined && (name === "include" || !value.includes("*"))) {
        problems.report("badSelection", place, {
          reason: `"${value}" in ${name} matches no file of the project.`,
          fix: `Globs are relative to ${this.file.path}.`,
        });
      }
      return glob ?? [];
    });
  }
}
