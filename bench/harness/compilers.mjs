// Runs real compilers on a project, each side in a folder and a process of its own.
import { ok, strictEqual } from "node:assert";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { linkPackage, repository, temporaryFolder, writeFiles } from "../../test/support/files.mjs";
import { projectFiles } from "../../test/support/project.mjs";
import { env } from "./programs.mjs";

const TSPC = [path.join(repository, "node_modules/ts-patch/bin/tspc.js")];

/** The sides of each comparison, the baseline first. */
export const ROUTES = {
  tspc: [
    { name: "tspc, no plugin", typescript: "typescript", command: TSPC },
    { name: "Heddle", typescript: "typescript", command: TSPC, weaves: true },
  ],
  native: [
    { name: "tsc 7", typescript: "typescript7", command: ["node_modules/typescript/bin/tsc"] },
    {
      name: "Heddle",
      typescript: "typescript7",
      command: ["node_modules/heddle/dist/transformer/hosts/cli/bin.js", "build"],
      weaves: true,
    },
  ],
};

export function install({ sources, compilerOptions }, { typescript, weaves }) {
  const folder = temporaryFolder();
  writeFiles(folder, projectFiles(sources, { mode: "cjs-standard", compilerOptions, plugin: weaves ? {} : false }));
  writeFiles(folder, {
    "peak.cjs": `process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));`,
  });
  linkPackage(folder, "heddle", repository);
  linkPackage(folder, "typescript", path.join(repository, "node_modules", typescript));
  return folder;
}

/** For each side, the least `seconds` of its clean builds, and the least peak `megabytes` of its Node process. */
export function fastestBuilds(project, sides, rounds) {
  const folders = sides.map((side) => install(project, side));
  const runs = Array.from({ length: rounds }, () => sides.map((side, index) => build(project, side, folders[index])));
  const least = (key) => sides.map((_, index) => Math.min(...runs.map((run) => run[index][key])));
  return { seconds: least("seconds"), megabytes: least("megabytes") };
}

function build(project, side, cwd) {
  fs.rmSync(path.join(cwd, "dist"), { recursive: true, force: true });
  const begun = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", "./peak.cjs", ...side.command], {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - begun) / 1000;
  const [, stdout, stderr, kilobytes] = output;
  ok(status === 0 && stdout === "", `${side.name} did not build cleanly:\n${stdout}${stderr}`);
  checkOutput(project.prints, side, cwd);
  return { seconds, megabytes: Number(kilobytes) / 1024 };
}

/** A program with a container cannot run unwoven, so it has no `plain` to print. */
export function checkOutput({ woven, plain }, { weaves }, cwd) {
  const expected = weaves ? woven : plain;
  if (expected === undefined) ok(fs.readFileSync(path.join(cwd, "dist/main.js"), "utf8").includes("createContainer"));
  else strictEqual(execFileSync(process.execPath, ["dist/main.js"], { cwd, env, encoding: "utf8" }), expected);
}
