/** Works out, without running anything, the values that markers and container options are given. */
import type ts from "typescript";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Constant } from "../markers.js";
import { annotationOfSymbol } from "./annotations.js";
import { readProvision } from "./container-calls.js";
import { declOfSymbol, readDecl } from "./declarations.js";
import { finalSymbol, isMarkerName } from "./markers.js";
import type { Reader } from "./reader.js";
import { concatenate, stringAt, stringLiteral } from "./strings.js";

const MAX_DEPTH = 64;

/** Code that the compiler has not seen, such as that in a comment, and where its names get their values. */
interface Loose {
  readonly file: ts.SourceFile;
  valueOf(name: ts.Expression): ts.Expression | undefined;
}

/** `within` holds the expressions that wait for this one's value. */
export function evaluate(
  reader: Reader,
  expression: ts.Expression,
  loose?: Loose,
  within: readonly ts.Node[] = [],
): Constant {
  const { ts } = reader;
  const Kind = ts.SyntaxKind;
  const node = reader.bare(expression);
  const place = reader.placeOf(node);
  const unknown: Constant = { kind: "unknown", place };
  const inner = (part: ts.Expression) => evaluate(reader, part, loose, [...within, node]);
  // The depth alone would not do: a value that mentions itself twice doubles the work at each level.
  if (within.includes(node) || within.length > MAX_DEPTH) return unknown;

  if (ts.isStringLiteralLike(node)) return stringLiteral(reader, node);
  if (ts.isNumericLiteral(node)) return { kind: "number", value: Number(node.text), place };
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return { kind: "boolean", value: node.kind === Kind.TrueKeyword, place };
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [inner(span.expression), stringLiteral(reader, span.literal)]);
    return concatenate([stringLiteral(reader, node.head), ...spans], place);
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken) {
    const operand = inner(node.operand);
    return operand.kind === "number" ? { kind: "number", value: -operand.value, place } : unknown;
  }
  if (ts.isBinaryExpression(node)) return binary(reader, node, inner(node.left), inner(node.right));
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.flatMap((element) => {
      if (!ts.isSpreadElement(element)) return [inner(element)];
      const spread = inner(element.expression);
      return spread.kind === "array" ? spread.items : [{ kind: "unknown" as const, place: spread.place }];
    });
    return { kind: "array", items, place };
  }
  if (ts.isObjectLiteralExpression(node)) return object(reader, node, inner) ?? unknown;
  if (loose?.file === node.getSourceFile()) {
    const value = loose.valueOf(node);
    return value ? inner(value) : unknown;
  }
  if (ts.isClassExpression(node)) return { kind: "class", decl: readDecl(reader, node), place };
  if (ts.isAwaitExpression(node)) return inner(node.expression);
  if (ts.isCallExpression(node)) return call(reader, node, inner) ?? unknown;
  if (ts.isIdentifier(node) && node.text === "undefined") return { kind: "undefined", place };
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return unknown;
  const named = name(reader, node, inner);
  return named.kind === "unknown" ? byType(reader, node, place) : { ...named, place };
}

function binary(reader: Reader, node: ts.BinaryExpression, left: Constant, right: Constant): Constant {
  const place = reader.placeOf(node);
  const operator = node.operatorToken.getText();
  if (left.kind !== "number" || right.kind !== "number")
    return operator === "+" ? concatenate([left, right], place) : { kind: "unknown", place };
  const [a, b] = [left.value, right.value];
  const value = ({ "+": a + b, "-": a - b, "*": a * b, "/": a / b } as Record<string, number>)[operator];
  return value === undefined ? { kind: "unknown", place } : { kind: "number", value, place };
}

type Evaluate = (expression: ts.Expression) => Constant;

function object(reader: Reader, node: ts.ObjectLiteralExpression, inner: Evaluate): Constant | undefined {
  const { ts } = reader;
  const properties = new Map<string, Constant>();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = inner(property.expression);
      if (spread.kind !== "object") return undefined;
      for (const [key, value] of spread.properties) properties.set(key, value);
    } else if (ts.isComputedPropertyName(property.name)) return undefined;
    else {
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
          ? property.name
          : undefined;
      properties.set(property.name.text, value ? inner(value) : { kind: "unknown", place: reader.placeOf(property) });
    }
  }
  return { kind: "object", properties, place: reader.placeOf(node) };
}

