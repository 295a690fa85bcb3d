// The chart of docs/performance.md: Heddle beside the other libraries. They differ a thousandfold, so the axes are
// logarithmic, and the marks are dots, since the length of a bar would mean nothing.
import * as echarts from "echarts";
import { figure } from "./table.mjs";

/** `comparison` and `column` are the starts of titles. */
const PANELS = [
  {
    title: "Around advice, 50 classes in turn",
    unit: "ns",
    suite: "advice",
    comparison: "Advice, the",
    column: "Around",
  },
  { title: "A tree of 15 transients", unit: "ns", suite: "transients", comparison: "A tree", column: "ns" },
  { title: "A request scope with 5 beans", unit: "ns", suite: "requests", comparison: "A request", column: "Peers" },
  { title: "Cold start with 1,000 singletons", unit: "ms", suite: "start", comparison: "Cold", column: "ms, whole" },
];
const [WIDTH, HEIGHT, FOOT] = [460, 250, 30];
/** The chart brings its own background, since an image cannot know the colour of the page. */
const COLOURS = { paper: "#f6f8fa", ink: "#1f2328", others: "#59636e", ours: "#0b5cd5", rule: "#d8dee4" };

/** An SVG of the panels whose suites have been measured. */
export function drawChart(suites) {
  const panels = PANELS.filter(({ suite }) => suites[suite]).map((panel, index) =>
    optionsOf(panel, rowsOf(panel, suites[panel.suite]), index),
  );
  const height = Math.ceil(panels.length / 2) * HEIGHT + FOOT;
  const chart = echarts.init(null, null, { renderer: "svg", ssr: true, width: 2 * WIDTH, height });
  const all = (part) => panels.map((panel) => panel[part]);
  const foot = { text: "Left is faster. The axes are logarithmic.", left: 12, bottom: 8 };
  chart.setOption({
    animation: false,
    backgroundColor: COLOURS.paper,
    textStyle: { fontFamily: "sans-serif" },
    title: [...all("title"), { ...foot, textStyle: { color: COLOURS.others, fontSize: 12, fontWeight: "normal" } }],
    ...Object.fromEntries(["grid", "xAxis", "yAxis", "series"].map((part) => [part, all(part)])),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}

function rowsOf({ suite, comparison, column }, { comparisons }) {
  const found = comparisons.find(({ title }) => title.startsWith(comparison));
  const values = found?.columns.find(({ title }) => title.startsWith(column))?.values;
  if (!values) throw new Error(`The chart wants "${comparison}: ${column}", which the suite ${suite} does not give.`);
  return found.sides.map((side, index) => ({ side, value: values[index] })).toSorted((a, b) => a.value - b.value);
}

function optionsOf({ title, unit }, rows, index) {
  const [left, top] = [(index % 2) * WIDTH, Math.floor(index / 2) * HEIGHT];
  const styleOf = (side) =>
    side === "Heddle" ? { color: COLOURS.ours, fontWeight: "bold" } : { color: COLOURS.others, fontWeight: "normal" };
  return {
    title: { text: title, left: left + 12, top: top + 12, textStyle: { color: COLOURS.ink, fontSize: 15 } },
    grid: { left: left + 178, top: top + 44, width: WIDTH - 275, height: HEIGHT - 56, outerBoundsMode: "none" },
    xAxis: { gridIndex: index, type: "log", show: false, min: rows[0].value / 1.3, max: rows.at(-1).value },
    yAxis: {
      gridIndex: index,
      type: "category",
      inverse: true,
      data: rows.map(({ side }) => ({ value: side, textStyle: styleOf(side) })),
      axisLabel: { interval: 0, fontSize: 13, margin: 14 },
      axisLine: { show: false },
      axisTick: { show: false },
    },
    series: {
      type: "scatter",
      xAxisIndex: index,
      yAxisIndex: index,
      symbolSize: 11,
      clip: false,
      data: rows.map(({ side, value }) => ({
        value: [value, side],
        itemStyle: { color: styleOf(side).color, opacity: 1 },
        label: { show: true, position: "right", fontSize: 13, formatter: `${figure(value)} ${unit}`, ...styleOf(side) },
      })),
      markLine: {
        symbol: "none",
        label: { show: false },
        lineStyle: { color: COLOURS.rule, type: "solid" },
        z: 0,
        data: rows.map(({ side, value }) => [{ coord: [rows[0].value / 1.3, side] }, { coord: [value, side] }]),
      },
    },
  };
}
