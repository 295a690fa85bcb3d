import { remember } from "../lazy.js";
import type { SourceFile } from "../model/model.js";
import { js, lines, literal, type Code, type Edit } from "./edits.js";

const RUNTIME = "heddle/woven";

/** The edits of one file, and the one owner of its generated names, imports and constants. */
export class FileOutput {
  private readonly edits: Edit[] = [];
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();
  private readonly locals = new Map<string, string>();
  private readonly namespaces = new Map<string, string>();
  private readonly constants = new Map<string, { name: string; code: Code; isLazy: boolean }>();
  private readonly ending: Code[] = [];
  /** Generated imports go before the user's, because an import cycle may call into the file while it loads. */
  loadsEarly = false;

  constructor(readonly file: SourceFile) {
    this.taken = new Set(file.takenNames);
  }

  edit(edit: Edit): void {
    this.edits.push(edit);
  }

  /** Adds statements after the file's last. */
  append(code: Code): void {
    this.ending.push(code);
  }

  /** A name that nothing else in the file has. Every generated name has a `$`. */
  unique(wish: string): string {
    const base = `${wish.replace(/[^\p{ID_Continue}]/gu, "").replace(/^(?![\p{ID_Start}_])/u, "_")}$`;
    let count = this.counts.get(base) ?? 1;
    const spell = () => (count === 1 ? base : `${base}${count}`);
    while (this.taken.has(spell())) count++;
    this.counts.set(base, count);
    this.taken.add(spell());
    return spell();
  }

  /** A name for a local variable, the same in every function of the file. */
  local(wish: string): string {
    return remember(this.locals, wish, () => this.unique(wish));
  }

  /** Imports a module as a namespace. Named imports would not be rewritten for CommonJS. */
  namespace(specifier: string): string {
    return remember(this.namespaces, specifier, () =>
      this.unique(specifier === RUNTIME ? "heddle" : stemOf(specifier)),
    );
  }

  runtime(name: string): string {
    return `${this.namespace(RUNTIME)}.${name}`;
  }

  /** A value made once for the file. A lazy one can be used before the file's first statement has run. */
  constant(wish: string, code: Code, isLazy = false): Code {
    const key = JSON.stringify([code, isLazy]);
    const constant = remember(this.constants, key, () => ({ name: this.unique(wish), code, isLazy }));
    return isLazy ? js`(${constant.name} ??= ${code})` : [constant.name];
  }

  finish(): Edit[] {
    const { top, afterImports, end } = this.file.offsets;
    const imports = (early: boolean) =>
      [...this.namespaces]
        .filter(([specifier]) => (this.loadsEarly || specifier === RUNTIME) === early)
        .map(([specifier, name]) => `import * as ${name} from ${literal(specifier)};`);
    const constants = [...this.constants.values()].map(({ name, code, isLazy }) =>
      isLazy ? js`var ${name};` : js`const ${name} = ${code};`,
    );
    // After the user's imports, so that what those set up (polyfills, the environment) is there for ours.
    const blocks: [number, Code][] = [
      [top, lines(...imports(true))],
      [afterImports, lines(...imports(false), ...constants)],
    ];
    const topEdits = (list: [number, Code][]) =>
      list.flatMap(([offset, code]): Edit[] => (code.length > 0 ? [{ op: "top", offset, code }] : []));
    return [...topEdits(blocks), ...this.edits, ...topEdits([[end, lines(...this.ending)]])];
  }
}

/** `signUp` for `./shop/sign-up.js`. */
function stemOf(specifier: string): string {
  return (specifier.split(/[/:]/).at(-1) ?? "")
    .replace(/\.[cm]?[jt]sx?$/, "")
    .replace(/[-.](\w)/g, (_, letter: string) => letter.toUpperCase());
}
