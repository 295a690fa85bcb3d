// Writes the tables of codes in docs/errors.md from the built catalogue. With --check, only says whether the page is current.
import fs from "node:fs";
import { format, resolveConfig } from "prettier";
import { CATALOGUE } from "../dist/transformer/diagnostics/catalogue.js";

const page = new URL("../docs/errors.md", import.meta.url);
const TOPICS = {
  7700: "Options and markers",
  7701: "Beans and containers",
  7702: "Pointcuts",
  7703: "Advice",
  7704: "Interceptors and rules",
};

const sections = new Map();
for (const { code, severity, summary } of Object.values(CATALOGUE).toSorted((a, b) => a.code - b.code)) {
  const topic = TOPICS[Math.floor(code / 100)];
  if (!topic) throw new Error(`TS${code} has no topic. Add one to TOPICS in scripts/errors-page.mjs.`);
  const above = sections.get(topic) ?? `## ${topic}\n\n| Code | Kind | Meaning |\n|-|-|-|\n`;
  sections.set(topic, `${above}| TS${code} | ${severity} | ${summary.replaceAll("|", "\\|")} |\n`);
}

const before = fs.readFileSync(page, "utf8");
const tables = /(?<=^<!-- catalogue.*\n)[^]*?(?=^<!-- end -->)/m;
if (!tables.test(before)) throw new Error("docs/errors.md lacks the comments that enclose the catalogue.");
const markdown = before.replace(tables, () => `\n${[...sections.values()].join("\n")}\n`);
const text = await format(markdown, { ...(await resolveConfig(page)), parser: "markdown" });

if (!process.argv.includes("--check")) fs.writeFileSync(page, text);
else if (before !== text) {
  console.error("docs/errors.md is out of date. Run: npm run docs");
  process.exitCode = 1;
}
