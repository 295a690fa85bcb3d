import { onOneLine } from "../terminal.js";
import { type Arrow, type Box, type Diagram, TINTS } from "./diagram.js";

const SHAPES: Record<Box["shape"], readonly [open: string, close: string]> = {
  plain: ["[", "]"],
  producer: ["{{", "}}"],
  adviser: ["[[", "]]"],
  given: ["[/", "/]"],
  gap: ["([", "])"],
};

const LINES: Record<Arrow["line"], string> = { solid: "-->", dashed: "-.->", thick: "==>" };

/**
 * Between quotes Mermaid still reads HTML, Markdown, maths and icons, so all but plain words become entities. So does
 * what would start a list or a link, and the space in `direction TB`, which is a statement wherever it stands.
 */
const SPECIAL = /[^\p{L}\p{M}\p{N} .,/@-]|^[\d -]|(?<=\S)@|(?<=www)\.|(?<=direction) /giu;

export function toMermaid({ groups, arrows }: Diagram): string {
  const used = new Set<string>(groups.flatMap(({ boxes }) => boxes.map(({ tint }) => tint)));
  const lines = [
    ...groups.flatMap(({ id, title, boxes }) => [
      `subgraph ${id}[${quoted([title])}]`,
      // A frame that no arrow leaves does not take the chart's direction.
      "  direction LR",
      ...boxes.map((box) => `  ${box.id}${SHAPES[box.shape].join(quoted(box.lines))}:::${box.tint}`),
      "end",
    ]),
    ...arrows.map(({ from, to, label, line }) => `${from} ${LINES[line]}${label ? `|${quoted([label])}|` : ""} ${to}`),
    ...Object.entries(TINTS)
      .filter(([name]) => used.has(name))
      .map(([name, { fill, stroke }]) => `classDef ${name} fill:${fill},stroke:${stroke},color:#000`),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

/** By the defaults of `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself. */
export function isTooLargeForMermaid({ arrows }: Diagram, text: string): boolean {
  return arrows.length > 500 || text.length > 50_000;
}

function quoted(lines: readonly string[]): string {
  const escaped = lines.map((line) => onOneLine(line).replace(SPECIAL, (sign) => `#${sign.codePointAt(0)};`));
  // Mermaid looks for the `$$` of maths and the `:fa-` of icons after it has read the entities.
  return `"${escaped.join("<br>").replace(/#36;(?=#36;)|#58;(?=fa-)/g, "$&<wbr>")}"`;
}
