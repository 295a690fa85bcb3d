import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

let scratch;

/** A new empty folder, removed when the process ends. */
export function temporaryFolder() {
  if (!scratch) {
    scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "heddle-test-")));
    process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(path.join(scratch, "t"));
}

/** Strings and buffers are written as they are, anything else as JSON. */
export function contentOf(value) {
  return typeof value === "string" || Buffer.isBuffer(value) ? value : JSON.stringify(value, null, 2);
}

export function writeFiles(folder, files) {
  for (const [name, value] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contentOf(value));
  }
}

/** The text of every file under `folder`, by relative path with forward slashes. */
export function readFiles(folder) {
  if (!fs.existsSync(folder)) return {};
  return Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .toSorted()
      .map((name) => [name.replaceAll("\\", "/"), fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

/** Makes the folder `target` the package `name` of the project in `folder`. */
export function linkPackage(folder, name, target) {
  const link = path.join(folder, "node_modules", name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(target, link, "junction");
}
