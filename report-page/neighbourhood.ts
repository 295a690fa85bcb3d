/** Chooses the part of a container's graph to draw. */
import type { Bean } from "../transformer/report/data.js";

/** The layout's time grows faster than the square of the graph, and it recurses; nor could anyone read more. */
const WHOLE = { beans: 60, edges: 120 };
const PART = { beans: 24, edges: 48, steps: 3 };

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly isLazy: boolean;
}

export interface Part {
  readonly beans: readonly number[];
  readonly edges: readonly Edge[];
}

/** A container's beans by index, with one edge for each pair of which the first needs the second. */
export class BeanGraph {
  readonly outgoing: readonly Edge[][];
  readonly incoming: readonly Edge[][];
  /** Undefined if it is too large to draw at once. */
  readonly whole?: Part;

  constructor(readonly beans: readonly Bean[]) {
    this.outgoing = beans.map(({ needs }, from) => {
      const edges = new Map<number, Edge>();
      for (const { beans, isLazy } of needs)
        for (const to of beans) if (!isLazy || !edges.has(to)) edges.set(to, { from, to, isLazy });
      return [...edges.values()];
    });
    const edges = this.outgoing.flat();
    this.incoming = beans.map(() => []);
    for (const edge of edges) this.incoming[edge.to]!.push(edge);
    if (beans.length <= WHOLE.beans && edges.length <= WHOLE.edges) this.whole = { beans: [...beans.keys()], edges };
  }

  /** Where to start in a large graph: of the beans that nothing needs, the one that needs most. */
  root(): number {
    const score = (bean: number) => {
      const { length } = this.outgoing[bean]!;
      return length > 0 && this.incoming[bean]!.length === 0 ? this.beans.length + length : length;
    };
    return [...this.beans.keys()].reduce((best, bean) => (score(bean) > score(best) ? bean : best));
  }

  /** The nearest of what `centre` needs and of what needs it. The two take turns, so neither crowds the other out. */
  around(centre: number): Part {
    const columns = new Map([[centre, 0]]);
    const edges = new Set<Edge>();
    let walks = [walk(centre, this.outgoing, "to"), walk(centre, this.incoming, "from")];
    while (walks.length > 0)
      walks = walks.filter((one) => {
        const step = columns.size < PART.beans && one.next().value;
        if (!step) return false;
        if (!columns.has(step.bean)) columns.set(step.bean, step.column);
        edges.add(step.edge);
        return true;
      });
    // An edge within a column would stretch the drawing, and push the centre's neighbours out of sight.
    for (const [bean, column] of columns)
      for (const edge of this.outgoing[bean]!)
        if (columns.get(edge.to) === column + 1 && edges.size < PART.edges) edges.add(edge);
    return { beans: [...columns.keys()], edges: [...edges] };
  }
}

/** Breadth first: each bean, the edge that reaches it, and its distance, which is negative against the arrows. */
function* walk(start: number, edges: readonly Edge[][], end: "from" | "to") {
  const distances = new Map([[start, 0]]);
  for (const [last, distance] of distances)
    for (const edge of distance < PART.steps ? edges[last]! : []) {
      const bean = edge[end];
      if (distances.has(bean)) continue;
      distances.set(bean, distance + 1);
      yield { bean, edge, column: (distance + 1) * (end === "to" ? 1 : -1) };
    }
}
