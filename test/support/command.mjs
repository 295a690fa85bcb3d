// Runs the heddle command in this process, on projects on disk. It costs a tenth of starting a compiler.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { main } from "../../dist/transformer/hosts/cli/main.js";
import { linkPackage, readFiles, repository, temporaryFolder, writeFiles } from "./files.mjs";
import { projectFiles } from "./project.mjs";

/** Options under which a build has little to parse. */
export const LEAN = { types: [], lib: ["es2015"] };

/** A folder with these files, in which `heddle` is this package and `typescript` is one of this repository's. */
export function folderWith(files, typescript = "typescript") {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  linkPackage(folder, "heddle", repository);
  linkPackage(folder, "typescript", path.join(repository, "node_modules", typescript));
  return folder;
}

/** Takes the settings of `projectFiles`, and `typescript`. */
export function leanProject(sources, { typescript, compilerOptions, ...settings } = {}) {
  return folderWith(
    projectFiles(sources, { ...settings, compilerOptions: { ...LEAN, ...compilerOptions } }),
    typescript,
  );
}

/** `status` is the exit code or, with `--watch`, the watcher. `output` then keeps growing. */
export function heddle(folder, ...args) {
  const run = { output: "" };
  const write = (text) => void (run.output += text);
  const plain = ["build", "check"].includes(args[0]) && !args.includes("--pretty") ? ["--pretty", "false"] : [];
  run.status = main([...args, ...plain], { folder, write, writeError: write });
  return run;
}

/** As `heddle` with `--watch`, for a script of an installed project. */
export function spawnWatcher({ folder, modules, env }, script, ...args) {
  const options = { cwd: folder, env: { ...process.env, ...env }, timeout: 300_000 };
  const child = spawn(process.execPath, [path.join(modules, script), ...args, "--watch", "--pretty", "false"], options);
  const run = { output: "", status: { close: () => child.kill() } };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (run.output += text));
  return run;
}

/** What a watcher printed in its latest round, or nothing while that round is under way. */
export function latestRound({ output }) {
  const round = output.split(/Starting .*compilation.*\n/).at(-1);
  return round.includes("Watching for file changes") ? round : undefined;
}

/** Repeats `check` until it stops throwing. A watcher may take more than one round to see all of an edit. */
export async function eventually(check, deadline = Date.now() + 45_000) {
  try {
    return await check();
  } catch (error) {
    if (Date.now() > deadline) throw error;
    await setTimeout(50);
    return eventually(check, deadline);
  }
}

/** `-b` goes by timestamps, and the file system's clock may not have moved since the last build. */
export function edit(folder, files) {
  writeFiles(folder, files);
  const time = new Date(Date.now() + 2);
  for (const name of Object.keys(files)) fs.utimesSync(path.join(folder, name), time, time);
}

/** Makes src/ hold exactly `sources`, touching only the files that differ. */
export function setSources(folder, sources) {
  const before = readFiles(path.join(folder, "src"));
  for (const name of Object.keys(before)) {
    if (!(`src/${name}` in sources)) fs.rmSync(path.join(folder, "src", name));
  }
  const changed = Object.entries(sources).filter(([name, text]) => before[name.slice("src/".length)] !== text);
  edit(folder, Object.fromEntries(changed));
}

/** A build's diagnostics and output files. tsc leaves a deleted source's output behind, so that does not count. */
export function resultOf(folder, output) {
  const hasSource = (name) => fs.existsSync(path.join(folder, "src", name.replace(/\.(js|d\.ts)(\.map)?$/, ".ts")));
  return {
    diagnostics: (output.match(/^.*(error|warning) TS\d+:.*(\n {2}.*)*/gm) ?? []).toSorted(),
    files: Object.fromEntries(Object.entries(readFiles(path.join(folder, "dist"))).filter(([name]) => hasSource(name))),
  };
}

export function cleanBuild(sources, settings) {
  const folder = leanProject(sources, settings);
  return resultOf(folder, heddle(folder, "build").output);
}
