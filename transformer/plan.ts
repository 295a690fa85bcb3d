import { readAspects, type Aspect } from "./advice/aspects.js";
import { Interception } from "./advice/interception.js";
import { findSites, type Site } from "./advice/sites.js";
import { checkAnnotationOptions } from "./annotation-checks.js";
import { Context } from "./context.js";
import { Problems } from "./diagnostics/catalogue.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Published } from "./library/publish.js";
import { superclassesOf } from "./model/hierarchy.js";
import { readModel, type Compiler } from "./model/read/index.js";
import { readOptions } from "./options.js";
import { checkPlacement } from "./placement.js";
import type { UsagePattern } from "./pointcut/pattern.js";
import type { Edit } from "./weave/edits.js";
import { weave } from "./weave/index.js";
import { wire, type Wiring } from "./wiring/index.js";
import { Inventory } from "./wiring/inventory.js";

export type { Compiler };

export interface Plan {
  /** By the compiler's file name. A file that nothing touches has no entry. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly diagnostics: readonly Diagnostic[];
  /** The manifest to write beside the declarations. */
  readonly published?: Published;
  /** The files outside the program that the plan depends on. */
  readonly inputs: readonly string[];
  /** The names of the calls and accesses that were looked for in functions' bodies. */
  readonly usagePatterns: readonly UsagePattern[];
  /** The files of which any edit may change the plan: those with the code of advice, or with annotations. */
  readonly closelyRead: ReadonlySet<string>;
}

/** A plan with what led to it, for `insight/`. Unlike a plan it holds the program, so it must not outlive that. */
export interface Analysis {
  readonly compiler: Compiler;
  readonly context: Context;
  readonly aspects: readonly Aspect[];
  readonly sites: readonly Site[];
  readonly wiring: Wiring;
  readonly plan: Plan;
}

/** All that Heddle decides about a program. Every host builds from this. */
export function plan(compiler: Compiler, pluginEntry: Readonly<Record<string, unknown>>): Plan {
  return analyse(compiler, pluginEntry).plan;
}

export function analyse(compiler: Compiler, pluginEntry: Readonly<Record<string, unknown>>): Analysis {
  const problems = new Problems();
  const options = readOptions(pluginEntry, problems);
  const model = readModel(compiler, options.libraries);
  const context = new Context(model, options, problems);
  checkPlacement(context);
  checkAnnotationOptions(context);
  const aspects = readAspects(context);
  const interception = new Interception(context);
  const inventory = new Inventory(context, interception);
  const { sites, usagePatterns } = findSites(context, aspects, interception, inventory);
  const wiring = wire(context, inventory, sites);
  const { edits, published } = weave(context, sites, wiring);
  for (const diagnostic of model.diagnostics) problems.add(diagnostic);
  const made: Plan = {
    edits,
    diagnostics: problems.all.filter(
      ({ severity, at }) => severity === "error" || !at || !(model.isIgnored(at) || problems.hasErrorAt(at)),
    ),
    published,
    inputs: model.inputs,
    usagePatterns,
    closelyRead: closelyReadFiles(context),
  };
  return { compiler, context, aspects, sites, wiring, plan: made };
}

function closelyReadFiles({ model, roster }: Context): Set<string> {
  return new Set([
    ...[...roster.positions.keys(), ...roster.disabled].flatMap(superclassesOf).map(({ decl }) => decl.place.file),
    ...model.files.filter(({ annotations }) => annotations.length > 0).map(({ fileName }) => fileName),
  ]);
}