function call(reader: Reader, node: ts.CallExpression, inner: Evaluate): Constant | undefined {
  const { ts } = reader;
  const place = reader.placeOf(node);
  const symbol = finalSymbol(reader, node.expression);
  const ours = reader.ourName(symbol);
  if (ours === "createContainer") return { kind: "container", call: place, place };
  if (ours === "provide") return { kind: "provision", provision: readProvision(reader, node), place };
  // A helper with one `return` that hands on a container or provisions.
  const helper = (reader.constantInitializer(symbol) ?? symbol?.valueDeclaration) as
    ts.FunctionLikeDeclaration | undefined;
  const body = helper && ts.isFunctionLike(helper) ? helper.body : undefined;
  const results: (ts.Expression | undefined)[] = body && !ts.isBlock(body) ? [body] : [];
  const visit = (part: ts.Node): void => {
    if (ts.isReturnStatement(part)) results.push(part.expression);
    else if (!ts.isFunctionLike(part)) ts.forEachChild(part, visit);
  };
  if (body && ts.isBlock(body)) visit(body);
  const result =
    results.length === 1 && results[0] && ts.findAncestor(node, ts.isFunctionLike) !== helper
      ? inner(results[0])
      : undefined;
  const isHandedOn = (one: Constant): boolean =>
    one.kind === "container" || one.kind === "provision" || (one.kind === "array" && one.items.every(isHandedOn));
  return result && isHandedOn(result) ? result : undefined;
}

function name(reader: Reader, node: ts.Identifier | ts.PropertyAccessExpression, inner: Evaluate): Constant {
  const { ts } = reader;
  const place = reader.placeOf(node);
  const symbol = reader.symbolAt(node);
  const marker = reader.ourName(symbol);
  if (isMarkerName(marker)) return { kind: "marker", name: marker, place };
  const annotation = annotationOfSymbol(reader, symbol);
  if (annotation) return { kind: "annotation", decl: annotation, place };
  const decl =
    symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? declOfSymbol(reader, symbol)
      : undefined;
  if (decl?.kind === "class") return { kind: "class", decl, place };
  const initializer = reader.constantInitializer(symbol) ?? promiseBehind(reader, symbol?.valueDeclaration);
  if (initializer) return inner(initializer);
  const holder = ts.isPropertyAccessExpression(node) ? inner(node.expression) : undefined;
  return (
    (holder?.kind === "object" && holder.properties.get((node as ts.PropertyAccessExpression).name.text)) || {
      kind: "unknown",
      place,
    }
  );
}

/** For `app` in `promise.then((app) => ...)`, the promise. */
function promiseBehind({ ts }: Reader, declaration: ts.Declaration | undefined): ts.Expression | undefined {
  if (!declaration || !ts.isParameter(declaration) || declaration.parent.parameters[0] !== declaration)
    return undefined;
  const then = declaration.parent.parent;
  if (!ts.isCallExpression(then) || then.arguments[0] !== (declaration.parent as ts.Node)) return undefined;
  return ts.isPropertyAccessExpression(then.expression) && then.expression.name.text === "then"
    ? then.expression.expression
    : undefined;
}

/** An enum member, or a constant of a library, is known by its literal type. */
function byType(reader: Reader, node: ts.Expression, place: Place): Constant {
  const type = reader.checker.getTypeAtLocation(node);
  if (type.isStringLiteral()) return stringAt(type.value, place);
  return type.isNumberLiteral() ? { kind: "number", value: type.value, place } : { kind: "unknown", place };
}

/** Undefined unless the value is plain data. */
export function javaScriptFor(constant: Constant): string | undefined {
  const all = (parts: readonly (string | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(", "));
  switch (constant.kind) {
    case "string":
      return JSON.stringify(constant.value);
    case "number":
    case "boolean":
      return String(constant.value);
    case "undefined":
      return "void 0";
    case "array": {
      const items = all(constant.items.map(javaScriptFor));
      return items === undefined ? undefined : `[${items}]`;
    }
    case "object": {
      const entries = all(
        [...constant.properties].map(([key, value]) => {
          const text = javaScriptFor(value);
          return text && `${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: ${text}`;
        }),
      );
      return entries === undefined ? undefined : `{ ${entries} }`;
    }
    default:
      return undefined;
  }
}
