// Holds the manual's lists to what the code has.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DESIGNATORS } from "../../dist/transformer/pointcut/parse.js";
import { repository } from "../support/files.mjs";
import { node } from "../support/process.mjs";
import { manual, read } from "./pages.mjs";

const sourcesIn = (folder) =>
  fs
    .readdirSync(path.join(repository, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);

function assertHasAll(text, parts) {
  assert.ok(parts.length > 0, "Nothing was found to look for");
  assert.equal(
    parts.filter((part) => !text.includes(part)),
    [],
  );
}

test("the README links to every page", () => {
  assertHasAll(
    read("README.md"),
    manual.map((page) => `(${page})`),
  );
});

test("docs/errors.md lists what the catalogue holds", async () => {
  const { ok, output } = await node(["scripts/errors-page.mjs", "--check"], { cwd: repository });
  assert.ok(ok, output);
});

test("docs/errors.md quotes messages that the runtime has", () => {
  const [, table] = /^\| The message holds.*\n([^]*?)\n\n/m.exec(read("docs/errors.md"));
  const quotes = table.split("\n").flatMap((row) => row.split("|")[1].match(/(?<=`)\w[^`]*(?=`)/g) ?? []);
  assertHasAll(sourcesIn("runtime").map(read).join("\n"), quotes);
});

test("docs/errors.md names the error classes that the services export", () => {
  const entries = sourcesIn("services").filter((name) => /^services\/\w+\/index\.ts$/.test(name));
  const classes = entries.flatMap((entry) => read(entry).match(/\b[A-Z]\w+Error\b/g) ?? []);
  assertHasAll(read("docs/errors.md"), classes);
});

test("docs/pointcuts.md has every designator", () => {
  assertHasAll(
    read("docs/pointcuts.md"),
    DESIGNATORS.map((name) => `\`${name}(`),
  );
});

test("docs/architecture.md names every folder of sources", () => {
  const folders = new Set(["transformer", "runtime", "services"].flatMap(sourcesIn).map(path.posix.dirname));
  assertHasAll(
    read("docs/architecture.md"),
    [...folders].map((folder) => `${path.posix.basename(folder)}/\``),
  );
});

test.run();
