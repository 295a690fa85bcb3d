import type { Problems } from "./diagnostics/catalogue.js";
import { closest } from "./diagnostics/suggest.js";
import { markerOf, type TypeDecl } from "./model/declarations.js";
import type { Model } from "./model/model.js";
import type { Options } from "./options.js";

/** Which classes are aspects and interceptors, and what the plugin's options say about them. */
export class Roster {
  /** Those that weave the project, the switched-off ones included. Libraries' come first. */
  readonly aspects: readonly TypeDecl[];
  /** Marked `@Interceptor`, or listed in some `@Interceptors`. In file and source order. */
  readonly interceptors: ReadonlySet<TypeDecl>;
  readonly disabled: ReadonlySet<TypeDecl>;
  readonly defaults: readonly TypeDecl[];
  readonly attached: readonly { readonly pointcut: string; readonly interceptors: readonly TypeDecl[] }[];
  readonly orders: ReadonlyMap<TypeDecl, number>;
  /** Each aspect's and interceptor's place in file and source order, which breaks ties. */
  readonly positions: ReadonlyMap<TypeDecl, number>;

  constructor(
    private readonly model: Model,
    options: Options,
    private readonly problems: Problems,
  ) {
    const { libraries, classes } = model;
    const all = [...libraries.flatMap((library) => library.classes), ...classes];
    const marked = all.filter((decl) => decl.library !== undefined || decl.file?.erasable.length);
    const lists = marked
      .flatMap((decl) => [decl, ...decl.members])
      .flatMap(({ markers }) => markers.filter(({ name }) => name === "Interceptors"));
    const listed = new Set(
      lists.flatMap(({ args }) => args.flatMap((arg) => (arg.kind === "class" ? [arg.decl] : []))),
    );
    this.aspects = [...libraries.flatMap(({ weaving }) => weaving), ...classes].filter(
      (decl) => markerOf(decl, "Aspect") && !decl.isAbstract,
    );
    this.interceptors = new Set(
      all.filter((decl) => !decl.isAbstract && (markerOf(decl, "Interceptor") || listed.has(decl))),
    );
    const advisers = new Set([...this.aspects, ...this.interceptors]);
    this.positions = new Map(all.filter((decl) => advisers.has(decl)).map((decl, index) => [decl, index]));

    const interceptors = (option: string, names: readonly string[] = []) =>
      names.flatMap((name) => this.find(option, name, "interceptor", this.interceptors));
    const adviser = (option: string, name: string) => this.find(option, name, "aspect or interceptor", advisers);
    this.defaults = interceptors("defaultInterceptors", options.defaultInterceptors);
    this.attached = Object.entries(options.interceptors ?? {}).map(([pointcut, names]) => ({
      pointcut,
      interceptors: interceptors("interceptors", names),
    }));
    this.disabled = new Set(options.disable?.flatMap((name) => adviser("disable", name)));
    this.orders = new Map(
      Object.entries(options.order ?? {}).flatMap(([name, order]) =>
        adviser("order", name).map((decl) => [decl, order]),
      ),
    );
  }

  /** By its name, with its folders where that is needed. */
  private find(option: string, name: string, what: string, among: ReadonlySet<TypeDecl>): TypeDecl[] {
    const exact = [...among].filter((decl) => decl.qualifiedName.join(".") === name);
    const found = exact.length === 1 ? exact : [...among].filter((decl) => decl.name === name);
    if (found.length === 1) return found;
    const rivals = found.map((decl) => `${decl.qualifiedName.join(".")} (${this.model.where(decl.place)})`);
    this.problems.report("unknownInOption", undefined, {
      option,
      name,
      what,
      rivals,
      suggestions: closest(
        name,
        [...among].map((decl) => decl.name),
      ),
    });
    return [];
  }
}
