import type ts from "typescript";
import type { Edit } from "../weave/edits.js";
import { locateEdit, type NodeEdit } from "./locate.js";
import { misfit, type Session, type Source } from "./session.js";

interface Layer {
  readonly edits: ReadonlyMap<ts.Node, readonly NodeEdit[]>;
  /** The edited nodes and their ancestors. The walk enters no other. */
  readonly touched: ReadonlySet<ts.Node>;
}

/** The edits in force: the file's, then those of each enclosing quotation, less the ones that are being rendered. */
export class Scope<S extends Source = Session> {
  constructor(
    readonly session: S,
    private readonly layers: readonly Layer[] = [],
    private readonly rendering: readonly Edit[] = [],
  ) {}

  /** Finds every edit's node at once, so that one that has none fails even where the walk would not reach it. */
  with(added: readonly Edit[] = []): Scope<S> {
    if (added.length === 0) return this;
    const edits = new Map<ts.Node, NodeEdit[]>();
    const touched = new Set<ts.Node>();
    for (const edit of added) {
      if (edit.op === "top") misfit(this.session, edit.offset, "only a file's own edits can add to its top level.");
      const path = locateEdit(this.session, edit);
      edits.set(path[0], [...(edits.get(path[0]) ?? []), edit]);
      for (const node of path) touched.add(node);
    }
    return new Scope(this.session, [...this.layers, { edits, touched }], this.rendering);
  }

  without(...edits: readonly Edit[]): Scope<S> {
    return new Scope(this.session, this.layers, [...this.rendering, ...edits]);
  }

  touches(node: ts.Node): boolean {
    return this.layers.some(({ touched }) => touched.has(node));
  }

  /** A node's edits of one kind, from the innermost outwards. */
  editsOf<Op extends NodeEdit["op"]>(node: ts.Node, op: Op): Extract<Edit, { op: Op }>[] {
    const found: Extract<Edit, { op: Op }>[] = [];
    for (const { edits } of this.layers) {
      for (const edit of edits.get(node) ?? [])
        if (edit.op === op && !this.rendering.includes(edit)) found.push(edit as Extract<Edit, { op: Op }>);
    }
    return found;
  }

  /** For the kinds of which a second edit would discard the first. */
  onlyEditOf<Op extends NodeEdit["op"]>(node: ts.Node, op: Op): Extract<Edit, { op: Op }> | undefined {
    const [first, second] = this.editsOf(node, op);
    if (second) misfit(this.session, this.session.ts.getOriginalNode(node).pos, `two edits (${op}) are in conflict.`);
    return first;
  }
}
