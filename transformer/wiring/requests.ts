/** Reads what an injection point asks for. */
import { tagsIn } from "../model/hierarchy.js";
import type { Context } from "../context.js";
import type { Place } from "../diagnostics/diagnostic.js";
import {
  labelOf,
  markerOf,
  type Marked,
  type Member,
  type Parameter,
  type TypeDecl,
  type TypeTags,
} from "../model/declarations.js";
import { stringArgument } from "../model/marker-options.js";
import {
  alternativesOf,
  argumentOf,
  describe,
  isNullish,
  isOurs,
  namedForm,
  substitute,
  withoutNullish,
  type NamedType,
  type Type,
} from "../model/types.js";
import type { Asked, Request, ValueShape, Wanted } from "./bean.js";

interface Point extends Marked {
  readonly name: string;
  readonly place: Place;
  readonly type: Type;
  readonly tags: TypeTags;
}

/** The name and qualifiers, whether they are written as decorators or in the type. */
export function narrowingOf(
  context: Context,
  { markers, annotations, tags }: Marked & { tags?: TypeTags },
): Omit<Wanted, "type"> {
  if (tags?.invalid) {
    const { tag, place } = tags.invalid;
    const reason =
      tag === "Qualified"
        ? "The second argument of Qualified must be typeof a constant made by qualifier()."
        : `The second argument of ${tag} must be one string literal.`;
    context.problems.report("badBean", place, { reason });
  }
  const decorators = annotations.flatMap(({ annotation }) => (annotation.isQualifier ? [annotation.key] : []));
  return {
    name: stringArgument(context, markerOf({ markers, annotations }, "Named")) ?? tags?.name,
    qualifiers: [...new Set([...decorators, ...(tags?.qualifiers ?? [])])],
  };
}

function requestAt(
  context: Context,
  point: Point,
  owner: string,
  { hasDefault = false, isRest = false, mayBeLeft = false },
): Request {
  const { name, place, type } = point;
  const isOptional = hasDefault || alternativesOf(type).some(isNullish);
  const key = stringArgument(context, markerOf(point, "Value")) ?? point.tags.value;
  const narrowing = narrowingOf(context, point);
  const refuse = (fix: string): Asked => {
    if (!mayBeLeft || key !== undefined)
      context.problems.report("notInjectable", place, { what: `${name} of ${owner}`, type: describe(type), fix });
    return { form: "nothing" };
  };
  const read = (wanted: Type): Asked => {
    if (point.tags.invalid) return { form: "nothing" };
    const [provided, event] = [argumentOf(wanted, "Provider"), argumentOf(wanted, "Emitter")];
    if (provided) {
      const of = read(withoutNullish(provided));
      return of.form === "nothing" ? of : { form: "provider", of };
    }
    if (key !== undefined) {
      const shape = shapeOf(wanted);
      return shape
        ? { form: "value", key, shape }
        : refuse("A Value is a string, number, boolean, bigint, literal, plain object, or a list or union of those.");
    }
    if (isOurs(wanted, "Container")) return { form: "container" };
    if (isOurs(wanted, "InjectionPoint")) return { form: "point" };
    const isList = wanted.kind === "array";
    if (isOurs(isList ? wanted.element : wanted, "Callback")) {
      const annotation = point.tags.optionsOf;
      return annotation?.isCallback
        ? { form: isList ? "callbacks" : "callback", annotation }
        : refuse("Write Callback<typeof A>, where A is made by annotation({ callback: true }).");
    }
    if (event) return { form: "emitter", event: { ...narrowing, type: event } };
    const fault = faultOf({ type: wanted, ...narrowing });
    return fault ? refuse(fault) : { form: "bean", wanted: { type: wanted, ...narrowing } };
  };
  return { name, place, asked: read(withoutNullish(type)), isOptional, isRest };
}

/** How to mend a type that cannot identify a bean. Undefined if it can. */
export function faultOf({ type, name, qualifiers }: Wanted): string | undefined {
  if (type.kind === "array") return faultOf({ type: type.element, name, qualifiers });
  if (type.kind === "open")
    return "Give it a class or an interface as its type. If it has one, check that the import resolves.";
  if (type.kind === "parameter") return "The build must know the type itself, not a type parameter.";
  if (name !== undefined || qualifiers.length > 0 || namedForm(type)) return undefined;
  if (alternativesOf(type).every((one) => one.kind === "primitive")) {
    return `Write Value<${describe(type)}, "some.key"> for a configuration value, or Named<${describe(type)}, "name"> for a produced one.`;
  }
  return type.kind === "union"
    ? "Ask for one type, or give the union a name with a type alias and produce that."
    : undefined;
}

function shapeOf(type: Type): ValueShape | undefined {
  switch (type.kind) {
    case "primitive":
      return type.literal === undefined
        ? (["string", "number", "boolean", "bigint", "object"] as const).find((name) => name === type.name)
        : { is: type.literal };
    case "array": {
      const listOf = shapeOf(type.element);
      return listOf && { listOf };
    }
    case "union": {
      // Any text is a string, so that is tried last.
      const shapes = type.members.map(shapeOf).sort((a, b) => Number(a === "string") - Number(b === "string"));
      return shapes.every((shape) => shape !== undefined) ? shapes : undefined;
    }
    case "intersection":
      return type.members.filter(({ kind }) => kind === "primitive").map(shapeOf)[0] ?? "object";
    case "named":
      return type.decl.kind === "class" ? undefined : "object";
    default:
      return type.kind === "shape" && type.form !== "function" ? "object" : undefined;
  }
}

/** A parameter that a library declares is reported at `heir`, the class that inherits it. */
export function parameterRequests(
  context: Context,
  parameters: readonly Parameter[],
  owner: string,
  heir: TypeDecl,
  seenAs?: NamedType,
): Request[] {
  return parameters.map((parameter) => {
    const { isRest, isOptional, hasDefault, name, markers, annotations } = parameter;
    const tags = tagsIn(heir, parameter.tags);
    const type = seenAs ? substitute(parameter.type, seenAs) : parameter.type;
    const isOwn = context.fileAt(parameter.place) !== undefined;
    const isAny = type.kind === "open" && isOwn;
    const point = { name, markers, annotations, tags, type, place: isOwn ? parameter.place : heir.place };
    return requestAt(context, point, owner, {
      hasDefault: isOptional || hasDefault,
      isRest,
      mayBeLeft: isRest || ((isOptional || hasDefault) && !isAny),
    });
  });
}

/** A field, or a setter, whose decorators speak for its parameter. */
export function memberRequest(context: Context, member: Member, seenAs: NamedType, heir: TypeDecl): Request {
  const { name, place, markers, annotations } = member;
  const { type, tags } = (member.kind === "setter" && member.parameters[0]) || member;
  const hasDefault =
    member.isOptional || member.field?.initializer !== undefined || member.compiled?.hasInitializer === true;
  return requestAt(
    context,
    { name, place, markers, annotations, tags: tagsIn(heir, tags), type: substitute(type, seenAs) },
    member.owner?.name ?? labelOf(member),
    { hasDefault },
  );
}
