import { onOneLine } from "../terminal.js";
import { type Arrow, type Box, type Diagram, TINTS } from "./diagram.js";

const SHAPES: Record<Box["shape"], readonly string[]> = {
  plain: [],
  producer: ["shape=hexagon"],
  adviser: ["peripheries=2"],
  given: ["shape=parallelogram"],
  gap: ['style="filled,rounded,dashed"'],
};

const LINES: Record<Arrow["line"], readonly string[]> = { solid: [], dashed: ["style=dashed"], thick: ["penwidth=3"] };

export function toDot({ groups, arrows }: Diagram): string {
  const lines = [
    "graph [rankdir=LR, fontname=Helvetica];",
    "node [shape=box, style=filled, fontname=Helvetica];",
    "edge [fontname=Helvetica, fontsize=11];",
    ...groups.flatMap(({ id, title, boxes }) => [
      `subgraph cluster_${id} {`,
      `  ${label([title])};`,
      ...boxes.map((box) => `  ${boxOf(box)}`),
      "}",
    ]),
    ...arrows.map(arrowOf),
  ];
  return `digraph beans {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

function boxOf({ id, lines, shape, tint }: Box): string {
  const { fill, stroke } = TINTS[tint];
  return statement(id, [label(lines), ...SHAPES[shape], `fillcolor="${fill}"`, `color="${stroke}"`]);
}

function arrowOf({ from, to, label: text, line }: Arrow): string {
  return statement(`${from} -> ${to}`, [...(text ? [label([text])] : []), ...LINES[line]]);
}

function statement(subject: string, attributes: readonly string[]): string {
  return attributes.length > 0 ? `${subject} [${attributes.join(", ")}];` : `${subject};`;
}

/** Graphviz reads `\N` and the like in a label, and HTML's entities too. */
function label(lines: readonly string[]): string {
  return `label="${lines.map((line) => onOneLine(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}
