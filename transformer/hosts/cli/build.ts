import fs from "node:fs";
import path from "node:path";
import { loadCompiler } from "../compiler.js";
import { buildProject } from "./build-project.js";
import { buildSolution } from "./build-solution.js";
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
  note: "tsc's other flags work too: see heddle build --all. Diagnostics and exit codes are those of tsc.",
  run: compile,
};

export const check: Command = {
  summary: "Report type, wiring and pointcut errors without writing output",
  usage: "[options]",
  options: OPTIONS,
  note: "This is heddle build --noEmit.",
  run: (args, terminal) => compile([...args, "--noEmit"], terminal),
};

function compile(args: readonly string[], terminal: Terminal): Outcome {
  const isSolution = args.some((argument) => BUILD_FLAG.test(argument));
  const rest = args.filter((argument) => !BUILD_FLAG.test(argument));
  const ts = loadCompiler(projectFolder(args, terminal.folder)) as Tsc;
  return (isSolution ? buildSolution : buildProject)(ts, systemFor(ts, terminal), rest);
}

/** The project chooses the compiler, so this much must be read before there is a compiler to read the arguments. */
function projectFolder(args: readonly string[], current: string): string {
  const flag = args.findIndex((argument) => PROJECT_FLAG.test(argument) || BUILD_FLAG.test(argument));
  const candidates = flag < 0 ? [] : args.slice(flag + 1).map((argument) => path.resolve(current, argument));
  const named = candidates.find((candidate) => fs.existsSync(candidate)) ?? current;
  return fs.statSync(named).isDirectory() ? named : path.dirname(named);
}
