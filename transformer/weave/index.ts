import type { Site } from "../advice/sites.js";
import type { Context } from "../context.js";
import { publish, type Published } from "../library/publish.js";
import type { Wiring } from "../wiring/index.js";
import { evaluateOptions } from "./annotation-options.js";
import { AspectLoading } from "./aspect-loading.js";
import { weaveBeans } from "./beans/index.js";
import { weaveConstructor, weaveImplicitConstructor } from "./constructors.js";
import type { Edit } from "./edits.js";
import { weaveExecution } from "./executions.js";
import { Output } from "./output.js";
import { SiteScope } from "./site-scope.js";

/** The edits of each file, by the compiler's name for it, and the manifest if the project may be a library. */
export function weave(context: Context, sites: readonly Site[], wiring: Wiring): { edits: Map<string, Edit[]>; published?: Published } {
  const output = new Output(context);
  for (const file of context.model.files) {
    for (const at of file.erasable) output.of(file).edit({ op: "erase", at });
    if (file.erasable.length > 0) evaluateOptions(output, file);
  }
  // First, because the imports that wiring adds bear on which aspects can be imported without a cycle.
  weaveBeans(output, wiring);
  const { publication, files } = context.model;
  const isPublished = publication && (publication.exists || sites.length > 0 || output.hasEdits || files.some((file) => file.annotations.length > 0));
  const published = isPublished ? publish(output, wiring, publication) : undefined;
  const loading = new AspectLoading(output, sites);
  for (const site of sites) weaveSite(output, loading, site);
  return { edits: output.finish(), published };
}

function weaveSite(output: Output, loading: AspectLoading, { shadow, layers }: Site): void {
  const { kind, body, owner } = shadow.subject.member;
  const isHoisted = owner ? owner.syntax?.isHoisted : !body?.isArrow;
  const scope = new SiteScope(output, loading, shadow, Boolean(isHoisted) && output.imports.isInCycle(shadow.file));
  if (body) (kind === "constructor" ? weaveConstructor : weaveExecution)(scope, layers, body);
  else if (owner) weaveImplicitConstructor(scope, layers, owner);
}
