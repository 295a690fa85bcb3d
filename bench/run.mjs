// A side whose results are wrong fails the run; a missed target is printed as such.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { parseArgs } from "node:util";
import { Choice } from "./harness/choice.mjs";
import { captionOf, toTable } from "./harness/table.mjs";

const USAGE = "npm run bench -- [SUITE...] [--write | --quick --only TEXT...]";
const folder = new URL(".", import.meta.url);
const known = fs.readdirSync(new URL("suites", folder)).map((file) => file.replace(/\.mjs$/, ""));
const { values: options, positionals: asked } = readArguments();
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) refuse(`There is no suite ${unknown.join(" or ")}. The suites are ${known.join(", ")}.`);
if (options.write && (options.quick || options.only)) refuse("--write needs whole suites, so no --quick or --only.");
const names = asked.length > 0 ? asked : known;

installPeers();
// Loaded only now, since it needs the chart's library.
const page = options.write && (await import("./harness/page.mjs"));
const obstacle = page && page.obstacleTo(names);
if (obstacle) refuse(obstacle);

const machine = `Node ${process.versions.node}, ${os.type()} ${os.arch()}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
console.log(machine);
let measured = 0;
for (const name of names) {
  const { default: suite } = await import(`./suites/${name}.mjs`);
  const begun = performance.now();
  const comparisons = [];
  for await (const comparison of suite(new Choice(options))) {
    if (comparison.columns.length === 0) continue;
    comparisons.push(comparison);
    console.log(`\n${captionOf(comparison)}\n\n${toTable(comparison)}`);
  }
  measured += comparisons.length;
  if (page) await page.record(name, { machine, comparisons });
  if (comparisons.length > 0)
    console.log(`\nThe suite ${name} took ${Math.round((performance.now() - begun) / 1000)} s.`);
}
if (measured === 0)
  refuse(`No title in ${names.join(", ")} has ${options.only?.map((text) => `"${text}"`).join(" and ")}.`);

function readArguments() {
  const flag = { type: "boolean" };
  try {
    return parseArgs({
      allowPositionals: true,
      options: { write: flag, quick: flag, only: { type: "string", multiple: true } },
    });
  } catch (error) {
    return refuse(`${error.message}\nUsage: ${USAGE}`);
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function installPeers() {
  const { dependencies } = JSON.parse(fs.readFileSync(new URL("package.json", folder), "utf8"));
  if (Object.keys(dependencies).every((name) => fs.existsSync(new URL(`node_modules/${name}`, folder)))) return;
  const command = "npm ci --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
