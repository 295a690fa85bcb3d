// Builds a folder of examples/ with tspc, against this checkout, and runs it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const examples = path.join(root, "examples");
const names = fs.readdirSync(examples).filter((one) => fs.existsSync(path.join(examples, one, "tsconfig.json")));
const [name, entry = "dist/main.js"] = process.argv.slice(2);
if (!names.includes(name)) {
  console.error(`Usage: node scripts/example.mjs ${names.join("|")} [file to run]`);
  process.exit(2);
}

if (name === "http-service") await import("./databases.mjs");

// Made anew each time, because the checkout may have moved.
const link = path.join(examples, "node_modules/heddle");
fs.mkdirSync(path.dirname(link), { recursive: true });
if (fs.lstatSync(link, { throwIfNoEntry: false })) fs.unlinkSync(link);
fs.symlinkSync(root, link, "junction");

for (const args of [[path.join(root, "node_modules/ts-patch/bin/tspc.js")], ["--enable-source-maps", entry]]) {
  const { status } = spawnSync(process.execPath, args, { cwd: path.join(examples, name), stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
