import { readAspects } from "./advice/aspects.js";
import { Interception } from "./advice/interception.js";
import { findSites } from "./advice/sites.js";
import { checkAnnotationOptions } from "./annotation-checks.js";
import { Context } from "./context.js";
import { Problems } from "./diagnostics/catalogue.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Published } from "./library/publish.js";
import { readModel, type Compiler } from "./model/read/index.js";
import { readOptions } from "./options.js";
import { checkPlacement } from "./placement.js";
import type { Edit } from "./weave/edits.js";
import { weave } from "./weave/index.js";
import { wire } from "./wiring/index.js";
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
}

/** All that Heddle decides about a program. Every host builds from this. */
export function plan(compiler: Compiler, pluginEntry: Readonly<Record<string, unknown>>): Plan {
  const problems = new Problems();
  const options = readOptions(pluginEntry, problems);
  const model = readModel(compiler, options.libraries);
  const context = new Context(model, options, problems);
  checkPlacement(context);
  checkAnnotationOptions(context);
  const aspects = readAspects(context);
  const interception = new Interception(context);
  const inventory = new Inventory(context, interception);
  const sites = findSites(context, aspects, interception, inventory);
  const wiring = wire(context, inventory, sites);
  const { edits, published } = weave(context, sites, wiring);
  for (const diagnostic of model.diagnostics) problems.add(diagnostic);
  return {
    edits,
    diagnostics: problems.all.filter(
      ({ severity, at }) => severity === "error" || !at || !(model.isIgnored(at) || problems.hasErrorAt(at)),
    ),
    published,
    inputs: model.inputs,
  };
}
