// npm run bench [-- SUITE... --quick --only TEXT].
// A side whose results are wrong fails the run; a missed target is printed as such.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { parseArgs } from "node:util";
import { Choice } from "./harness/choice.mjs";
import { captionOf, toTable } from "./harness/table.mjs";

const folder = new URL(".", import.meta.url);
const known = fs.readdirSync(new URL("suites", folder)).map((file) => file.replace(/\.mjs$/, ""));
const { values, positionals: asked } = parseArgs({
  allowPositionals: true,
  options: { quick: { type: "boolean" }, only: { type: "string", multiple: true } },
});
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no suite ${unknown.join(" or ")}. The suites are ${known.join(", ")}.`);
  process.exit(2);
}

installPeers();
console.log(
  `Node ${process.version}, ${os.type()} ${os.arch()}, ${os.availableParallelism()} x ${os.cpus()[0]?.model}`,
);
for (const name of asked.length > 0 ? asked : known) {
  const { default: suite } = await import(`./suites/${name}.mjs`);
  for await (const comparison of suite(new Choice(values)))
    if (comparison.columns.length > 0) console.log(`\n${captionOf(comparison)}\n\n${toTable(comparison)}`);
}

function installPeers() {
  const { dependencies } = JSON.parse(fs.readFileSync(new URL("package.json", folder), "utf8"));
  if (Object.keys(dependencies).every((name) => fs.existsSync(new URL(`node_modules/${name}`, folder)))) return;
  const command = "npm ci --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
