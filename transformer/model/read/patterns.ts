/** The properties that destructuring reads. */
import type ts from "typescript";
import type { CheckerType } from "../../compiler-view.js";
import type { Access, Step } from "../usages.js";
import { isWritten } from "./bodies.js";
import type { Reader } from "./reader.js";

type Pattern = ts.ObjectBindingPattern | ts.ObjectLiteralExpression;

export interface PatternRead {
  readonly key: ts.Node;
  readonly name: string;
  /** Of the object that is taken apart. */
  type(): CheckerType | undefined;
  readonly access: Access;
}

/** The reads of a pattern and of the object patterns directly within it. None if `node` is not the outermost of those. */
export function patternReads(reader: Reader, node: ts.Node): PatternRead[] {
  const { ts, checker } = reader;
  const { parent } = node;
  if (ts.isObjectBindingPattern(node)) {
    const isSignature = ts.isParameter(parent) && !("body" in parent.parent && parent.parent.body);
    if (isSignature || ts.isObjectBindingPattern(parent.parent)) return [];
    const source = ts.isVariableDeclaration(parent) ? parent.initializer : undefined;
    return readsOf(reader, node, () => checker.getTypeAtLocation(node), source, []);
  }
  if (!ts.isObjectLiteralExpression(node) || !isWritten(reader, node)) return [];
  const isAssignment = ts.isBinaryExpression(parent) && !isWritten(reader, parent);
  if (isAssignment) {
    // Where the assignment's value is used, that would be our stand-in.
    const isStatement = ts.isExpressionStatement(reader.wrapped(parent).parent);
    return readsOf(
      reader,
      node,
      () => checker.getTypeAtLocation(parent.right),
      isStatement ? parent.right : undefined,
      [],
    );
  }
  const holder = ts.isBinaryExpression(parent) ? parent.parent : parent;
  if (ts.isPropertyAssignment(holder)) return [];
  const type = () =>
    parent === holder && !ts.isSpreadElement(parent) ? checker.getTypeOfAssignmentPattern(node) : undefined;
  return readsOf(reader, node, type, undefined, []);
}

function readsOf(
  reader: Reader,
  pattern: Pattern,
  type: PatternRead["type"],
  source: ts.Node | undefined,
  above: readonly Step[],
): PatternRead[] {
  const { ts, checker } = reader;
  const elements: readonly (ts.BindingElement | ts.ObjectLiteralElementLike)[] =
    "elements" in pattern ? pattern.elements : pattern.properties;
  const taken: string[] = [];
  return elements.flatMap((element) => {
    const key = ts.isBindingElement(element)
      ? !element.dotDotDotToken && (element.propertyName ?? element.name)
      : element.name;
    if (!key || !("text" in key)) return [];
    const name = key.text;
    const path = [...above, { key: name, turn: taken.filter((one) => one === name).length }];
    taken.push(name);
    const access: Access = source ? { form: "pattern", source: reader.spanOf(source), path } : { form: "unreachable" };
    const target = ts.isBindingElement(element)
      ? element.name
      : ts.isPropertyAssignment(element)
        ? element.initializer
        : undefined;
    const inner = target && ts.isBinaryExpression(target) ? target.left : target;
    const innerType = () => {
      const symbol = type()?.getNonNullableType().getProperty(name);
      return symbol && checker.getTypeOfSymbol(symbol);
    };
    const isNested = inner && (ts.isObjectBindingPattern(inner) || ts.isObjectLiteralExpression(inner));
    return [{ key, name, type, access }, ...(isNested ? readsOf(reader, inner, innerType, source, path) : [])];
  });
}
