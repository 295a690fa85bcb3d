/** Annotations written as JSDoc tags, where a decorator cannot stand. Read from the text, since tsc skips JSDoc. */
import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import { report } from "../../diagnostics/catalogue.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { closest } from "../../diagnostics/suggest.js";
import type { AnnotationDecl, AnnotationUse } from "../markers.js";
import { knownAnnotations } from "./annotations.js";
import { evaluate, javaScriptFor } from "./constants.js";
import { isMarkerName, scopeAt } from "./markers.js";
import { keyOfDeclaration } from "./names.js";
import type { Reader } from "./reader.js";

/** A capital tells an annotation from JSDoc's own tags. It opens a line of the comment, or follows another tag. */
const TAG = /(?<=(?:^\/\*\*|\n\s*\*?|@[\w$.]+|\))\s*)@((?:[\p{ID_Continue}$]+\.)*\p{Lu}[\p{ID_Continue}$]*)/gu;
const MAY_BE_TAG = /@(?:[\p{ID_Continue}$]+\.)*\p{Lu}/u;

/** False only if no comment in the text has a tag, so that the members of most files need not be read. */
export function mayHaveDocTags(text: string): boolean {
  return text.match(/\/\*\*[^]*?\*\//g)?.some((comment) => MAY_BE_TAG.test(comment)) ?? false;
}

export function readDocAnnotations(reader: Reader, node: ts.Node): AnnotationUse[] {
  const { ts, paths } = reader;
  const file = node.getSourceFile();
  if (ts.isParameter(node)) return [];
  if (!reader.scans.has(file))
    return paths.manifestFor(file.fileName)
      ? [...reader.libraries.documentedIn(file.fileName, keyOfMember(reader, node))]
      : [];
  return tagsOn(reader, node).flatMap(({ name, place, rest }): AnnotationUse | [] => {
    const annotation = find(reader, node, name, place);
    if (!annotation) return [];
    const [standsFor] = ts.isClassLike(node) || ts.isClassElement(node) ? annotation.markers : [];
    if (standsFor)
      reader.diagnostics.push(report("unknownTag", place, { name, suggestions: [], isMarker: true, standsFor }));
    const options = rest.startsWith("(") ? optionsIn(reader, node, rest, name, place) : undefined;
    return { annotation, place, isImplied: false, options };
  });
}

/** The tags in a declaration's comment, each with the text that follows it there. */
export function tagsOn({ ts }: Reader, node: ts.Node): { name: string; place: Place; rest: string }[] {
  const commented =
    ts.isVariableDeclaration(node) && (node.parent as ts.VariableDeclarationList).declarations?.[0] === node
      ? node.parent.parent
      : node;
  const file = node.getSourceFile();
  if (!MAY_BE_TAG.test(file.text.slice(commented.pos, commented.getStart(file)))) return [];

  // A comment on the line of the token before counts as that token's trailing one.
  const comments = [
    ...(ts.getTrailingCommentRanges(file.text, commented.pos) ?? []),
    ...(ts.getLeadingCommentRanges(file.text, commented.pos) ?? []),
  ];
  const comment = comments.findLast(({ pos }) => file.text.startsWith("/**", pos));
  if (!comment) return [];
  const text = file.text.slice(comment.pos, comment.end);
  const codeExamples = /```[^]*?```|@example[^]*?(?=\n\s*\*\s*@[a-z]|$)/g;
  const prose = text.replace(codeExamples, (code) => " ".repeat(code.length));
  return [...prose.matchAll(TAG)].map(({ 1: name = "", index }) => {
    const end = index + name.length + 1;
    const place = { file: file.fileName, start: comment.pos + index, end: comment.pos + end };
    return { name, place, rest: text.slice(end, -2).replace(/\n\s*\*/g, "\n") };
  });
}

function keyOfMember(reader: Reader, node: ts.Node): string {
  const { ts, paths } = reader;
  const owner = ts.findAncestor(
    node.parent,
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one) || ts.isClassLike(one),
  );
  const name = ((node as ts.NamedDeclaration).name as ts.Identifier | undefined)?.text ?? "default";
  return owner
    ? `${keyOfDeclaration(reader, owner as ts.NamedDeclaration)}.${name}`
    : `${paths.moduleKey(node.getSourceFile().fileName)}#${name}`;
}

/** An import that only a comment uses is often left out, so the name is looked for in the whole project too. */
function find(reader: Reader, node: ts.Node, name: string, place: Place): AnnotationDecl | undefined {
  const meaning = scopeAt(reader, node).lookUp(name.split("."))?.meaning;
  if (meaning && "annotation" in meaning) return meaning.annotation;
  const known = knownAnnotations(reader);
  const found = [...new Map(known.filter((one) => one.name === name).map((one) => [one.key, one])).values()];
  if (found.length === 1) return found[0];
  const suggestions = closest(
    name,
    known.map((one) => one.name),
  );
  const isOurs = isMarkerName(name) && node.getSourceFile().text.includes("heddle");
  if (found.length > 1)
    reader.diagnostics.push(
      report("ambiguousName", place, { name, candidates: found.map(({ qualifiedName }) => qualifiedName.join(".")) }),
    );
  else if (isOurs || suggestions.length > 0)
    reader.diagnostics.push(report("unknownTag", place, { name, suggestions, isMarker: isOurs }));
  return undefined;
}

/** A comment is not compiled, so its options may hold only literals and constants. */
function optionsIn(reader: Reader, scope: ts.Node, text: string, name: string, place: Place): AnnotationUse["options"] {
  const { ts, checker } = reader;
  const parsed = ts.createSourceFile("options.ts", `_${text}`, ts.ScriptTarget.Latest, true);
  const firstCall = (node: ts.Node): ts.CallExpression | undefined =>
    ts.isCallExpression(node) && node.expression.end === 1 ? node : ts.forEachChild(node, firstCall);
  const call = firstCall(parsed);
  const [argument] = call?.arguments ?? [];
  const resolve = (path: ts.Expression): CheckerSymbol | undefined => {
    const holder = ts.isPropertyAccessExpression(path) && resolve(path.expression);
    if (holder) return checker.getTypeOfSymbol(holder).getProperty((path as ts.PropertyAccessExpression).name.text);
    return ts.isIdentifier(path)
      ? reader.resolved(checker.resolveName(path.text, scope, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false))
      : undefined;
  };
  const valueOf = (path: ts.Expression) => {
    const declaration = resolve(path)?.valueDeclaration;
    return (
      declaration &&
      (ts.isEnumMember(declaration) || ts.isPropertyAssignment(declaration)
        ? declaration.initializer
        : reader.constantInitializer(resolve(path)))
    );
  };
  const isClosed = call !== undefined && parsed.text[call.end - 1] === ")";
  if (!argument && isClosed) return undefined;
  const value = argument && isClosed ? evaluate(reader, argument, { file: parsed, valueOf }) : undefined;
  const constant = value && javaScriptFor(value);
  if (constant !== undefined) return { constant, value, mentionsHolder: false };
  reader.diagnostics.push(report("notConstant", place, { what: `In a comment, the options of @${name}` }));
  // Something must stand for them, or advice that reads them would report them as missing too.
  return { constant: "{}", mentionsHolder: false };
}
