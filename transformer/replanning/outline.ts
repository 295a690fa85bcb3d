/** All that a plan can learn from one function's body. A reader that learns something new of bodies must add it here. */
import type ts from "typescript";
import { remember } from "../lazy.js";
import type { Constant } from "../model/markers.js";
import { annotationOfSymbol } from "../model/read/annotations.js";
import { isWritten, readBody } from "../model/read/bodies.js";
import { evaluate } from "../model/read/constants.js";
import { mayHaveDocTags } from "../model/read/doc-tags.js";
import { finalSymbol } from "../model/read/markers.js";
import { Reader } from "../model/read/reader.js";
import { scan } from "../model/read/scan.js";
import { readUsages } from "../model/read/usages.js";
import type { Compiler } from "../plan.js";
import { namesUsage, type UsagePattern } from "../pointcut/pattern.js";
import type { Bodied } from "./changed-body.js";
import { inferredResult } from "./inferred-result.js";

export type ClassicCompiler = Compiler & { readonly ts: typeof ts; readonly program: ts.Program };

export interface Outline {
  /** Equal for two bodies that lead to the same plan, but for offsets. */
  readonly facts: string;
  /** The offsets that the model holds of the function, in order. */
  readonly landmarks: readonly number[];
}

/** The model looks for these in the text, to tell what is worth asking the checker. */
const HINTS = /heddle|Container|\b(provide|annotation|qualifier)\b/;

/** Undefined for a body that the plan reads more closely than an outline tells. */
export function outlineOf(
  compiler: ClassicCompiler,
  fn: Bodied,
  patterns: readonly UsagePattern[],
): Outline | undefined {
  const { ts, program } = compiler;
  // Binding gives nodes their parents.
  program.getTypeChecker();
  const file = fn.getSourceFile();
  const reader = new Reader(compiler);
  const nodes = descendants(ts, fn.body);
  const text = fn.body.getText();
  const syntax = readBody(reader, fn);
  const names = nodes.filter(ts.isIdentifier);
  const results = nodes.flatMap((node) => (ts.isReturnStatement(node) && node.expression) || []);
  const markers = (ts.getDecorators(fn as ts.HasDecorators) ?? []).map(({ expression }) => {
    const bare = reader.bare(expression);
    return ts.isCallExpression(bare) ? bare.expression : bare;
  });
  if (
    program.getSyntacticDiagnostics(file).length > 0 ||
    HINTS.test(text) ||
    mayHaveDocTags(text) ||
    nodes.some((node) => declaresType(ts, node) || callsAnnotation(reader, node)) ||
    [...names, ...markers].some((name) => reader.ourName(finalSymbol(reader, name))) ||
    results.some((result) => handsOn(evaluate(reader, result))) ||
    (patterns.length > 0 && hasWantedUsage(reader, fn, patterns))
  )
    return undefined;

  const placeOf = (fileName: string, offset: number) =>
    `${fileName} ${fileName === file.fileName && offset >= fn.end ? `+${offset - fn.end}` : offset}`;
  const result = inferredResult(compiler, fn, placeOf);
  if (result === undefined) return undefined;
  const constructed = nodes.filter(ts.isNewExpression).flatMap(({ expression }) => {
    const made = evaluate(reader, expression);
    // A global class, such as `Error`, has nothing injected.
    return made.kind === "class" && !made.decl.key.startsWith("#")
      ? [placeOf(made.decl.place.file, made.decl.place.start)]
      : [];
  });
  // A variable that some function assigns to is no longer narrowed in the others.
  const assigned = names.filter((name) => {
    const declaration = isWritten(reader, name) ? reader.symbolAt(name)?.valueDeclaration : undefined;
    return declaration && !ts.findAncestor(declaration, (one) => one === fn);
  });
  const taken = (file.text.match(/[\p{ID_Continue}$]+/gu) ?? []).filter((word) => word.includes("$"));
  const sets = [scan(reader, file).values.keys(), taken, constructed, assigned.map((name) => name.text)];

  const offsets = new Set<number>();
  mapOffsets(syntax, (offset) => offsets.add(offset).size);
  const landmarks = [...offsets].sort((a, b) => a - b);
  const ranked = mapOffsets(syntax, (offset) => landmarks.indexOf(offset));
  return { landmarks, facts: JSON.stringify([ranked, result, sets.map((set) => [...new Set(set)].sort())]) };
}

/** A copy of edits or of a function's syntax, in which every number is an offset. */
export function mapOffsets<Data>(data: Data, change: (offset: number) => number): Data {
  // An applier knows an edit by its identity, so one that stands in two places must stay one.
  const copies = new Map<object, unknown>();
  const copy = (value: unknown): unknown => {
    if (typeof value === "number") return change(value);
    if (typeof value !== "object" || value === null) return value;
    return remember(copies, value, () =>
      Array.isArray(value)
        ? value.map(copy)
        : Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copy(one)])),
    );
  };
  return copy(data) as Data;
}

function descendants(compiler: typeof ts, node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  compiler.forEachChild(node, (child) => void descendants(compiler, child, found));
  return found;
}

function declaresType(compiler: typeof ts, node: ts.Node): boolean {
  return (
    compiler.isClassLike(node) ||
    compiler.isInterfaceDeclaration(node) ||
    compiler.isTypeAliasDeclaration(node) ||
    compiler.isEnumDeclaration(node) ||
    compiler.isModuleDeclaration(node) ||
    compiler.isDecorator(node)
  );
}

function callsAnnotation(reader: Reader, node: ts.Node): boolean {
  return reader.ts.isCallExpression(node) && !!annotationOfSymbol(reader, finalSymbol(reader, node.expression));
}

/** Whether the model would follow a call of the function to this value. An empty list counts as one of provisions. */
function handsOn(value: Constant): boolean {
  return (
    value.kind === "container" || value.kind === "provision" || (value.kind === "array" && value.items.every(handsOn))
  );
}

function hasWantedUsage(reader: Reader, fn: Bodied, patterns: readonly UsagePattern[]): boolean {
  let isFound = false;
  const note: Parameters<typeof readUsages>[2] = (designator, name) => {
    isFound ||= namesUsage(patterns, designator, name);
    return false;
  };
  readUsages(reader, fn.getSourceFile(), note, reader.spanOf(fn.body));
  return isFound;
}
