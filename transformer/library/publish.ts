/** Makes a project that emits declarations usable as a library: adds what consumers will call, and writes its manifest. */
import { createHash } from "node:crypto";
import { isAdviceMarker } from "../advice/aspects.js";
import { append } from "../context.js";
import { isCallback, isMarked, type Compiled, type Member, type TypeDecl } from "../model/declarations.js";
import { superclassesOf } from "../model/hierarchy.js";
import { lifecycleNames } from "../model/lifecycle.js";
import type { AnnotationUse } from "../model/markers.js";
import type { Publication, SourceFile } from "../model/model.js";
import { copyOf, factsOf } from "../weave/advice-copies.js";
import type { Output } from "../weave/output.js";
import { enrolUse, keyOfUse } from "../weave/run-time-types.js";
import { lifetimeOf } from "../wiring/class-beans.js";
import type { Wiring } from "../wiring/index.js";
import { Encoder } from "./encode.js";
import { EntryDoors } from "./entry-doors.js";
import { FORMAT, type Manifest, type OwnClass } from "./format.js";

export interface Published {
  readonly path: string;
  readonly text: string;
  /** By file name, a hash of what the manifest says of that file's declarations. */
  readonly digests: ReadonlyMap<string, string>;
}

export function publish(output: Output, wiring: Wiring, publication: Publication): Published {
  const { context } = output;
  const { model } = context;
  const files = model.files.filter((file) => !file.isTest && file.containerCalls.length === 0);
  const classes = files.flatMap((file) => file.classes).filter((decl) => !decl.syntax?.reference?.block);
  const isRelevant = (decl: TypeDecl) =>
    isMarked(decl) || decl.members.some(isMarked) || wiring.advised.aspectsIn(decl).size > 0;
  const published = new Set(
    classes.filter(isRelevant).flatMap((decl) => superclassesOf(decl).map((type) => type.decl)),
  );
  const doors = new EntryDoors(output, publication);
  const own = new Map(
    model.classes.filter((decl) => published.has(decl)).map((decl) => [decl, ownClass(output, wiring, doors, decl)]),
  );
  doors.write();

  const marked = [...own.keys()].flatMap((decl) => [decl, ...decl.members]).filter(isMarked);
  const wantedNames = new Set([
    ...marked.map(({ name }) => name),
    ...lifecycleNames(marked.flatMap(({ markers }) => markers)),
  ]);
  const encoder = new Encoder({
    context,
    own,
    wantedNames,
    aspectsIn: (decl) => wiring.advised.aspectsIn(decl),
    compiled: (member) => compile(output, member),
  });
  for (const decl of own.keys()) encoder.decl(decl);
  for (const annotation of model.files.flatMap((file) => (file.isTest ? [] : file.annotations)))
    encoder.annotation(annotation);
  const provisions = files
    .flatMap((file) => file.provisions)
    .map(({ type, tags, name }) => ({
      type: encoder.type(type),
      tags: encoder.tags(tags),
      name: name?.kind === "string" ? name.value : undefined,
    }));
  const documentedIn = (file: SourceFile) =>
    [...documentedByKey(publication, file)].map(
      ([key, annotations]) => [key, encoder.marks({ markers: [], annotations })] as const,
    );
  const documented = files.flatMap(documentedIn);
  encoder.finish();

  const { keyPrefix, outDir, path } = publication;
  const { types, annotations } = encoder;
  const uses = [...new Set(model.libraries.flatMap((library) => library.specifiers))].sort();
  const manifest: Manifest = {
    format: FORMAT,
    keyPrefix,
    outDir,
    uses,
    types,
    annotations,
    documented: documented.length > 0 ? Object.fromEntries(documented) : undefined,
    provisions: files.some((file) => file.scopeCalls.length > 0) ? provisions : undefined,
  };
  const digestOf = (file: SourceFile) => {
    const entries = [
      ...file.classes.flatMap((decl) => (own.has(decl) ? [types[decl.key]] : [])),
      ...documentedIn(file),
      ...file.annotations.map(({ key }) => annotations[key]),
      ...(file.scopeCalls.length + file.provisions.length > 0 ? [provisions] : []),
    ];
    return entries.length > 0
      ? [[file.fileName, createHash("sha256").update(JSON.stringify(entries)).digest("hex").slice(0, 16)] as const]
      : [];
  };
  // Flags are false unless they are there. Only a marker's arguments and a literal type can mean it.
  const text = JSON.stringify(manifest, (key, value: unknown) =>
    value === false && /^(is[A-Z]|has[A-Z]|inherited$|statesType$|optionsAre)/.test(key) ? undefined : value,
  );
  return { path, text: `${text}\n`, digests: new Map(files.flatMap(digestOf)) };
}

/** Overloads share a key, and the tags of each apply to them all. */
function documentedByKey({ keyPrefix }: Publication, file: SourceFile): Map<string, AnnotationUse[]> {
  const found = new Map<string, AnnotationUse[]>();
  for (const { owner, name, annotations } of file.documented) {
    const key = owner ? `${owner.key}.${name}` : `${keyPrefix}${file.outputPath.replace(/\.\w+$/, "")}#${name}`;
    for (const use of annotations) append(found, key, use);
  }
  return found;
}

function ownClass(output: Output, wiring: Wiring, doors: EntryDoors, decl: TypeDecl): OwnClass {
  // A consumer may test for any annotation at run time, or bind the options of any use.
  for (const use of decl.annotations) enrolUse(output, use, use.annotation.key);
  for (const use of [decl, ...decl.members].flatMap(({ annotations }) => annotations)) {
    if (use.options && use.options.constant === undefined) enrolUse(output, use, keyOfUse(use));
  }
  const advisedBy = [...wiring.advised.aspectsIn(decl)].map(({ key }) => key);
  const isBean =
    (lifetimeOf(decl) !== undefined || output.context.roster.interceptors.has(decl)) &&
    !decl.isAbstract &&
    decl.syntax?.reference?.block === undefined;
  const path = isBean || decl.syntax?.reference?.exportedAs !== undefined ? output.exportOf(decl) : undefined;
  return {
    file: decl.file?.outputPath ?? "",
    path,
    ...doors.entryFor(decl, isBean),
    advisedBy: advisedBy.length > 0 ? advisedBy : undefined,
  };
}

/** A consumer's aspect may inherit advice that matches nothing here, so all of it is compiled. */
function compile(output: Output, member: Member): Compiled | undefined {
  if (member.markers.length === 0 && !isCallback(member)) return undefined;
  const isCalled = !member.field || member.kind === "method" || member.markers.some(({ name }) => name === "Produces");
  const door = member.name.startsWith("#") && isCalled ? output.access(member) : undefined;
  const facts = { isField: member.field !== undefined, hasInitializer: member.field?.initializer !== undefined, door };
  return member.markers.some((marker) => isAdviceMarker(marker) || marker.name === "AroundInvoke")
    ? { ...facts, ...factsOf(member), copy: copyOf(output, member) }
    : facts;
}
