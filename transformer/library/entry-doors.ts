import type { TypeDecl } from "../model/declarations.js";
import type { EntryPoint, Publication, SourceFile } from "../model/model.js";
import { join, js, literal, type Code } from "../weave/edits.js";
import type { Output } from "../weave/output.js";
import type { OwnClass } from "./format.js";

/** An `exports` map hides every file but the entry points, so a bean that none exports is handed out by one. */
export class EntryDoors {
  private readonly doors = new Map<EntryPoint, { name: string; getters: Code[] }>();
  private readonly reach: Map<EntryPoint, Set<SourceFile>>;

  constructor(
    private readonly output: Output,
    private readonly publication: Publication,
  ) {
    this.reach = new Map(publication.entries.map((entry) => [entry, output.imports.reachedFrom(entry.file)]));
  }

  entryFor(decl: TypeDecl, isBean: boolean): Pick<OwnClass, "entry" | "onlyWith"> {
    const { entries, hidesFiles } = this.publication;
    const reaching = entries.filter((entry) => decl.file && this.reach.get(entry)?.has(decl.file));
    const main = entries.find(({ subpath }) => subpath === ".");
    const isForAll = reaching.length === 0 || (main !== undefined && reaching.includes(main));
    const onlyWith = isForAll ? undefined : reaching.map(({ subpath }) => subpath);
    const [exported] = reaching.flatMap((entry) => {
      const name = entry.nameOf(decl);
      return name === undefined || name === "default" ? [] : [{ subpath: entry.subpath, path: [name] }];
    });
    const host = isForAll ? (main ?? entries[0]) : reaching[0];
    if (exported || !isBean || !hidesFiles || !host || host.file.containerCalls.length > 0)
      return { entry: exported, onlyWith };
    const out = this.output.of(host.file);
    const door = this.doors.get(host) ?? { name: out.unique("beans"), getters: [] };
    this.doors.set(host, door);
    // A getter, because in an import cycle the bean's file may not have run yet.
    door.getters.push(js`get ${literal(decl.key)}() { return ${this.output.classIn(out, decl)}; }`);
    if (decl.file && decl.file !== host.file) this.output.imports.add(host.file, decl.file);
    return { entry: { subpath: host.subpath, path: [door.name, decl.key] }, onlyWith };
  }

  write(): void {
    for (const [{ file }, { name, getters }] of this.doors)
      this.output.of(file).append(js`export const ${name} = {\n${join(getters, ",\n")}\n};`);
  }
}
