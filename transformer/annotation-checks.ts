/** Runs the checks that annotations name, on the options that the build can work out. */
import { createRequire } from "node:module";
import type { Context } from "./context.js";
import { labelOf, type Marked, type Member, type TypeDecl } from "./model/declarations.js";
import { superclassesOf } from "./model/hierarchy.js";
import type { AnnotationUse, Constant } from "./model/markers.js";

/** `unknown` names the properties that are left out of `options` because only the run can tell them. */
type Check = (options: unknown, unknown: readonly string[], target: Target) => string | undefined;

/** What the annotation stands on. */
interface Target {
  /** Absent on a class. */
  readonly member?: string;
  /** Whether `this` may have a member of the name there. False only if the build is sure. */
  mayHave(name: string): boolean;
}

const UNKNOWN = Symbol("unknown");

export function checkAnnotationOptions(context: Context): void {
  const checkAll = ({ annotations }: Marked, owner: TypeDecl | undefined, member?: Member) => {
    for (const use of annotations) {
      if (!use.annotation.check) continue;
      const target = { member: member?.name, mayHave: (name: string) => mayHave(context, owner, member, name) };
      checkUse(context, use, use.annotation.check.file, member ? labelOf(member) : (owner?.name ?? ""), target);
    }
  };
  for (const file of context.model.files) {
    for (const decl of file.classes) checkAll(decl, decl);
    for (const member of new Set([...file.classes.flatMap(({ members }) => members), ...file.documented]))
      checkAll(member, member.owner, member);
  }
}

/** The object may be of a subclass, and those of an abstract class or an interface may be in another project. */
function mayHave(context: Context, owner: TypeDecl | undefined, member: Member | undefined, name: string): boolean {
  if (owner?.kind !== "class" || owner.isAbstract) return true;
  const fits = (one: Member) => one.name === name && (!member || one.isStatic === member.isStatic);
  return [owner, ...context.classesOf(owner)].some((decl) =>
    superclassesOf(decl).some((type) => type.decl.members.some(fits)),
  );
}

function checkUse({ problems }: Context, use: AnnotationUse, module: string, on: string, target: Target): void {
  const { annotation, options, place } = use;
  const given = options?.value;
  if (!given) return;
  const entries =
    given.kind === "object" ? [...given.properties].map(([key, one]) => [key, valueOf(one)] as const) : [];
  const unknown = entries.flatMap(([key, value]) => (value === UNKNOWN ? [key] : []));
  const value =
    given.kind === "object" ? Object.fromEntries(entries.filter(([key]) => !unknown.includes(key))) : valueOf(given);
  if (value === UNKNOWN) return;
  try {
    const [, file = module, name = "check"] = /^(.*)#(\w+)$/.exec(module) ?? [];
    const check: Check = createRequire(file)(file)[name];
    const reason = check(value, unknown, target);
    if (reason) problems.report("badAnnotationOptions", place, { name: annotation.name, on, reason });
  } catch (error) {
    const [reason = ""] = String(error instanceof Error ? error.message : error).split("\n");
    problems.report("failedCheck", annotation.place, {
      name: annotation.name,
      module: annotation.check?.outputPath ?? "",
      reason,
    });
  }
}

function valueOf(constant: Constant): unknown {
  switch (constant.kind) {
    case "string":
    case "number":
    case "boolean":
      return constant.value;
    case "undefined":
      return undefined;
    case "array": {
      const items = constant.items.map(valueOf);
      return items.includes(UNKNOWN) ? UNKNOWN : items;
    }
    case "object": {
      const entries = [...constant.properties].map(([key, one]) => [key, valueOf(one)] as const);
      return entries.some(([, value]) => value === UNKNOWN) ? UNKNOWN : Object.fromEntries(entries);
    }
    default:
      return UNKNOWN;
  }
}
