/** Gives the names in a pointcut their meaning: from the aspect's scope, else the project, else its packages. */
import type { Context } from "../context.js";
import { report, type Facts, type MessageName } from "../diagnostics/catalogue.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import type { AnnotationDecl, Meaning, Scope } from "../model/markers.js";
import type { Declared } from "../model/model.js";
import type { Type } from "../model/types.js";
import type { Name, Range } from "./syntax.js";

/** Where a pointcut was written. */
export interface Source {
  readonly context: Context;
  readonly scope?: Scope;
  /** Says where, for a pointcut that has no place in the source. */
  readonly detail?: string;
  /** It is only being tried out, so it may use any named pointcut, and a unique one without its class. */
  readonly isTrial?: boolean;
  locate(range: Range): Place | undefined;
}

/** Thrown once a pointcut's first fault is reported, to give up on that pointcut. */
export class Refused extends Error {}

export function refuse<Message extends MessageName>(
  source: Source,
  message: Message,
  range: Range,
  facts: Facts<Message>,
): never {
  const diagnostic = report(message, source.locate(range), facts);
  source.context.problems.add(
    source.detail ? { ...diagnostic, message: `${diagnostic.message}\n  ${source.detail}` } : diagnostic,
  );
  throw new Refused();
}

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "void", "undefined", "null", "never", "object"];
const JAVA_NAMES: Readonly<Record<string, string>> = {
  int: "number",
  long: "number",
  double: "number",
  float: "number",
  char: "string",
};

export function hasWildcard({ segments }: Name): boolean {
  return segments.some((segment) => segment === ".." || segment.includes("*"));
}

export function textOf({ segments }: Name): string {
  return segments.join(".").replaceAll("....", "..");
}

export function resolveType(source: Source, name: Name, parameters: readonly string[] = []): Type {
  const text = textOf(name);
  if (PRIMITIVES.includes(text)) return { kind: "primitive", name: text };
  if (text === "any" || text === "unknown") return { kind: "open", name: text };
  const what = parameters.length > 0 ? "type or parameter" : "type";
  const extras = [...PRIMITIVES, ...parameters];
  return resolve(source, name, what, extras, (meaning) => ("type" in meaning ? meaning.type : undefined));
}

export function resolveAnnotation(source: Source, name: Name, parameters: readonly string[] = []): AnnotationDecl {
  const what = parameters.length > 0 ? "annotation or parameter" : "annotation";
  return resolve(source, name, what, parameters, (meaning) =>
    "annotation" in meaning ? meaning.annotation : undefined,
  );
}

function resolve<Found>(
  source: Source,
  name: Name,
  what: string,
  extras: readonly string[],
  pick: (meaning: Meaning) => Found | undefined,
): Found {
  const { model } = source.context;
  const text = textOf(name);
  const last = name.segments.at(-1) ?? "";
  const inScope = source.scope?.lookUp(name.segments);
  const visible = inScope && pick(inScope.meaning);
  if (visible && !inScope.isGlobal) return visible;

  const among = (declared: readonly Declared[] = []): Found | undefined => {
    const fitting = declared.filter(
      (one) => (text === last || one.qualifiedName.join(".") === text) && pick(one.meaning),
    );
    if (fitting.length > 1) {
      refuse(source, "ambiguousName", name, {
        name: text,
        candidates: fitting.map((one) => `${one.qualifiedName.join(".")} (${model.where(one.place)})`),
      });
    }
    return fitting[0] && pick(fitting[0].meaning);
  };
  // The project's own `Request` or `Node` goes before the global of that name.
  const found = among(model.declared.get(last)) ?? visible ?? among(model.imported.get(last));
  if (found) return found;

  const spell = (one: Declared) => (text === last ? one.qualifiedName.slice(-1) : one.qualifiedName).join(".");
  const spellings = new Map([...model.declared.values()].flat().map((one) => [spell(one), one]));
  const namesakes = (model.declared.get(last) ?? []).map(spell);
  const near = [...namesakes, ...closest(text, [...spellings.keys(), ...extras])].filter((one) => {
    const declared = spellings.get(one);
    return !declared || pick(declared.meaning);
  });
  return refuse(source, "unknownName", name, {
    name: text,
    what,
    suggestions: Object.hasOwn(JAVA_NAMES, text) ? [JAVA_NAMES[text] ?? ""] : [...new Set(near)],
  });
}

/** What each name in a pointcut would resolve to, for a library's manifest. Words that mean nothing are left out. */
export function meaningsIn({ model }: Context, scope: Scope | undefined, pointcut: string): [string, Meaning][] {
  // A folder's name may hold a hyphen.
  const words = pointcut.match(/[\p{ID_Continue}$-]+(\.[\p{ID_Continue}$-]+)*(?![\p{ID_Continue}$(-])/gu) ?? [];
  const paths = words.flatMap((word) => word.split(".").map((_, index, segments) => segments.slice(0, index + 1)));
  return [...new Map(paths.map((path) => [path.join("."), path]))].flatMap(([text, path]): [string, Meaning][] => {
    const inScope = scope?.lookUp(path);
    const only = (declared: readonly Declared[] = []) => {
      const fitting = declared.filter((one) => path.length === 1 || one.qualifiedName.join(".") === text);
      return fitting.length === 1 ? fitting[0]?.meaning : undefined;
    };
    const last = path.at(-1) ?? "";
    const meaning =
      (inScope?.isGlobal ? undefined : inScope?.meaning) ??
      only(model.declared.get(last)) ??
      inScope?.meaning ??
      only(model.imported.get(last));
    return meaning ? [[text, meaning]] : [];
  });
}
