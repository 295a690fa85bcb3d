import { posix } from "node:path";
import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import { report } from "../../diagnostics/catalogue.js";
import { firstOfEach } from "../hierarchy.js";
import {
  IMPLIABLE_MARKERS,
  optionOf,
  type AnnotationDecl,
  type AnnotationUse,
  type Constant,
  type MarkerName,
} from "../markers.js";
import { UNKNOWN } from "../types.js";
import { evaluate } from "./constants.js";
import { readCall } from "./container-calls.js";
import { finalSymbol } from "./markers.js";
import { keyOfDeclaration, nameOf, qualifiedNameOf } from "./names.js";
import type { Reader } from "./reader.js";
import { readType } from "./types.js";

/** The annotation that a constant holds, if it was made by `annotation()` or `qualifier()`. */
export function annotationOfSymbol(reader: Reader, symbol: CheckerSymbol | undefined): AnnotationDecl | undefined {
  if (!symbol) return undefined;
  if (reader.annotations.has(symbol)) return reader.annotations.get(symbol);
  // Set first, so that annotations that imply each other end.
  reader.annotations.set(symbol, undefined);
  const annotation = read(reader, symbol);
  reader.annotations.set(symbol, annotation);
  return annotation;
}

function read(reader: Reader, symbol: CheckerSymbol): AnnotationDecl | undefined {
  const { ts, checker } = reader;
  const node = symbol.valueDeclaration;
  if (!node || !ts.isVariableDeclaration(node)) return undefined;
  const call = node.initializer && reader.bare(node.initializer);
  const maker = call && ts.isCallExpression(call) ? reader.ourName(finalSymbol(reader, call.expression)) : undefined;
  if (call && maker !== "annotation" && maker !== "qualifier") return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  if (!call && reader.ourName(type.getSymbol()) !== "Annotation") return undefined;

  const described = call
    ? undefined
    : reader.libraries.annotationIn(node.getSourceFile().fileName, keyOfDeclaration(reader, node));
  if (described) return described;

  const argument = call && (call as ts.CallExpression).arguments[0];
  const meta = argument && evaluate(reader, argument);
  const flags = ["inherited", "repeatable", "callback"].map((name) => optionOf(meta, name));
  const [inherited = false, isRepeatable = false, isCallback = false] = flags.map(
    (flag) => flag?.kind === "boolean" && flag.value,
  );
  const check = optionOf(meta, "check");
  const implies = optionOf(meta, "implies");
  const implied = implies?.kind === "array" ? implies.items : [];
  const unreadable = [
    meta?.kind !== "object" && meta,
    flags.find((flag) => flag && flag.kind !== "boolean"),
    check?.kind !== "string" && check,
    implies?.kind !== "array" && implies,
    implied.find((item) => item.kind !== "annotation" && item.kind !== "marker"),
  ].find(Boolean);
  if (unreadable)
    reader.diagnostics.push(report("notConstant", unreadable.place, { what: `The options of ${symbol.name}` }));

  for (const item of implied) {
    if (item.kind !== "marker" || IMPLIABLE_MARKERS.includes(item.name)) continue;
    reader.diagnostics.push(
      report("badBean", item.place, {
        reason: `An annotation cannot stand for @${item.name}.`,
        fix: `It can imply ${IMPLIABLE_MARKERS.join(", ")} and other annotations.`,
      }),
    );
  }

  const options = type.target && checker.getTypeArguments(type)[0];
  return {
    key: keyOfDeclaration(reader, node),
    name: nameOf(reader, node),
    qualifiedName: qualifiedNameOf(reader, node),
    place: reader.placeOf(node.name),
    call: call && maker === "annotation" ? readCall(reader, call as ts.CallExpression) : undefined,
    isQualifier: maker === "qualifier",
    inherited,
    isRepeatable,
    isCallback,
    check: check?.kind === "string" ? moduleBeside(reader, node.getSourceFile().fileName, check.value) : undefined,
    implies: implied.flatMap((item) => (item.kind === "annotation" ? [item.decl] : [])),
    markers: [...new Set(implied.flatMap(markersImpliedBy))],
    options: options ? readType(reader, options) : UNKNOWN,
    optionsAreOptional:
      !options ||
      (options.isUnion() ? options.types : [options]).some((one) =>
        one.getProperties().every(({ flags }) => flags & ts.SymbolFlags.Optional),
      ),
  };
}

function markersImpliedBy(item: Constant): readonly MarkerName[] {
  if (item.kind === "annotation") return item.decl.markers;
  return item.kind === "marker" && IMPLIABLE_MARKERS.includes(item.name) ? [item.name] : [];
}

function moduleBeside({ paths }: Reader, fileName: string, relative: string): AnnotationDecl["check"] {
  const file = posix.join(posix.dirname(paths.absolute(fileName)), relative);
  return { file, outputPath: posix.join(posix.dirname(paths.relative(fileName, paths.sourceRoot)), relative) };
}

/** The project's and its libraries'. */
export function knownAnnotations({ files, libraries }: Reader): AnnotationDecl[] {
  return [...[...files.values()].flatMap((file) => file.annotations), ...libraries.annotations()];
}

/** What is written out wins over what is implied. */
export function withImplied(uses: readonly AnnotationUse[]): readonly AnnotationUse[] {
  const implied = uses.flatMap(({ annotation, place, holder }) =>
    annotation.implies.map((one) => ({ annotation: one, place, holder, isImplied: true })),
  );
  if (implied.length === 0) return uses;
  const missing = firstOfEach(withImplied(implied)).filter(
    (one) => !uses.some((use) => use.annotation.key === one.annotation.key),
  );
  return [...uses, ...missing];
}
