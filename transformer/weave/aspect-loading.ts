/** Makes sure that an aspect has loaded wherever it applies, without closing an import cycle. */
import type { Advice } from "../advice/aspects.js";
import type { Site } from "../advice/sites.js";
import type { TypeDecl } from "../model/declarations.js";
import type { SourceFile } from "../model/model.js";
import { js, literal, type Code } from "./edits.js";
import type { FileOutput } from "./file-output.js";
import type { Output } from "./output.js";

export class AspectLoading {
  private readonly importers = new Map<TypeDecl, Set<SourceFile>>();

  constructor(
    private readonly output: Output,
    sites: readonly Site[],
  ) {
    const advised = new Map<TypeDecl, Set<SourceFile>>();
    for (const { shadow, layers } of sites) {
      for (const { advice } of layers.filter(({ flow, advice: { role } }) => !flow && role !== "own"))
        advised.set(advice.holder, (advised.get(advice.holder) ?? new Set<SourceFile>()).add(shadow.file));
    }
    for (const [aspect, files] of advised) this.load(aspect, files);
  }

  /** An aspect in a test file, or in a function, applies to other files only while it is loaded. */
  isOptionalIn(file: SourceFile, { holder, role }: Advice): boolean {
    return role === "aspect" && this.isOutOfReach(file, holder);
  }

  private isOutOfReach(file: SourceFile, aspect: TypeDecl): boolean {
    return aspect.syntax?.reference?.block !== undefined || (aspect.file !== file && aspect.file?.isTest === true);
  }

  /** An expression for the aspect's slot. */
  slotIn(out: FileOutput, aspect: TypeDecl, isLazy: boolean): Code {
    const isImported = !isLazy && this.importers.get(aspect)?.has(out.file);
    const args = isImported ? js`${literal(aspect.key)}, ${this.output.classIn(out, aspect)}` : literal(aspect.key);
    return out.constant(
      aspect.name,
      js`${out.runtime(this.output.context.roster.interceptors.has(aspect) ? "interceptor" : "aspect")}(${args})`,
      isLazy,
    );
  }

  private load(aspect: TypeDecl, advised: ReadonlySet<SourceFile>): void {
    const { imports, context } = this.output;
    const home = aspect.file;
    const targets = [...advised].filter((file) => file !== home && !this.isOutOfReach(file, aspect));
    const behind = home && targets.length > 0 ? imports.reachedFrom(home) : new Set<SourceFile>();
    const late = targets.filter((file) => behind.has(file));
    // The files that the aspect loads cannot import it. Those that import them from outside do so in their place.
    const inside = imports.reaching(late, behind);
    const loaders =
      late.length > 0
        ? context.model.files.filter(
            (file) => !behind.has(file) && imports.importsOf(file).some((one) => inside.has(one)),
          )
        : [];
    const importers = new Set([...targets.filter((file) => !behind.has(file)), ...loaders]);
    this.importers.set(aspect, importers);
    for (const file of importers) {
      if (home) imports.add(file, home);
      this.slotIn(this.output.of(file), aspect, false);
    }
    const entry = late.find((file) => file.runsCode);
    if (
      entry &&
      home &&
      !home.runsCode &&
      !context.model.files.some((file) => imports.importsOf(file).includes(home) || file.containerCalls.length > 0)
    ) {
      context.problems.report("neverLoaded", aspect.place, { aspect: aspect.name, file: entry.path });
    }
  }
}
