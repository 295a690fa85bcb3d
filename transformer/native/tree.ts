/** Copies the native compiler's encoded trees into classic nodes. Of a library, only the statements that are asked about are copied. */
import type { Ast, Native } from "./load.js";
import { type Home, LiteralNode, NameNode, type TreeList, TreeNode } from "./nodes.js";
import { offsetsIn } from "./offsets.js";

/** TypeScript 7 has no flag for `declare global`, so ours is a bit that it leaves free. */
export const GLOBAL_AUGMENTATION = 1 << 30;

export type Encoded = Ast.SourceFile & { readonly view: DataView; getOrCreateNodeAtIndex(index: number): Ast.Node };

export const ROOT = 1;

/** The constants that building a node needs. Reading them from the modules each time would take most of the time. */
function constantsOf({ ast, layout }: Native) {
  const Kind = ast.SyntaxKind;
  return {
    size: layout.NODE_LEN,
    kind: layout.NODE_OFFSET_KIND,
    pos: layout.NODE_OFFSET_POS,
    end: layout.NODE_OFFSET_END,
    next: layout.NODE_OFFSET_NEXT,
    parent: layout.NODE_OFFSET_PARENT,
    data: layout.NODE_OFFSET_DATA,
    flags: layout.NODE_OFFSET_FLAGS,
    list: layout.KIND_NODE_LIST | 0,
    children: layout.childProperties,
    Kind,
    reparsed: ast.NodeFlags.Reparsed,
  };
}

export class Tree implements Home {
  readonly ast: Native["ast"];
  private readonly at: ReturnType<typeof constantsOf>;
  private readonly table: DataView;
  /** By index, which is the order of the text. Only those that have been built. */
  readonly nodes: (TreeNode | undefined)[];
  private readonly offsets: readonly number[] | undefined;
  private top: TreeList | undefined;

  constructor(
    native: Native,
    readonly file: Home["file"],
    readonly encoded: Encoded,
  ) {
    const { view } = encoded;
    const offset = view.getUint32(native.layout.HEADER_OFFSET_NODES, true);
    this.ast = native.ast;
    this.at = constantsOf(native);
    this.table = new DataView(view.buffer, view.byteOffset + offset, view.byteLength - offset);
    this.nodes = Array(this.table.byteLength / this.at.size);
    this.nodes[ROOT] = file;
    if (encoded.text.length !== encoded.end) {
      const strings = view.getUint32(native.layout.HEADER_OFFSET_STRING_TABLE, true);
      this.offsets = offsetsIn(Buffer.from(view.buffer, view.byteOffset + strings, offset - strings), encoded.end);
    }
  }

  get statements(): TreeList {
    return (this.top ??= this.list(ROOT + 1, this.file));
  }

  remoteAt(index: number): Ast.Node {
    return this.encoded.getOrCreateNodeAtIndex(index);
  }

  /** What JSDoc declares in a JavaScript file has a parent, but is no child of it. */
  nodeAt(index: number): TreeNode {
    const known = this.nodes[index];
    if (known) return known;
    let above = this.read(index, this.at.parent);
    if (this.read(above, this.at.kind) === this.at.list) above = this.read(above, this.at.parent);
    const parent = this.nodeAt(above);
    return this.nodes[index] ?? this.build(index, parent);
  }

  hasErrors(): boolean {
    const { at } = this;
    const flag = this.ast.NodeFlags.ThisNodeHasError;
    for (let index = ROOT; index < this.nodes.length; index++)
      if (this.read(index, at.flags) & flag && this.read(index, at.kind) !== at.list) return true;
    return false;
  }

  private read(index: number, field: number): number {
    return this.table.getInt32(index * this.at.size + field, true);
  }

  private offset(index: number, field: number): number {
    const offset = this.read(index, field);
    return this.offsets?.[offset] ?? offset;
  }

