/**
 * A comparison as Markdown. `sides` are the rows. Each of `columns` has a `title` and one of `values` for each side.
 * Ratios are to the column's `baseline`, by default the first side. A `target` is the highest ratio that is acceptable
 * for the column's `judged` side, by default "Heddle". `unit` tells what the values are, if the columns' titles do not.
 */
export function toTable({ sides, columns }) {
  const cell = (column, side) =>
    `${figure(column.values[sides.indexOf(side)])} (${times(ratioOf(sides, column, side))})`;
  const verdict = (column) => (column.target ? `${column.target}x: ${verdictOf(sides, column)}` : "none");
  return markdown([
    ["", ...columns.map((column) => column.title)],
    ...sides.map((side) => [side, ...columns.map((column) => cell(column, side))]),
    ...(columns.some((column) => column.target) ? [["Target", ...columns.map(verdict)]] : []),
  ]);
}

export function captionOf({ title, unit }) {
  return unit ? `${title}: ${unit}` : title;
}

export function ratioOf(sides, { values, baseline = sides[0], judged = "Heddle" }, side = judged) {
  return values[sides.indexOf(side)] / values[sides.indexOf(baseline)];
}

export function verdictOf(sides, column) {
  return ratioOf(sides, column) <= column.target ? "met" : "MISSED";
}

export function figure(number) {
  return number.toLocaleString("en", { maximumSignificantDigits: 3, minimumSignificantDigits: 3 });
}

export function times(ratio) {
  return `${figure(ratio)}x`;
}

/** The first row is the head. */
export function markdown(rows) {
  const widths = rows[0].map((_, index) => Math.max(3, ...rows.map((row) => row[index].length)));
  const rule = widths.map((width) => "-".repeat(width));
  const lines = rows.toSpliced(1, 0, rule).map((row) => row.map((text, index) => text.padEnd(widths[index])));
  return lines.map((line) => `| ${line.join(" | ")} |`).join("\n");
}
