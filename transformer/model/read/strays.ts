/** Reports annotations that are made, called or written where the build would pass them over. */
import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import { annotationOfSymbol, knownAnnotations } from "./annotations.js";
import { mayHaveDocTags, tagsOn } from "./doc-tags.js";
import { nameCalledBy } from "./links.js";
import { finalSymbol } from "./markers.js";
import { functionIn } from "./member-data.js";
import { functionNodes } from "./members.js";
import type { Reader } from "./reader.js";

/** `makers` holds every name under which `annotation` or `qualifier` is known. */
export function checkStrayAnnotations(reader: Reader, makers: ReadonlySet<string>): void {
  const names = new Set(knownAnnotations(reader).map(({ name }) => name));
  for (const [file, { calls }] of reader.scans) {
    for (const call of calls) {
      const name = nameCalledBy(reader, call);
      if (makers.has(name)) checkMaking(reader, call);
      if (names.has(name)) checkCall(reader, call, name);
    }
    if (names.size > 0 && mayHaveDocTags(file.text)) checkTags(reader, file, names);
  }
}

/** An annotation is known by its variable, so a use of any other would be left in the code, and throw. */
function checkMaking(reader: Reader, call: ts.CallExpression): void {
  if (reader.ts.isVariableDeclaration(reader.wrapped(call).parent)) return;
  const name = reader.ourName(finalSymbol(reader, call.expression));
  if (name === "annotation" || name === "qualifier")
    reader.diagnostics.push(report("markerAsValue", reader.placeOf(call.expression), { name }));
}

/** Only a decorator is erased, so `const Thrice = Retry(3)` would throw when it ran. */
function checkCall(reader: Reader, call: ts.CallExpression, name: string): void {
  if (reader.ts.isDecorator(reader.wrapped(call).parent)) return;
  if (annotationOfSymbol(reader, finalSymbol(reader, call.expression)))
    reader.diagnostics.push(report("markerAsValue", reader.placeOf(call.expression), { name }));
}

function checkTags(reader: Reader, file: ts.SourceFile, names: ReadonlySet<string>): void {
  const { ts } = reader;
  const joinPoints = new Set<ts.Node>(functionNodes(reader, file.statements));
  const isFunction = (node: ts.Node) =>
    ts.isFunctionDeclaration(node) ||
    ((ts.isVariableDeclaration(node) || ts.isObjectLiteralExpression(node.parent)) &&
      functionIn(reader, node as ts.VariableDeclaration) !== undefined);
  const visit = (node: ts.Node): void => {
    for (const { name, place } of isFunction(node) && !joinPoints.has(node) ? tagsOn(reader, node) : [])
      if (names.has(name.split(".").at(-1)!)) reader.diagnostics.push(report("strayTag", place, { name }));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
}
