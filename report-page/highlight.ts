import tokensOf from "js-tokens";

export interface Piece {
  readonly text: string;
  readonly style?: "keyword" | "string" | "comment";
}

const KEYWORDS = new Set(
  `abstract as async await break case catch class const continue declare default delete do else enum export extends false
  finally for from function if implements import in instanceof interface let new null of override private protected public
  readonly return satisfies static super switch this throw true try type typeof undefined var void while yield`.split(
    /\s+/,
  ),
);

/** The compiler's line breaks, so that its line numbers hold here. */
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** The text's lines, each in pieces to colour. */
export function highlight(text: string): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const { text: token, style } of piecesOf(text))
    token.split(LINE_BREAK).forEach((part, index) => {
      if (index > 0) lines.push([]);
      if (part) lines.at(-1)!.push({ text: part, style });
    });
  if (lines.length > 1 && lines.at(-1)!.length === 0) lines.pop();
  return lines;
}

function piecesOf(text: string): Piece[] {
  try {
    return Array.from(tokensOf(text), ({ type, value }) => ({ text: value, style: styleOf(type, value) }));
  } catch {
    // A token of some megabytes overflows the stack of the tokenizer's regular expressions.
    return [{ text }];
  }
}

function styleOf(type: string, value: string): Piece["style"] {
  if (type.endsWith("Comment")) return "comment";
  if (/String|Template|Numeric/.test(type)) return "string";
  return type === "IdentifierName" && KEYWORDS.has(value) ? "keyword" : undefined;
}
