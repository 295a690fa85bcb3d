import { Graph, layout } from "@dagrejs/dagre";
import type { BeanGraph, Edge, Part } from "./neighbourhood.js";

export const BOX_HEIGHT = 42;
const MAX_LABEL = 36;
const GAP = 14;
const MARGIN = 20;

/** Of the monospace labels in style.css. */
const LETTER_WIDTH = { label: 7.9, note: 6.1 };

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly bean: number;
  readonly width: number;
  readonly label: string;
  readonly note: string;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly (Edge & { readonly path: string })[];
}

export function draw({ beans, incoming, outgoing }: BeanGraph, part: Part): Drawing {
  const graph = new Graph().setGraph({
    rankdir: "LR",
    nodesep: GAP,
    ranksep: 52,
    edgesep: 8,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  const boxes = part.beans.map((bean) => {
    const { label: name, role, scope, heldBy } = beans[bean]!;
    const drawn =
      part.edges.filter(({ from }) => from === bean).length + part.edges.filter(({ to }) => to === bean).length;
    const hidden = incoming[bean]!.length + outgoing[bean]!.length - drawn;
    const label = name.length > MAX_LABEL ? `${name.slice(0, MAX_LABEL - 1)}…` : name;
    const note = [role === "bean" ? scope : role, heldBy && "inherited", hidden > 0 && `+${hidden}`]
      .filter(Boolean)
      .join(" · ");
    const width = Math.max(label.length * LETTER_WIDTH.label, note.length * LETTER_WIDTH.note) + 24;
    // The layout sets x and y.
    const box = { bean, label, note, width, height: BOX_HEIGHT, x: 0, y: 0 };
    if (drawn > 0) graph.setNode(String(bean), box);
    return box;
  });
  for (const { from, to } of part.edges) graph.setEdge(String(from), String(to), {});
  if (part.edges.length > 0) layout(graph);
  const loose = boxes.filter(({ bean }) => !graph.hasNode(String(bean)));
  const { width, height } = shelve(loose, graph.graph());
  const boxOf = new Map(boxes.map((box) => [box.bean, box]));
  const arrows = part.edges.map((edge) => {
    const bends: Point[] = graph.edge(String(edge.from), String(edge.to)).points.slice(1, -1);
    return { ...edge, path: pathOf(boxOf.get(edge.from)!, bends, boxOf.get(edge.to)!) };
  });
  return { width, height, boxes, arrows };
}

/** Puts beans with no arrows in rows below the rest, and returns the new size. The layout would pile them in one column. */
function shelve(boxes: readonly { x: number; y: number; width: number }[], above: { width?: number; height?: number }) {
  let { width = 0, height = MARGIN } = above;
  const room = Math.max(width, 440, 120 * Math.sqrt(boxes.length));
  let left = Infinity;
  for (const box of boxes) {
    if (left + box.width > room) [left, height] = [MARGIN, height + BOX_HEIGHT + GAP];
    box.x = left + box.width / 2;
    box.y = height - GAP - BOX_HEIGHT / 2;
    width = Math.max(width, left + box.width + MARGIN);
    left += box.width + GAP;
  }
  return { width, height };
}

/** From the side of one box to the side of the other. The layout aims at their centres, which cuts their neighbours. */
function pathOf(from: Box, bends: readonly Point[], to: Box): string {
  if (from === to) return `M${from.x + from.width / 2} ${from.y - 8}c30 -12 30 28 0 16`;
  const way = Math.sign(to.x - from.x);
  const start = { x: from.x + (way * from.width) / 2, y: from.y };
  const end = { x: to.x - (way * to.width) / 2, y: to.y };
  // Every other bend lies between two columns, where a smooth curve needs none.
  const points = [start, ...bends.filter((_, index) => index % 2 === 1), end];
  const curves = points.slice(1).map(({ x, y }, index) => {
    const last = points[index]!;
    const middle = (last.x + x) / 2;
    return `C${middle} ${last.y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${start.x} ${start.y}${curves.join("")}`;
}
