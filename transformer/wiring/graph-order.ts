/** Graph walks. They use loops, because a chain of beans may be deeper than the stack. */

/** Visits each node once, depth first. `leave` runs when all that a node leads to has been entered. */
function walk<T>(
  roots: Iterable<T>,
  next: (node: T) => readonly T[],
  visitor: { enter?(node: T): void; edge?(from: T, to: T): void; leave(node: T): void },
): void {
  const seen = new Set<T>();
  const stack: { node: T; edges: readonly T[]; index: number }[] = [];
  const enter = (node: T) => {
    seen.add(node);
    visitor.enter?.(node);
    stack.push({ node, edges: next(node), index: 0 });
  };
  for (const root of roots) {
    if (!seen.has(root)) enter(root);
    for (let top; (top = stack.at(-1));) {
      const to = top.edges[top.index];
      if (to === undefined) {
        stack.pop();
        visitor.leave(top.node);
      } else if (!seen.has(to)) enter(to);
      else {
        visitor.edge?.(top.node, to);
        top.index++;
      }
    }
  }
}

/** Each node after those that it leads to, as far as cycles allow. */
export function dependenciesFirst<T>(roots: Iterable<T>, next: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  walk(roots, next, { leave: (node) => order.push(node) });
  return order;
}

/** The strongly connected components (Tarjan), each after those that it leads to. */
export function components<T>(roots: Iterable<T>, next: (node: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  const open: T[] = [];
  const marks = new Map<T, { index: number; lowest: number }>();
  walk(roots, next, {
    enter(node) {
      marks.set(node, { index: open.length, lowest: open.length });
      open.push(node);
    },
    edge(from, to) {
      const [mark, other] = [marks.get(from), marks.get(to)];
      if (mark && other) mark.lowest = Math.min(mark.lowest, other.lowest);
    },
    leave(node) {
      const mark = marks.get(node);
      if (!mark || mark.lowest < mark.index) return;
      const component = open.splice(mark.index);
      for (const member of component) marks.delete(member);
      found.push(component);
    },
  });
  return found;
}

/** The shortest way from one of `starts` to a node that `isGoal` accepts, both ends included. */
export function shortestPath<T>(
  starts: readonly T[],
  next: (node: T) => readonly T[],
  isGoal: (node: T) => boolean,
): T[] | undefined {
  const cameFrom = new Map<T, T | undefined>(starts.map((start) => [start, undefined]));
  for (const node of cameFrom.keys()) {
    if (isGoal(node)) {
      const path = [];
      for (let step: T | undefined = node; step !== undefined; step = cameFrom.get(step)) path.push(step);
      return path.reverse();
    }
    for (const other of next(node)) if (!cameFrom.has(other)) cameFrom.set(other, node);
  }
  return undefined;
}

/** The start and all that it leads to. */
export function closure<T>(start: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const found = new Set(start);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}