  private build(index: number, parent: TreeNode): TreeNode {
    const { at } = this;
    const { Kind } = at;
    const kind = this.read(index, at.kind);
    const isName = kind === Kind.Identifier || kind === Kind.PrivateIdentifier;
    const isLiteral = kind >= Kind.FirstLiteralToken && kind <= Kind.LastTemplateToken;
    const Shape = isName ? NameNode : isLiteral ? LiteralNode : TreeNode;
    const node = new Shape(
      this,
      index,
      kind,
      this.offset(index, at.pos),
      this.offset(index, at.end),
      this.read(index, at.flags),
      parent,
    );
    this.nodes[index] = node;
    const names = at.children[kind];
    if (!names) return node;
    const mask = this.read(index, at.data);
    // The native parser fills a hole in an array pattern with an element that has no name.
    if (kind === Kind.BindingElement && node.pos === node.end) node.kind = Kind.OmittedExpression;
    else this.addChildren(node, names, mask);
    return node;
  }

  private addChildren(node: TreeNode, names: readonly string[], mask: number): void {
    const { at } = this;
    const { Kind } = at;
    const named = node as unknown as Record<string, TreeNode | TreeList | undefined>;
    const parts = [];
    let next = node.index + 1;
    for (let order = 0; order < names.length; order++) {
      let part;
      if (mask & (1 << order)) {
        part = this.read(next, at.kind) === at.list ? this.ownList(next, node) : this.child(next, node);
        next = this.read(next, at.next);
      }
      if (part) parts.push(part);
      const name = names[order]!;
      if (name === "postfixToken") {
        const isQuestion = (part as TreeNode | undefined)?.kind === Kind.QuestionToken;
        named.questionToken = isQuestion ? part : undefined;
        named.exclamationToken = isQuestion ? undefined : part;
      } else named[name === "defaultType" ? "default" : name] = part;
    }
    node.parts = parts;
    if (node.kind === Kind.ModuleDeclaration) {
      // Only in `declare global` does no keyword stand before the name.
      const name = named.name as NameNode;
      const isBare = name.pos === (node.modifiers?.end ?? node.pos) && node.parent?.kind !== Kind.ModuleDeclaration;
      if (isBare && name.text === "global") node.flags |= GLOBAL_AUGMENTATION;
    }
  }

  /** The native parser writes what JSDoc says into the tree of a JavaScript file. Only what the text has is kept. */
  private child(index: number, parent: TreeNode): TreeNode | undefined {
    const { at } = this;
    const kind = this.read(index, at.kind);
    const isCast = kind === at.Kind.AsExpression || kind === at.Kind.SatisfiesExpression;
    if (isCast && this.read(index, at.flags) & this.ast.NodeFlags.JavaScriptFile) {
      const type = this.read(index + 1, at.next);
      if (this.read(type, at.flags) & at.reparsed) return this.child(index + 1, parent);
    }
    if (this.read(index, at.flags) & at.reparsed) return undefined;
    return this.nodes[index] ?? this.build(index, parent);
  }

  /** Undefined for modifiers or type parameters that the text does not have. */
  private ownList(index: number, parent: TreeNode): TreeList | undefined {
    const list = this.list(index, parent);
    const isMadeUp = list.length === 0 && this.read(index, this.at.data) > 0;
    const isRequired = () => {
      const first = this.read(index + 1, this.at.kind);
      const { Parameter, JSTypeAliasDeclaration, JSImportDeclaration } = this.at.Kind;
      return first === Parameter || first === JSTypeAliasDeclaration || first === JSImportDeclaration;
    };
    return isMadeUp && !isRequired() ? undefined : list;
  }

  private list(index: number, parent: TreeNode): TreeList {
    const { at } = this;
    const list = [] as unknown as TreeList;
    for (let next = this.read(index, at.data) > 0 ? index + 1 : 0; next; next = this.read(next, at.next)) {
      const child = this.child(next, parent);
      if (child) list.push(child);
    }
    list.pos = this.offset(index, at.pos);
    list.end = this.offset(index, at.end);
    return list;
  }
}
