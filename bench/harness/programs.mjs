// Turns the TypeScript of one side into a folder whose dist/main.js is ready to run.
import fs from "node:fs";
import path from "node:path";
import { mustBuild, typescript as ts } from "../../test/support/build.mjs";
import { repository, temporaryFolder, writeFiles } from "../../test/support/files.mjs";
import { MODES } from "../../test/support/project.mjs";

/** `sources` are the files of src/, by name. Only Heddle's side goes through Heddle. */
export function compile(side, sources, mode = "esm-standard", settings = {}) {
  const files = Object.entries(sources);
  if (side === "Heddle")
    return mustBuild(Object.fromEntries(files.map(([name, text]) => [`src/${name}`, text])), {
      mode,
      ...settings,
    }).write();

  const { type } = MODES[mode];
  const compilerOptions = {
    target: "es2022",
    module: type === "module" ? "es2022" : "commonjs",
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const folder = temporaryFolder();
  writeFiles(folder, { "package.json": { type } });
  for (const [name, text] of files)
    writeFiles(folder, { [`dist/${name.replace(/ts$/, "js")}`]: ts.transpile(text, compilerOptions) });
  fs.symlinkSync(path.join(repository, "bench/node_modules"), path.join(folder, "node_modules"), "junction");
  return folder;
}

/** The text that `write` gives for 0, 1, 2 and so on. */
export function repeat(count, write, separator = "\n") {
  return Array.from({ length: count }, (_, index) => write(index)).join(separator);
}

/** Options or extra certificates would add the same time to every side, and so shrink every ratio. */
export const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
