import type ts from "typescript";
import { isOurs, missingFrom, OUR_ENTRY, type PluginEntry } from "../plugin-entry.js";
import { append, inline, lineEndOf, replace } from "./json-edits.js";

/** The text of a well-formed tsconfig, with Heddle's entry among `plugins`, which are those now in force. */
export function addPlugin(compiler: typeof ts, file: ts.JsonSourceFile, plugins: readonly PluginEntry[]): string {
  const { isArrayLiteralExpression, isObjectLiteralExpression, isPropertyAssignment, isStringLiteral } = compiler;
  const valueOf = (object: ts.ObjectLiteralExpression, key: string) =>
    object.properties.filter(isPropertyAssignment).findLast(({ name }) => isStringLiteral(name) && name.text === key)
      ?.initializer;

  /** Sets the value at the end of `keys`, making the objects on the way that are missing. */
  function set(node: ts.Node, keys: readonly string[], value: unknown): string {
    const nested = (names: readonly string[]) => inline(names.reduceRight((inner, name) => ({ [name]: inner }), value));
    const [key, ...rest] = keys;
    if (key === undefined || !isObjectLiteralExpression(node)) return replace(file, node, nested(keys));
    const existing = valueOf(node, key);
    return existing ? set(existing, rest, value) : append(file, node, `"${key}": ${nested(rest)}`);
  }

  // A list replaces the one that it inherits, so a new list must repeat that one.
  const all = plugins.some(isOurs)
    ? plugins.map((entry) => (isOurs(entry) ? { ...entry, ...missingFrom(entry, plugins) } : entry))
    : [...plugins, OUR_ENTRY];
  const root = file.statements[0]?.expression;
  if (!root) {
    const lines = [file.text.trimEnd(), inline({ compilerOptions: { plugins: all } })].filter(Boolean);
    return [...lines, ""].join(lineEndOf(file.text));
  }
  const options = isObjectLiteralExpression(root) && valueOf(root, "compilerOptions");
  const list = options && isObjectLiteralExpression(options) && valueOf(options, "plugins");
  if (!list || !isArrayLiteralExpression(list)) return set(root, ["compilerOptions", "plugins"], all);

  const ours = list.elements.filter(isObjectLiteralExpression).find((entry) => {
    const transform = valueOf(entry, "transform");
    return transform && isStringLiteral(transform) && transform.text === OUR_ENTRY.transform;
  });
  const entry = plugins.find(isOurs);
  if (!ours || !entry) return append(file, list, inline(OUR_ENTRY));
  const [missing] = Object.entries(missingFrom(entry, plugins));
  if (!missing) return file.text;
  // One edit moves the nodes that the next would need, so the text is parsed again for each.
  const [key, value] = missing;
  const mended = plugins.map((one) => (one === entry ? { ...one, [key]: value } : one));
  return addPlugin(compiler, compiler.parseJsonText(file.fileName, set(ours, [key], value)), mended);
}
