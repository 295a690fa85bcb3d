import type { Problems } from "./diagnostics/catalogue.js";
import { remember } from "./lazy.js";
import type { TypeDecl } from "./model/declarations.js";
import { inherits, supertypesOf } from "./model/hierarchy.js";
import type { Place } from "./diagnostics/diagnostic.js";
import type { Model, SourceFile } from "./model/model.js";
import { typeOf } from "./model/types.js";
import type { Options } from "./options.js";
import { Roster } from "./roster.js";

/** What every phase after the model is given. */
export class Context {
  readonly roster: Roster;
  private files?: Map<string, SourceFile>;
  private subclasses?: Map<string, TypeDecl[]>;
  private readonly answers = new Map<string, boolean>();

  constructor(
    readonly model: Model,
    readonly options: Options,
    readonly problems: Problems,
  ) {
    this.roster = new Roster(model, options, problems);
  }

  /** Undefined for a place outside the project. */
  fileAt({ file, library }: Place): SourceFile | undefined {
    if (library) return undefined;
    return (this.files ??= new Map(this.model.files.map((one) => [one.fileName, one]))).get(file);
  }

  /** The project's classes that are, extend or implement the type. */
  classesOf(decl: TypeDecl): readonly TypeDecl[] {
    if (!this.subclasses) {
      this.subclasses = new Map();
      for (const one of this.model.classes) {
        for (const key of new Set(supertypesOf(typeOf(one)).map((type) => type.decl.key)))
          append(this.subclasses, key, one);
      }
    }
    return this.subclasses.get(decl.key) ?? [];
  }

  /** Whether some class of the project is of both types. */
  haveCommonClass(one: TypeDecl, other: TypeDecl): boolean {
    return this.answer(`both ${one.key} ${other.key}`, () => this.classesOf(one).some((decl) => inherits(decl, other)));
  }

  /** Keeps the answer to a question about many classes, which each of their join points may ask again. */
  answer(question: string, compute: () => boolean): boolean {
    return remember(this.answers, question, compute);
  }
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
