/** The text of a type that has no name. It serves as a key, so it must not depend on the compiler or on what it met first. */
import { createHash } from "node:crypto";
import type { CheckerType } from "../../compiler-view.js";
import type { Reader } from "./reader.js";

/** A literal, a sign that ends a union, a bracket, or else one character. */
const TOKEN =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`| \| | => | extends | is | in | as | = | \? | : |[,;:] |[^]/g;
const SEPARATOR = /^(?: (?:=>|extends|is|in|as|=|\?|:) |[,:] )$/;
/** A longer text is cut, since it stands in messages and in woven code. */
const MAX_LENGTH = 200;

export function textOfType({ ts, checker }: Reader, type: CheckerType): string {
  const { NoTruncation, AllowUniqueESSymbolType, UseAliasDefinedOutsideCurrentScope } = ts.TypeFormatFlags;
  const flags = NoTruncation | AllowUniqueESSymbolType | UseAliasDefinedOutsideCurrentScope;
  const text = checker.typeToString(type, undefined, flags).replace(/import\("[^"]*"\)\./g, "");
  const whole = /[|;]/.test(text) ? sorted(text.matchAll(TOKEN)) : text;
  if (whole.length <= MAX_LENGTH) return whole;
  // Without the hash, two types that differ only in what is cut would have one key.
  return `${whole.slice(0, MAX_LENGTH)}... #${createHash("sha256").update(whole).digest("hex").slice(0, 12)}`;
}

/** Sorts unions and properties. Reads up to the bracket that closes the current one, and takes that too. */
function sorted(tokens: Iterator<RegExpMatchArray>): string {
  const properties: string[] = [];
  let done = "";
  let members = [""];
  const rank = (member: string) => (member === "null" || member === "undefined" ? "1" : "0") + member;
  const union = () => members.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).join(" | ");
  for (let next = tokens.next(); !next.done; next = tokens.next()) {
    const [token] = next.value;
    if (token === "}" && properties.length > 0) return ` ${properties.sort().join("; ")}; }`;
    if (")]}>".includes(token)) return done + union() + token;
    if (token === " | ") members.push("");
    else if (token === "; ") {
      properties.push((done + union()).trimStart());
      [done, members] = ["", [""]];
    } else if (SEPARATOR.test(token)) [done, members] = [done + union() + token, [""]];
    else members[members.length - 1] += "([{<".includes(token) ? token + sorted(tokens) : token;
  }
  return done + union();
}
