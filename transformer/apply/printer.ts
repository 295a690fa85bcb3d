/**
 * Writes woven text from front to back, with its source map. magic-string cannot do this: it edits one string in
 * place, so a range can be moved but not repeated, and advice is quoted twice with different edits inside.
 */
import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type ts from "typescript";
import { withoutNeedlessSemicolons } from "./punctuation.js";
import type { Source } from "./session.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const TOKENS = /(\r\n|[\n\r\u2028\u2029])([ \t]*)|(?:[\p{ID_Continue}$]+|[^])[ \t]*/gu;
const WORD = /[\p{ID_Continue}$#\\]/u;

/** Where the lines begin that lie within a literal. Indenting one of them would change a value. */
export function linesInLiterals(ts: Source["ts"], nodes: readonly ts.Node[]): Set<number> {
  const starts = new Set<number>();
  const visit = (node: ts.Node): void => {
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
      for (const { index } of node.getText().matchAll(/[\n\r\u2028\u2029]/g)) starts.add(node.getStart() + index + 1);
    }
    ts.forEachChild(node, visit);
  };
  nodes.forEach(visit);
  return starts;
}

export class Printer {
  /** One level of indentation, as the file has it. */
  readonly step: string;
  /** That of the line being written. */
  indentation = "";
  private readonly newLine: string;
  private readonly verbatim: ReadonlySet<number>;
  private readonly map = new GenMapping();
  private readonly lines: string[] = [];
  /** The length of `lines`. */
  private written = 0;
  private readonly addedSemicolons: number[] = [];
  /** The line being written, after its indentation. */
  private line = "";
  private last = "";
  /** The user's lines that begin with `from` begin with `to` instead. */
  private shift = { from: "", to: "" };
  /** A line comment is open, which would swallow what came next. */
  private mustBreak = false;

  constructor(private readonly source: Source) {
    const { ts, file } = source;
    this.newLine = /\r?\n/.exec(file.text)?.[0] ?? "\n";
    this.step = /\{\r?\n(\t| +)[^\s*]/.exec(file.text)?.[1] ?? "  ";
    this.verbatim = linesInLiterals(ts, [file]);
  }

  /** The user's text, with a mapping for each word and sign. */
  copy(start: number, end: number): void {
    if (start >= end) return;
    const { from, to } = this.shift;
    for (const { 0: token, 1: lineBreak, 2: blanks = "", index } of this.source.file.text
      .slice(start, end)
      .matchAll(TOKENS)) {
      if (!lineBreak) {
        this.put(token, start + index, index === 0);
      } else {
        const stays = this.verbatim.has(start + index + lineBreak.length) || !blanks.startsWith(from);
        this.endLine(lineBreak, stays ? blanks : to + blanks.slice(from.length));
      }
    }
  }

  /** Generated text within one line. */
  write(text: string, anchor: number): void {
    if (text) this.put(text, anchor, true);
  }

  /** Ends a statement or member that the user left to the line break. `finish` takes this back where that still works. */
  addSemicolon(): void {
    this.addedSemicolons.push(this.written + this.indentation.length + this.line.length);
    this.line += this.last = ";";
  }

  /** Goes on in an empty line, which is the current one if that has nothing yet. */
  startLine(indentation: string): void {
    if (this.line) this.endLine(this.newLine, indentation);
    else this.indentation = indentation;
  }

  endLine(lineBreak: string, indentation: string): void {
    this.lines.push(this.indentation + this.line + lineBreak);
    this.written += this.lines.at(-1)!.length;
    this.indentation = indentation;
    this.line = this.last = "";
    this.mustBreak = false;
  }

  breakBeforeMore(): void {
    this.mustBreak = this.line !== "";
  }

  /** The indentation that the user's line at `offset` has in the output. */
  indentationAt(offset: number): string {
    const { from, to } = this.shift;
    const own = this.ownIndentation(offset);
    return own.startsWith(from) ? to + own.slice(from.length) : own;
  }

  /** Runs `write` with the user's line at `offset` lined up with the current one. */
  aligned(offset: number, write: () => void): void {
    const outer = this.shift;
    this.shift = { from: this.ownIndentation(offset), to: this.indentation };
    write();
    this.shift = outer;
  }

  finish(): { code: string; map: SourceMap } {
    const { fileName, text } = this.source.file;
    const { mappings } = toEncodedMap(this.map);
    const map: SourceMap = { version: 3, sources: [fileName], sourcesContent: [text], names: [], mappings };
    const code = this.lines.join("") + this.indentation + this.line;
    return { code: withoutNeedlessSemicolons(code, this.addedSemicolons), map };
  }

  private ownIndentation(offset: number): string {
    const { file } = this.source;
    const blanks = /[ \t]*/y;
    blanks.lastIndex = offset - file.getLineAndCharacterOfPosition(offset).character;
    return blanks.exec(file.text)![0];
  }

  private put(text: string, origin: number, isSeam: boolean): void {
    if (this.mustBreak) this.startLine(this.indentation);
    // `function*name` without its star, or `return[…]` with a name for its array, would become one word.
    if (isSeam && WORD.test(this.last) && WORD.test(text[0]!)) this.line += " ";
    const { line, character } = this.source.file.getLineAndCharacterOfPosition(origin);
    addSegment(this.map, this.lines.length, this.indentation.length + this.line.length, "source", line, character);
    this.line += text;
    this.last = text.at(-1)!;
  }
}
