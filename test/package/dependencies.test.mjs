// In a checkout the development dependencies are there too, and would hide a package that an installed Heddle lacks.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readFiles, repository } from "../support/files.mjs";

test("the built code loads only packages that package.json gives its users", () => {
  const manifest = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
  const declared = [manifest.name, ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })];
  const loaded = Object.entries(readFiles(path.join(repository, "dist")))
    .filter(([name]) => /\.m?js$/.test(name))
    .flatMap(([, text]) => [
      ...text.matchAll(/(?:\brequire\(|\bimport\(|^import .*from )"((?:@[\w-]+\/)?\w[\w:.-]*)/gm),
    ])
    .map(([, name]) => name);
  assert.ok(loaded.includes("unplugin"), "The search does not find what is known to be loaded");
  assert.equal([...new Set(loaded.filter((name) => !isBuiltin(name) && !declared.includes(name)))], []);
});

test.run();
