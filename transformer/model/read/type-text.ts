/** The text of a type that has no name. It serves as a key, so it must not depend on the compiler or on what it met first. */
import type { CheckerType } from "../../compiler-view.js";
import type { Reader } from "./reader.js";

/** A literal, a sign that ends a union, a bracket, or else one character. */
const TOKEN =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`| \| | => | extends | is | in | as | = | \? | : |[,;:] |[^]/g;
const SEPARATOR = /^(?: (?:=>|extends|is|in|as|=|\?|:) |[,;:] )$/;

export function textOfType({ ts, checker }: Reader, type: CheckerType): string {
  const { NoTruncation, AllowUniqueESSymbolType, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  // Two long types that differ only in what truncation drops would have one key.
  const flags = NoTruncation | AllowUniqueESSymbolType | UseAliasDefinedOutsideCurrentScope;
  const text = checker.typeToString(type, undefined, flags).replace(/import\("[^"]*"\)\./g, "");
  return text.includes(" | ") ? sortUnions(text.matchAll(TOKEN)) : text;
}

/** Reads up to the bracket that closes the current one, and takes that too. */
function sortUnions(tokens: Iterator<RegExpMatchArray>): string {
  let done = "";
  let members = [""];
  const rank = (member: string) => (member === "null" || member === "undefined" ? "1" : "0") + member;
  const union = () => members.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).join(" | ");
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const [token] = next.value;
    if (")]}>".includes(token)) return done + union() + token;
    if (token === " | ") members.push("");
    else if (SEPARATOR.test(token)) [done, members] = [done + union() + token, [""]];
    else members[members.length - 1] += "([{<".includes(token) ? token + sortUnions(tokens) : token;
  }
  return done + union();
}
