import { append } from "../context.js";
import type { SourceFile } from "../model/model.js";
import { closure, components } from "../wiring/graph-order.js";

/** Which files load which, with the imports that the weaver adds. */
export class ImportGraph {
  private readonly added = new Map<SourceFile, Set<SourceFile>>();
  private readonly cyclic = new Map<SourceFile, boolean>();

  importsOf(file: SourceFile): readonly SourceFile[] {
    const added = this.added.get(file);
    return added ? [...file.imports, ...added] : file.imports;
  }

  add(from: SourceFile, to: SourceFile): void {
    this.added.set(from, (this.added.get(from) ?? new Set<SourceFile>()).add(to));
  }

  /** The file and all that loads when it does. */
  reachedFrom(start: SourceFile): Set<SourceFile> {
    return closure([start], (file) => this.importsOf(file));
  }

  /** Of the candidates and what they load, the files that load one of `targets`. */
  reaching(targets: readonly SourceFile[], candidates: Iterable<SourceFile>): Set<SourceFile> {
    const importers = new Map<SourceFile, SourceFile[]>();
    for (const file of closure(candidates, (one) => this.importsOf(one))) {
      for (const loaded of this.importsOf(file)) append(importers, loaded, file);
    }
    return closure(targets, (file) => importers.get(file) ?? []);
  }

  isInCycle(file: SourceFile): boolean {
    if (!this.cyclic.has(file)) {
      const unknown = (one: SourceFile) => this.importsOf(one).filter((loaded) => !this.cyclic.has(loaded));
      for (const group of components([file], unknown)) for (const one of group) this.cyclic.set(one, group.length > 1);
    }
    return this.cyclic.get(file) ?? false;
  }
}
