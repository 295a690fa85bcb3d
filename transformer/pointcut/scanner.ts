import type { Name, Range, SyntaxProblem } from "./syntax.js";

/** How deep parentheses, negations, type arguments and arrays may nest. Every later phase recurses that deep. */
export const MAX_POINTCUT_DEPTH = 32;

/** Folders are segments of names, so a segment may hold a hyphen or start with a digit. */
const SEGMENT = /#?[\p{ID_Continue}$*][\p{ID_Continue}$*\-\u200c\u200d]*/uy;

/** Unwinds the parser to the nearest `attempt`. */
class Refusal {
  constructor(readonly problem: SyntaxProblem) {}
}

interface LogicOptions {
  /** Whether `or`, `and` and `not` are operators here. */
  readonly words?: boolean;
  /** Whether the `!` that comes next is the operand's to read. */
  readonly ownsNegation?: () => boolean;
}

/** A place in a pointcut's text. There is no token list, because white space decides where a wildcard name ends. */
export class Scanner {
  /** The end of what has been read. */
  end = 0;
  #depth = 0;

  constructor(readonly text: string) {}

  /** Where the next token starts. */
  get start(): number {
    let at = this.end;
    while (/\s/.test(this.text[at] ?? "")) at++;
    return at;
  }

  /** From `start` to the end of what has been read. */
  since(start: number): Range {
    return { start, end: this.end };
  }

  source({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  sees(symbol: string): boolean {
    return this.text.startsWith(symbol, this.start);
  }

  /** Whether `symbol` is next, with or without a `!` before it. */
  seesNegatable(symbol: string): boolean {
    return this.text.slice(this.start).replace(/^!\s*/, "").startsWith(symbol);
  }

  /** Like `sees`, with no white space before the symbol. */
  touches(symbol: string): boolean {
    return this.text.startsWith(symbol, this.end);
  }

  take(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.end = this.start + symbol.length;
    return true;
  }

  expect(symbol: string, purpose: string): void {
    if (!this.take(symbol)) this.expected(`"${symbol}" ${purpose}`);
  }

  /** The next segment, unless it is the first of a dotted name. */
  get word(): string | undefined {
    const word = this.#segmentAt(this.start);
    return word && this.text[this.start + word.length] !== "." ? word : undefined;
  }

  takeWord(word: string): boolean {
    return this.word === word && this.take(word);
  }

  /** A dotted name. Its last segment may start with `#` if it could name a member. */
  name(what: string, { member = false } = {}): Name {
    const { start } = this;
    if (this.sees("..")) this.expected(what, 'A name cannot start with "..": write "*.." instead.');
    const segments = [this.#segmentAt(start) ?? this.expected(what)];
    this.take(segments[0]!);
    while (this.touches(".") && !this.touches("...")) {
      const dots = this.touches("..") ? ".." : ".";
      this.take(dots);
      const segment =
        this.#segmentAt(this.end) ??
        this.fail(this.since(start), `A name cannot end with "${dots}". Write a name or "*" straight after it.`);
      this.take(segment);
      segments.push(...(dots === ".." ? [dots, segment] : [segment]));
    }
    if ((member ? segments.slice(0, -1) : segments).some((segment) => segment.startsWith("#"))) {
      this.fail(this.since(start), `Only a member's own name can start with "#".`);
    }
    return { ...this.since(start), segments };
  }

  /** What stands between single or double quotes, if one is next. */
  quoted(): string | undefined {
    const { start } = this;
    const mark = this.text[start];
    if (mark !== '"' && mark !== "'") return undefined;
    const close = this.text.indexOf(mark, start + 1);
    if (close < 0) this.fail({ start, end: this.text.length }, `This string has no closing ${mark}.`);
    this.end = close + 1;
    return this.text.slice(start + 1, close);
  }

  /** Items with commas between them, up to and including `close`. */
  list<Item>(close: string, what: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(","));
    if (!this.take(close)) this.expected(`"," or "${close}" in ${what}`);
    return items;
  }

  /** Operands joined by `||`, `&&` and `!`, loosest first. `Operand` must include `Logic<Operand>`. */
  logic<Operand>(operand: () => Operand, { words = true, ownsNegation }: LogicOptions = {}): Operand {
    const takes = (symbol: string, word: string) => this.take(symbol) || (words && this.takeWord(word));
    const chain = (kind: "and" | "or", symbol: string, next: () => Operand) => {
      const { start } = this;
      const operands = [next()];
      while (takes(symbol, kind)) operands.push(next());
      const half = symbol[0]!;
      if (this.sees(half)) this.fail(this.#next(), `A single "${half}" is not an operator here. Write "${symbol}".`);
      return operands.length === 1 ? operands[0]! : ({ kind, operands, ...this.since(start) } as Operand);
    };
    const negation = (): Operand => {
      const { start } = this;
      if (ownsNegation?.() || !takes("!", "not")) return operand();
      return { kind: "not", operand: this.nested(negation), ...this.since(start) } as Operand;
    };
    return chain("or", "||", () => chain("and", "&&", negation));
  }

  nested<Result>(parse: () => Result): Result {
    if (this.#depth === MAX_POINTCUT_DEPTH) {
      this.fail(
        this.#next(),
        `This pointcut nests more than ${MAX_POINTCUT_DEPTH} levels deep. Move a part of it into a named pointcut.`,
      );
    }
    this.#depth++;
    try {
      return parse();
    } finally {
      this.#depth--;
    }
  }

  /** Runs `parse`. If that refuses the text, goes back to where it began and returns why. */
  attempt<Syntax>(parse: () => Syntax): { syntax: Syntax } | { problem: SyntaxProblem } {
    const { end } = this;
    try {
      return { syntax: parse() };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.end = end;
      return { problem: error.problem };
    }
  }

  expected(what: string, hint?: string): never {
    const next = this.#next();
    const found = next.start === next.end ? "the pointcut ends here" : `found ${JSON.stringify(this.source(next))}`;
    return this.fail(next, `Expected ${what}, but ${found}.${hint ? ` ${hint}` : ""}`);
  }

  fail({ start, end }: Range, message: string): never {
    throw new Refusal({ start, end, message });
  }

  #next(): Range {
    const { start } = this;
    const token = this.#segmentAt(start) ?? /^(?:\.+|&&|\|\||[^]|)/u.exec(this.text.slice(start))![0];
    return { start, end: start + token.length };
  }

  #segmentAt(at: number): string | undefined {
    const pattern = new RegExp(SEGMENT);
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }
}
