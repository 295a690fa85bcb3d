/**
 * A comparison as Markdown. `sides` are the rows, the baseline first. Each of `columns` has a `title`, one of `values`
 * for each side and, if Heddle is judged on it, a `target`: the highest ratio to the baseline that is acceptable.
 */
export function toTable({ title, unit, sides, columns }) {
  const rows = [
    ["", ...columns.map((column) => column.title)],
    ...sides.map((side, index) => [side, ...columns.map(({ values }) => cell(values[index], values[0]))]),
    ["Target", ...columns.map((column) => verdict(column, sides.indexOf("Heddle")))],
  ];
  const widths = rows[0].map((_, index) => Math.max(...rows.map((row) => row[index].length)));
  const rule = widths.map((width) => "-".repeat(width));
  const lines = rows.toSpliced(1, 0, rule).map((row) => row.map((text, index) => text.padEnd(widths[index])));
  return [unit ? `${title}: ${unit}` : title, "", ...lines.map((line) => `| ${line.join(" | ")} |`)].join("\n");
}

function cell(value, baseline) {
  const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3, minimumSignificantDigits: 3 });
  return `${figure(value)} (${figure(value / baseline)}x)`;
}

function verdict({ values, target }, ours) {
  if (target === undefined) return "none";
  return `${target}x: ${values[ours] / values[0] <= target ? "met" : "MISSED"}`;
}
