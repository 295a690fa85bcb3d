// A new process that loads its library and classes, and makes every singleton.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { writeFiles } from "../../test/support/files.mjs";
import { containerSides } from "../harness/containers.mjs";
import { compile, env } from "../harness/programs.mjs";

const SIZE = 1000;
const ROUNDS = 15;
const SHARED = SIZE - 1;

/** A binary tree whose every class also needs one shared class, which a container must make only once. */
const needsOf = (i) => (i === SHARED ? [] : [...[2 * i + 1, 2 * i + 2].filter((need) => need < SHARED), SHARED]);

const sides = containerSides({
  size: SIZE,
  needsOf,
  isAsync: true,
  prelude: "export const made = { count: 0 };",
  body: "made.count++;",
  use: `const isWired = resolve().s1.s${SHARED} instanceof classes.S${SHARED};
    (globalThis as any).report({ made: classes.made.count, isWired });`,
});

const launcher = (load) => `
  const start = process.hrtime.bigint();
  globalThis.report = (outcome) => {
    const ms = Number(process.hrtime.bigint() - start) / 1e6;
    require("node:fs").writeSync(1, JSON.stringify({ ms, outcome }));
  };
  ${load}("./dist/main.js");`;

const titleOf = (format) => `Cold start with ${SIZE.toLocaleString("en")} singletons, as ${format}`;

export default async function* start(choice) {
  const chosen = choice.sides(sides).map(([side]) => side);
  if (choice.has(titleOf("ES modules"))) yield compare("ES modules", "esm-standard", "import", chosen);
  if (choice.has(titleOf("CommonJS"))) yield compare("CommonJS", "cjs-standard", "require", ["By hand", "Heddle"]);
}

function compare(format, mode, load, names) {
  const folders = names.map((side) => compile(side, sides[side], mode));
  for (const folder of folders) writeFiles(folder, { "launch.cjs": launcher(load) });
  const rounds = Array.from({ length: ROUNDS }, () => names.map((side, index) => launch(side, folders[index])));
  const fastest = (key) => names.map((_, index) => Math.min(...rounds.map((round) => round[index][key])));
  return {
    title: titleOf(format),
    sides: names,
    columns: [
      { title: "ms, whole process", values: fastest("whole"), target: 1.3 },
      { title: "ms, from the first import", values: fastest("fromImport") },
    ],
  };
}

function launch(side, cwd) {
  const begun = performance.now();
  const printed = execFileSync(process.execPath, ["launch.cjs"], { cwd, env, encoding: "utf8" });
  const whole = performance.now() - begun;
  const { ms, outcome } = JSON.parse(printed);
  deepStrictEqual({ side, outcome }, { side, outcome: { made: SIZE, isWired: true } });
  return { whole, fromImport: ms };
}
