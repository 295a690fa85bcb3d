/**
 * What the weaver asks of an applier. Edits are plain data that name the user's syntax by position, so the same list
 * can be applied to a syntax tree or to text, and hashed to tell whether a file's weaving changed.
 */

/** Offsets in a file's text. `start` is the first token's, after comments and white space. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * A piece of the user's code inside generated code. It keeps its source positions, and the file's edits apply within
 * it, except those that are being rendered around it. So an edit may quote the node that it replaces.
 * The same piece may be quoted more than once.
 */
export interface Quote extends Span {
  /**
   * - `expression`: an expression, or a declaration's name used as one. The applier adds parentheses where needed.
   * - `name`: an identifier or a destructuring pattern, in a place that declares it.
   * - `statements`: the statements of one block that lie within the span, which may be none. Stands where a
   *   statement can, with no semicolon after it.
   */
  readonly as: "expression" | "name" | "statements";
  /** Further edits, for this quotation alone. They apply outside the file's own edits of the same node. */
  readonly edits?: readonly Edit[];
}

/** Generated JavaScript. It may quote the file that it is added to, and no other. */
export type Code = readonly (string | Quote)[];

export type Edit =
  /** Removes a decorator, a modifier, the `*` of a generator, or a statement. */
  | { readonly op: "erase"; readonly at: Span }
  /** Replaces a node. Of two on one node, the later is the outer one, and quotes the earlier one's result. */
  | { readonly op: "replace"; readonly at: Span; readonly as: "expression" | "name" | "statement"; readonly code: Code }
  /**
   * Gives a method, accessor, constructor, function or arrow function (`at`) new statements in place of `body`, which
   * is its block or an arrow's expression. `header` applies only outside the body: to modifiers, `*` and parameters.
   */
  | {
      readonly op: "body";
      readonly at: Span;
      readonly body: Span;
      readonly header: readonly Edit[];
      readonly code: Code;
    }
  /** Gives a field that has none an initializer, after its last token (`after`, before any `;`). Drops its `!`. */
  | { readonly op: "initializer"; readonly at: Span; readonly after: number; readonly mark?: Span; readonly code: Code }
  /** Replaces the arguments of a call (`at`). `list` is what stands between its parentheses. */
  | { readonly op: "arguments"; readonly at: Span; readonly list: Span; readonly code: Code }
  /** Adds members to a class (`at`). `members` is what stands between its braces. */
  | {
      readonly op: "member";
      readonly at: Span;
      readonly members: Span;
      readonly side: "first" | "last";
      readonly code: Code;
    }
  /** Adds statements beside a statement that stands in a file, block, namespace or `case`. It may be an erased one. */
  | { readonly op: "statement"; readonly at: Span; readonly side: "before" | "after"; readonly code: Code }
  /**
   * Adds statements, imports and exports included, at the top level. `offset` is the end of the statement that they
   * follow; for the top of a file with no directive, it is where the first statement starts. The file becomes a module.
   */
  | { readonly op: "top"; readonly offset: number; readonly code: Code };

type Part = string | Quote | Code;

/** Writes generated code as a template. Users' text goes in through `literal`, never as it is. */
export function js(strings: TemplateStringsArray, ...parts: Part[]): Code {
  const code: (string | Quote)[] = [];
  for (let index = 0; index < strings.length; index++) {
    add(code, strings[index]!);
    add(code, parts[index] ?? "");
  }
  return code;
}

export function join(parts: readonly Part[], separator: string): Code {
  const code: (string | Quote)[] = [];
  for (let index = 0; index < parts.length; index++) {
    if (index > 0) add(code, separator);
    add(code, parts[index]!);
  }
  return code;
}

/** Text that meets is joined, or each level of a nested template would copy all the pieces of those within it. */
function add(code: (string | Quote)[], part: Part): void {
  if (Array.isArray(part)) for (const piece of part) add(code, piece);
  else if (typeof part !== "string") code.push(part as Quote);
  else if (typeof code.at(-1) === "string") code[code.length - 1] += part;
  else if (part !== "") code.push(part);
}

/** One statement or member a line. Appliers do the indenting. */
export function lines(...parts: readonly (Part | false | undefined)[]): Code {
  const present = parts.filter((part): part is Part => Boolean(part) && !(Array.isArray(part) && part.length === 0));
  return join(present, "\n");
}

export function literal(value: unknown): string {
  return value === undefined ? "void 0" : JSON.stringify(value);
}

export function quote({ start, end }: Span, as: Quote["as"] = "expression", edits?: readonly Edit[]): Quote {
  return edits?.length ? { start, end, as, edits } : { start, end, as };
}
