// Writes the figures into docs/performance.md. They are kept in results.json too, so that a run of one suite can redraw
// the summary and the chart, which show them all.
import fs from "node:fs";
import * as prettier from "prettier";
import { drawChart } from "./chart.mjs";
import { captionOf, markdown, ratioOf, times, toTable, verdictOf } from "./table.mjs";

const VERSION = 1;
const RESULTS = new URL("../results.json", import.meta.url);
const PAGE = new URL("../../docs/performance.md", import.meta.url);
const CHART = new URL("../../docs/performance.svg", import.meta.url);
const BLOCK = /(<!-- bench: (\S+) -->)[^]*?(<!-- end -->)/g;

/** Why the figures of these suites could not be written, so that a long run is not begun in vain. */
export function obstacleTo(names) {
  const { version } = readResults();
  if (version !== VERSION)
    return `bench/results.json has version ${version}, not ${VERSION}. Delete it and run every suite.`;
  const missing = names.find((name) => !blocksOf(fs.readFileSync(PAGE, "utf8")).includes(name));
  return missing && `docs/performance.md has no place for ${missing}. Add <!-- bench: ${missing} --> and <!-- end -->.`;
}

/** Replaces the figures of one suite with `run`, which is `{ machine, comparisons }`. */
export async function record(name, run) {
  const page = fs.readFileSync(PAGE, "utf8");
  const all = { ...readResults().suites, [name]: run };
  const suites = Object.fromEntries(blocksOf(page).flatMap((block) => (all[block] ? [[block, all[block]]] : [])));
  await write(RESULTS, JSON.stringify({ version: VERSION, suites }));
  const overviews = { summary, losses, machine };
  const textOf = (block) => overviews[block]?.(Object.entries(suites)) ?? tables(suites[block]);
  await write(
    PAGE,
    page.replace(BLOCK, (_, start, block, end) => [start, textOf(block), end].join("\n\n")),
  );
  fs.writeFileSync(CHART, drawChart(suites));
}

function readResults() {
  // JSON stores NaN as null, which would count as 0 and meet every target.
  const revive = (_, value) => value ?? NaN;
  return fs.existsSync(RESULTS)
    ? JSON.parse(fs.readFileSync(RESULTS, "utf8"), revive)
    : { version: VERSION, suites: {} };
}

function blocksOf(page) {
  return [...page.matchAll(BLOCK)].map((match) => match[2]);
}

async function write(file, text) {
  const options = await prettier.resolveConfig(file);
  fs.writeFileSync(file, await prettier.format(text, { ...options, filepath: file.pathname }));
}

function tables(run) {
  return run?.comparisons.map((one) => `**${captionOf(one)}**\n\n${toTable(one)}`).join("\n\n") ?? "Not measured.";
}

function comparisonsOf(suites) {
  return suites.flatMap(([, { comparisons }]) => comparisons);
}

/** A row for each target of each comparison. The columns that miss it are named. */
function summary(suites) {
  const rows = comparisonsOf(suites).flatMap(({ title, sides, columns }) =>
    [...new Set(columns.flatMap(({ target }) => target ?? []))].map((target) => {
      const judged = columns.filter((column) => column.target === target);
      const ratios = judged.map((column) => ratioOf(sides, column));
      const missed = judged.filter((column) => verdictOf(sides, column) !== "met").map((column) => column.title);
      const which = missed.length < judged.length ? `: ${missed.join("; ")}` : "";
      return [
        title,
        [...new Set(judged.map(({ baseline = sides[0] }) => baseline))].join(", "),
        [...new Set([Math.min(...ratios), Math.max(...ratios)].map(times))].join(" to "),
        `${target}x`,
        missed.length > 0 ? `**MISSED**${which}` : "met",
      ];
    }),
  );
  return markdown([["Work", "Against", "Heddle", "Target", "Verdict"], ...rows]);
}

/** The first side is the code without any library, so it is no rival. */
function losses(suites) {
  const rows = comparisonsOf(suites).flatMap(({ title, sides, columns }) =>
    columns.flatMap((column) =>
      sides
        .slice(1)
        .map((side) => [side, ratioOf(sides, { ...column, baseline: side })])
        .filter(([, ratio]) => ratio > 1)
        .map(([side, ratio]) => [`${title}: ${column.title}`, side, times(ratio)]),
    ),
  );
  return rows.length > 0 ? markdown([["Work", "Faster side", "Heddle takes"], ...rows]) : "No rival was faster.";
}

function machine(suites) {
  const machines = [...new Set(suites.map(([, run]) => run.machine))];
  const namesOn = (one) => suites.flatMap(([name, run]) => (run.machine === one ? name : [])).join(", ");
  return machines.map((one) => `Measured on ${one}${machines.length > 1 ? ` (${namesOn(one)})` : ""}.`).join("\n");
}
