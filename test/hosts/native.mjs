// Runs heddle and tsc as processes, in projects whose `typescript` is 7.1.
import path from "node:path";
import { leanProject } from "../support/command.mjs";
import { repository } from "../support/files.mjs";
import { node, succeed } from "../support/process.mjs";
import { words } from "./programs.mjs";

export const BIN = path.join(repository, "dist/transformer/hosts/cli/bin.js");

export const nativeProject = (sources, settings) => leanProject(sources, { ...settings, typescript: "typescript7" });

async function run(script, cwd, line) {
  const { status, output } = await node([script, ...line.split(" ").filter(Boolean)], { cwd });
  return { status, output };
}

export const heddle = (folder, line) => run(BIN, folder, line);

export const tsc = (folder, line = "") => run(path.join(repository, "node_modules/typescript7/bin/tsc"), folder, line);

/** What the built program prints, on one line. */
export const printed = async (folder, ...flags) =>
  words(await succeed(node([...flags, "dist/main.js"], { cwd: folder })));
