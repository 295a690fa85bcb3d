import fs from "node:fs";
import path from "node:path";
import { loadNative } from "../../native/index.js";
import { installedVersion, loadCompiler } from "../compiler.js";
import { type Command, type Outcome, systemFor, type Terminal } from "./command.js";
import type { Tsc } from "./internals.js";

const BUILD_FLAG = /^--?(b|build)$/i;
const PROJECT_FLAG = /^--?(p|project)$/i;

const OPTIONS: Command["options"] = [
  ["-p, --project PATH", "The tsconfig, or its folder. By default the nearest tsconfig.json"],
  ["-b, --build [PATH...]", "Take these projects, after the projects that they refer to"],
  ["-w, --watch", "Run again whenever a file changes"],
  ["-i, --incremental", "Keep what the next run can reuse"],
  ["--pretty false", "Print diagnostics with no colour or source lines"],
];

export const build: Command = {
  summary: "Compile and weave the project",
  usage: "[options]",
  options: OPTIONS,
  examples: [
    ["heddle build", "Build the project of the nearest tsconfig.json"],
    ["heddle build --watch", "Build again after each edit"],
    ["heddle build -b packages/app", "Build a project, and first those that it refers to"],
  ],
  note: "tsc's other flags work too: see heddle build --all. Diagnostics and exit codes are those of tsc.",
  run: compile,
};

export const check: Command = {
  summary: "Report type, wiring and pointcut errors without writing output",
  usage: "[options]",
  options: OPTIONS,
  examples: [
    ["heddle check", "Find every error that a build would"],
    ["heddle check -p tsconfig.test.json", "Check another project"],
  ],
  note: "This is heddle build --noEmit.",
  run: (args, terminal) => compile([...args, "--noEmit"], terminal),
};

function compile(args: readonly string[], terminal: Terminal): Outcome {
  const isSolution = args.some((argument) => BUILD_FLAG.test(argument));
  const rest = args.filter((argument) => !BUILD_FLAG.test(argument));
  const home = projectFolder(args, terminal.folder);
  terminal.progress.show(args.includes("--noEmit") ? "Checking" : "Building");
  const native = loadNative(home);
  // Each route is loaded only when it is taken: start-up is much of a native build's time.
  if (native) {
    const { buildNatively }: typeof import("./native/index.js") = require("./native/index.js");
    return buildNatively(native, home, terminal, rest, isSolution);
  }
  const { buildProject }: typeof import("./build-project.js") = require("./build-project.js");
  const { buildSolution }: typeof import("./build-solution.js") = require("./build-solution.js");
  const ts = loadCompiler(home) as Tsc;
  return (isSolution ? buildSolution : buildProject)(ts, systemFor(ts, terminal), rest, terminal.progress);
}

/** Names the compiler that would build a project in this folder. */
export function compilerIn(folder: string): string {
  const native = loadNative(folder);
  if (native) return `TypeScript ${native.version} (the project's, native)`;
  const { version } = loadCompiler(folder);
  return `TypeScript ${version} (${installedVersion(folder) === version ? "the project's" : "Heddle's own"})`;
}

/** The project chooses the compiler, so this much must be read before there is a compiler to read the arguments. */
function projectFolder(args: readonly string[], current: string): string {
  const flag = args.findIndex((argument) => PROJECT_FLAG.test(argument) || BUILD_FLAG.test(argument));
  const candidates = flag < 0 ? [] : args.slice(flag + 1).map((argument) => path.resolve(current, argument));
  const named = candidates.find((candidate) => fs.existsSync(candidate)) ?? current;
  return fs.statSync(named).isDirectory() ? named : path.dirname(named);
}
