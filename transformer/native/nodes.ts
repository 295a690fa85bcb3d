/** Syntax nodes in their classic shape. The native API's own have every property of every kind, each as a slow getter. */
import type { Ast } from "./load.js";

export type TreeList = TreeNode[] & { pos: number; end: number };
export type Visitor<Visited> = (visited: Visited) => unknown;

/** What a node needs of the tree that it is in. */
export interface Home {
  readonly ast: typeof Ast;
  readonly file: TreeNode & { readonly text: string };
  /** The native API's node, which the checker takes. */
  remoteAt(index: number): Ast.Node;
}

type Scalars = Readonly<Record<"operator" | "token" | "keywordToken" | "phaseModifier" | "modifierFlags", number>> &
  Readonly<Record<"isTypeOnly" | "isExportEquals", boolean>> & { readonly text: string };

const NO_PARTS: readonly never[] = [];

/** A node also has a property for each child that its kind allows, and for no other: readers test for them with `in`. */
export class TreeNode {
  declare readonly modifiers?: TreeList;
  /** The children and lists of children, in the order of the text. */
  parts: readonly (TreeNode | TreeList)[] = NO_PARTS;
  private start = -1;

  constructor(
    readonly home: Home,
    readonly index: number,
    public kind: number,
    readonly pos: number,
    readonly end: number,
    public flags: number,
    public parent: TreeNode | undefined,
  ) {}

  get remote(): Ast.Node & Scalars {
    return this.home.remoteAt(this.index) as Ast.Node & Scalars;
  }

  get operator(): number {
    return this.remote.operator;
  }

  get token(): number {
    return this.remote.token;
  }

  get keywordToken(): number {
    return this.remote.keywordToken;
  }

  get phaseModifier(): number {
    return this.remote.phaseModifier;
  }

  get isExportEquals(): boolean {
    return this.remote.isExportEquals;
  }

  get isTypeOnly(): boolean {
    const { ImportClause, TypeKeyword } = this.home.ast.SyntaxKind;
    return this.kind === ImportClause ? this.phaseModifier === TypeKeyword : this.remote.isTypeOnly;
  }

  /** With those that the JSDoc of a JavaScript file gives, such as `@private`. */
  get modifierFlags(): number {
    return this.modifiers || this.flags & this.home.ast.NodeFlags.JavaScriptFile ? this.remote.modifierFlags : 0;
  }

  getSourceFile(): TreeNode {
    return this.home.file;
  }

  getStart(): number {
    if (this.start >= 0) return this.start;
    const { ast, file } = this.home;
    // A node that is missing has no text, and what looks like a comment in JSX is text.
    if (this.pos === this.end) return this.pos;
    return (this.start = ast.skipTrivia(file.text, this.pos, false, this.kind === ast.SyntaxKind.JsxText));
  }

  getText(): string {
    return this.home.file.text.slice(this.getStart(), this.end);
  }

  forEachChild(visit: Visitor<TreeNode>, visitList?: Visitor<TreeList>): unknown {
    const { parts } = this;
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at]!;
      let result;
      if (!Array.isArray(part)) result = visit(part);
      else if (visitList) result = visitList(part);
      else for (let index = 0; !result && index < part.length; index++) result = visit(part[index]!);
      if (result) return result;
    }
    return undefined;
  }
}

export class LiteralNode extends TreeNode {
  get text(): string {
    const { text } = this.remote;
    // The API's decoder takes this character at the start of any string for a byte order mark, and drops it.
    const isLost = /^.(\uFEFF|\\ufeff|\\u\{0*feff\})/i.test(this.getText()) && !text.startsWith("\uFEFF");
    return isLost ? `\uFEFF${text}` : text;
  }
}

export class NameNode extends TreeNode {
  private spelling: string | undefined;

  /** Cutting it from the file's text is much quicker than decoding it. */
  get text(): string {
    if (this.spelling !== undefined) return this.spelling;
    const written = this.getText();
    return (this.spelling = written.includes("\\") ? this.remote.text : written);
  }
}
