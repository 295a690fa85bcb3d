/** The syntax of calls and property accesses, and their place in an optional chain. */
import type ts from "typescript";
import type { Span } from "../../weave/edits.js";
import type { Invocation, Link } from "../usages.js";
import type { Reader } from "./reader.js";

export type Named = ts.PropertyAccessExpression | ts.ElementAccessExpression;
export type Invoking = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

export function isNamed({ ts }: Reader, node: ts.Node): node is Named {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function calleeOf(reader: Reader, node: Invoking): ts.Expression {
  return reader.bare(reader.ts.isTaggedTemplateExpression(node) ? node.tag : node.expression);
}

/** The `b` of `a.b()` or `b()`. Empty for any other expression. */
export function nameCalledBy(reader: Reader, expression: ts.Expression): string {
  const { ts } = reader;
  const call = reader.bare(expression);
  if (!ts.isCallExpression(call)) return "";
  const callee = calleeOf(reader, call);
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  return ts.isIdentifier(callee) ? callee.text : "";
}

export function invocationOf(reader: Reader, node: Invoking): Invocation {
  const { ts } = reader;
  const callee = calleeOf(reader, node);
  const isNew = ts.isNewExpression(node);
  const args = ("arguments" in node ? node.arguments : undefined) ?? [];
  return {
    form: isNew ? "new" : ts.isCallExpression(node) ? "call" : "tag",
    span: reader.spanOf(node),
    callee: reader.spanOf(reader.wrapped(callee)),
    link: !isNew && isNamed(reader, callee) ? linkOf(reader, callee) : undefined,
    args: args.map((arg) => ({
      span: reader.spanOf(ts.isSpreadElement(arg) ? arg.expression : arg),
      isSpread: ts.isSpreadElement(arg),
    })),
    isOptional: "questionDotToken" in node && node.questionDotToken !== undefined,
    isInChain: ts.isOptionalChain(node),
  };
}

/** Undefined for what is no join point: `super.x`, a key that only the run knows, and `import.meta.x`, which bundlers replace. */
export function linkOf(reader: Reader, node: Named): Link | undefined {
  const { ts } = reader;
  const { expression: object } = node;
  const isImportMeta = ts.isMetaProperty(object) && object.keywordToken === ts.SyntaxKind.ImportKeyword;
  const name = "name" in node ? node.name.text : constantKey(reader, node.argumentExpression);
  if (name === undefined || isImportMeta || object.kind === ts.SyntaxKind.SuperKeyword) return undefined;
  const isOptional = node.questionDotToken !== undefined;
  const chain = ts.isOptionalChain(node) && !isOptional ? chainOf(reader, object) : undefined;
  return { object: reader.spanOf(object), name, isOptional, chain };
}

/** The narrowed type of a variable can be out of date, so only a constant's is trusted. */
function constantKey(reader: Reader, key: ts.Expression): string | undefined {
  const { ts, checker } = reader;
  const isConstant =
    ts.isStringLiteralLike(key) || (ts.isIdentifier(key) && reader.constantInitializer(reader.symbolAt(key)));
  const type = isConstant ? checker.getTypeAtLocation(key) : undefined;
  const name = ts.isStringLiteralLike(key) ? key.text : type?.isStringLiteral() ? type.value : undefined;
  return name?.startsWith("#") ? undefined : name;
}

function chainOf(reader: Reader, object: ts.Expression): Link["chain"] {
  const { ts } = reader;
  const bases: (Span | Invocation)[] = [];
  for (let inner = object; ts.isOptionalChain(inner); inner = inner.expression) {
    if (!("questionDotToken" in inner && inner.questionDotToken)) continue;
    const call = ts.isCallExpression(inner) ? invocationOf(reader, inner) : undefined;
    if (call && !call.link && isNamed(reader, reader.bare(inner.expression))) return "unknown";
    bases.push(call?.link ? call : reader.spanOf(inner.expression));
  }
  return bases;
}
