import type ts from "typescript";
import type { ContextUse, ContextUses } from "../syntax.js";
import { isWritten, parametersOf, type Implementation } from "./bodies.js";
import { readOutline } from "./advice-outline.js";
import type { Reader } from "./reader.js";
import { isReference } from "./scan.js";

/** Finds what advice does with its join point, so that the object can be compiled away. */
export function readContextUses(reader: Reader, node: Implementation): ContextUses | undefined {
  const { ts } = reader;
  const name = parametersOf(node)[0]?.name;
  if (!name) return undefined;
  if (!ts.isIdentifier(name)) {
    const destructures = propertiesOf(reader, name);
    return {
      uses: [],
      destructures,
      escapes: !destructures,
      mentionsProceed: destructures?.includes("proceed") ?? true,
    };
  }
  const symbol = reader.symbolAt(name);
  const found: (ContextUse | undefined)[] = [];
  const proceeds: ts.Node[] = [];
  const visit = (inner: ts.Node): void => {
    if (ts.isTypeNode(inner) && !ts.isExpressionWithTypeArguments(inner)) return;
    const isUse = ts.isIdentifier(inner) && inner !== name && inner.text === name.text && isReference(ts, inner);
    if (isUse && reader.symbolAt(inner) === symbol) {
      const use = classify(reader, inner);
      found.push(use);
      if (use?.kind === "call" && use.method === "proceed" && !use.argument)
        proceeds.push(reader.wrapped(inner).parent.parent);
    }
    ts.forEachChild(inner, visit);
  };
  for (const part of [...node.parameters, node.body]) visit(part);
  const uses = found.filter((use) => use !== undefined);
  const escapes = uses.length < found.length;
  const mentions = (use: ContextUse) =>
    (use.kind === "call" && use.method === "proceed") ||
    (use.kind === "read" && use.property === "proceed") ||
    (use.kind === "destructure" && use.properties.includes("proceed"));
  const [call] = !escapes && uses.filter(mentions).length === 1 ? proceeds : [];
  return {
    uses,
    escapes,
    mentionsProceed: escapes || uses.some(mentions),
    outline: call && readOutline(reader, node, call),
  };
}

/** Undefined for a use that needs the object itself. */
function classify(reader: Reader, name: ts.Identifier): ContextUse | undefined {
  const { ts } = reader;
  const node = reader.wrapped(name);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    const call = parent.parent;
    if (ts.isCallExpression(call) && call.expression === parent) {
      const [argument, extra] = call.arguments;
      if (extra || (argument && ts.isSpreadElement(argument))) return undefined;
      const isArrayLiteral = argument !== undefined && ts.isArrayLiteralExpression(reader.bare(argument));
      return {
        kind: "call",
        span: reader.spanOf(call),
        method: parent.name.text,
        argument: argument && reader.spanOf(argument),
        isArrayLiteral,
      };
    }
    // An interceptor may assign `parameters`, which is a variable once the context is compiled away.
    if (isWritten(reader, parent) && parent.name.text !== "parameters") return undefined;
    return { kind: "read", span: reader.spanOf(parent), property: parent.name.text };
  }
  const span = reader.spanOf(name);
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) {
    const properties = propertiesOf(reader, parent.name);
    return properties && { kind: "destructure", span, properties };
  }
  const isInTemplate = ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent);
  const isStringCall =
    ts.isCallExpression(parent) && ts.isIdentifier(parent.expression) && parent.expression.text === "String";
  return isInTemplate || isStringCall ? { kind: "text", span } : undefined;
}

function propertiesOf({ ts }: Reader, pattern: ts.BindingName): string[] | undefined {
  if (!ts.isObjectBindingPattern(pattern)) return undefined;
  const keys = pattern.elements.map((element) =>
    element.dotDotDotToken ? undefined : (element.propertyName ?? element.name),
  );
  const names = keys.flatMap((key) => (key && ts.isIdentifier(key) ? [key.text] : []));
  return names.length === keys.length ? names : undefined;
}
