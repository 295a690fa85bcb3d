import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";
import type { Span } from "../weave/edits.js";

interface Entry {
  readonly index: number;
  readonly pos: number;
  readonly end: number;
}

interface Sorted {
  readonly ordered: readonly Entry[];
  /** Nodes that another transformer made or moved. Any span may lie within one. */
  readonly loose: readonly number[];
}

const SHORT = 8;

/** Bisects long lists of nodes. Scanning a file's statements for each of its edits would take quadratic time. */
export class ListIndex {
  private readonly known = new Map<readonly ts.Node[], Sorted>();

  constructor(private readonly compiler: Syntax) {}

  /** The nodes that may contain `span`, in the list's order. */
  candidates(list: readonly ts.Node[], span: Span): readonly ts.Node[] {
    if (list.length <= SHORT) return list;
    const { ordered, loose } = this.known.get(list) ?? this.sort(list);
    let low = 0;
    for (let high = ordered.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ordered[middle]!.end < span.end) low = middle + 1;
      else high = middle;
    }
    const found = [...loose];
    for (; low < ordered.length && ordered[low]!.pos <= span.start; low++) found.push(ordered[low]!.index);
    return found.sort((a, b) => a - b).map((index) => list[index]!);
  }

  private sort(list: readonly ts.Node[]): Sorted {
    const ordered: Entry[] = [];
    const loose: number[] = [];
    list.forEach((node, index) => {
      const { pos, end } = this.compiler.getOriginalNode(node);
      if (pos >= (ordered.at(-1)?.end ?? 0)) ordered.push({ index, pos, end });
      else loose.push(index);
    });
    this.known.set(list, { ordered, loose });
    return { ordered, loose };
  }
}
