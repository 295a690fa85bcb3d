/** Edits to a tsconfig's text that leave every other character as it is. */
import type ts from "typescript";

type Container = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression;

/** JSON on one line, spaced as a person would. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const members = Object.entries(value).map(([name, member]) => `${JSON.stringify(name)}: ${inline(member)}`);
  return `{ ${members.join(", ")} }`;
}

export function replace(file: ts.JsonSourceFile, node: ts.Node, replacement: string): string {
  return file.text.slice(0, node.getStart(file)) + replacement + file.text.slice(node.end);
}

/** Adds a last member. It gets a line of its own if the closing bracket has one, and a trailing comma if others do. */
export function append(file: ts.JsonSourceFile, container: Container, member: string): string {
  const { text } = file;
  const members = "elements" in container ? container.elements : container.properties;
  const last = members.at(-1);
  const close = container.end - 1;
  const closingIndent = indentBefore(text, close);
  if (closingIndent === undefined) {
    const [at, added] = last ? [last.end, `, ${member}`] : [close, "elements" in container ? member : ` ${member} `];
    return text.slice(0, at) + added + text.slice(at);
  }
  const step = /^[ \t]+(?=["/])/m.exec(text)?.[0] ?? "  ";
  const indent = (last && indentBefore(text, last.getStart(file))) ?? closingIndent + step;
  const lineStart = close - closingIndent.length;
  const above =
    last && !members.hasTrailingComma
      ? `${text.slice(0, last.end)},${text.slice(last.end, lineStart)}`
      : text.slice(0, lineStart);
  return above + indent + member + (members.hasTrailingComma ? "," : "") + lineEndOf(text) + text.slice(lineStart);
}

export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
}

/** The white space before `position`, if nothing else comes before it on its line. */
function indentBefore(text: string, position: number): string | undefined {
  return /[\r\n]([ \t]*)$/.exec(text.slice(0, position))?.[1];
}
