import type { Site } from "../advice/sites.js";
import { append, type Context } from "../context.js";
import { publish, type Published } from "../library/publish.js";
import type { SourceFile } from "../model/model.js";
import { Execution, type Shadow } from "../pointcut/shadow.js";
import type { Wiring } from "../wiring/index.js";
import { evaluateOptions } from "./annotation-options.js";
import { AspectLoading } from "./aspect-loading.js";
import { weaveBeans } from "./beans/index.js";
import { weaveConstructor, weaveImplicitConstructor } from "./constructors.js";
import { js, literal, quote, type Edit } from "./edits.js";
import { weaveExecution } from "./executions.js";
import { Output } from "./output.js";
import { SiteScope } from "./site-scope.js";
import { weaveUsages, type UsageSite } from "./usages.js";

/** The edits of each file, by the compiler's name for it, and the manifest if the project may be a library. */
export function weave(
  context: Context,
  sites: readonly Site[],
  wiring: Wiring,
): { edits: Map<string, Edit[]>; published?: Published } {
  const output = new Output(context);
  for (const file of context.model.files) {
    for (const at of file.erasable) output.of(file).edit({ op: "erase", at });
    if (file.erasable.length > 0) evaluateOptions(output, file);
  }
  // First, because the imports that wiring adds bear on which aspects can be imported without a cycle.
  weaveBeans(output, wiring);
  const { publication, files } = context.model;
  const isPublished =
    publication &&
    (publication.exists ||
      sites.length > 0 ||
      output.hasEdits ||
      files.some((file) => file.annotations.length + file.documented.length > 0));
  const published = isPublished ? publish(output, wiring, publication) : undefined;
  if (
    isPublished ||
    sites.some(({ layers }) => layers.some(({ annotations }) => annotations)) ||
    context.roster.interceptors.size > 0 ||
    wiring.inventory.beans.some(({ recipe }) => recipe.kind === "scoped")
  ) {
    for (const file of files) nameAnnotations(output, file);
  }
  const loading = new AspectLoading(output, sites);
  weaveSites(output, loading, sites);
  return { edits: output.finish(), published };
}

/** `binding` knows an annotation by a key, which is added to the call that makes it. */
function nameAnnotations(output: Output, file: SourceFile): void {
  for (const { call, key } of file.annotations) {
    if (call)
      output.of(file).edit({
        op: "arguments",
        at: call.place,
        list: call.list,
        code: js`${call.args[0] ? quote(call.args[0]) : "void 0"}, ${literal(key)}`,
      });
  }
}

function weaveSites(output: Output, loading: AspectLoading, sites: readonly Site[]): void {
  const scopeOf = (shadow: Shadow) => {
    const { body, owner } = shadow.subject.member;
    const isHoisted = shadow.usage?.within.isHoisted ?? (owner ? owner.syntax?.isHoisted : !body?.isArrow);
    return new SiteScope(output, loading, shadow, Boolean(isHoisted) && output.imports.isInCycle(shadow.file));
  };
  const usages = new Map<SourceFile, UsageSite[]>();
  for (const { shadow, layers } of sites)
    if (shadow.usage) append(usages, shadow.file, { usage: shadow.usage, scope: scopeOf(shadow), layers });
  const leads = new Map([...usages].flatMap(([file, its]) => [...weaveUsages(output.of(file), its)]));

  const executions = new Map(
    sites.filter(({ shadow }) => !shadow.usage).map((site) => [site.shadow.subject.member, site]),
  );
  for (const member of leads.keys())
    if (member?.file && !executions.has(member))
      executions.set(member, { shadow: new Execution(member, member.file), layers: [] });
  for (const [member, { shadow, layers }] of executions) {
    const { kind, body, owner } = member;
    if (kind !== "constructor" && body) weaveExecution(scopeOf(shadow), layers, body);
    else if (body) weaveConstructor(scopeOf(shadow), layers, body, leads.get(member) ?? []);
    else if (owner) weaveImplicitConstructor(scopeOf(shadow), layers, owner);
  }
}
