// Builds that reuse earlier work. The command and tspc share the code under test, so these run in this process.
import { createRequire } from "node:module";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { installed } from "../libraries/kit.mjs";
import {
  cleanBuild,
  edit,
  eventually,
  heddle,
  latestRound,
  leanProject,
  resultOf,
  setSources,
} from "../support/command.mjs";
import { readFiles } from "../support/files.mjs";
import { seeded, seeds } from "../support/random.mjs";
import { aspect, count, ERROR, TILL, WARNING } from "./programs.mjs";
import { randomEdits } from "./random-edits.mjs";

const require = createRequire(import.meta.url);
const emitted = ({ output }) => [...output.matchAll(/^TSFILE: .*\/(\w+)\.js$/gm)].map(([, name]) => name).toSorted();

for (const [index, typescript] of ["typescript", "typescript5"].entries()) {
  const test = suite(`rebuilds with ${typescript}`);
  const create = (sources, compilerOptions) => leanProject({ ...TILL, ...sources }, { typescript, compilerOptions });

  for (const flag of ["--incremental", "-b"]) {
    test(`${flag} emits only the files whose weaving changed`, () => {
      const folder = create({}, { incremental: true, declaration: true });
      const build = (sources) => {
        edit(folder, sources);
        return emitted(heddle(folder, "build", flag, "--listEmittedFiles"));
      };
      assert.equal(build({}), ["apart", "main", "till", "trace"]);
      assert.equal(build({ "src/trace.ts": `// Moved down.\n${aspect("Till.open", "a longer body")}` }), ["trace"]);
      assert.equal(build({ "src/trace.ts": aspect("Till.shut") }), ["till", "trace"]);
      assert.equal(build({}), []);
    });

    test(`${flag} repeats errors and warnings once a run, until they are mended in another file`, () => {
      const folder = create({}, { incremental: true });
      for (const [pointcut, pattern, source] of [
        ["Drawer.open", ERROR, "export class Drawer { open() {} }"],
        ["Drawer.none*", WARNING, "export class Drawer { none() {} }"],
      ]) {
        edit(folder, { "src/trace.ts": aspect(pointcut) });
        for (const { status, output } of [heddle(folder, "build", flag), heddle(folder, "build", flag)]) {
          assert.is(count(output, pattern), 1, output);
          assert.is(status === 0, pattern === WARNING);
        }
        edit(folder, { "src/drawer.ts": source });
        assert.equal(heddle(folder, "build", flag), { status: 0, output: "" });
      }
      assert.match(heddle(folder, "build", "-b", "--verbose").output, "is up to date");
    });
  }

  test("-b weaves a project that plain tsc has just built", () => {
    const ts = require(typescript);
    for (const incremental of [true, false]) {
      const folder = create({}, { incremental });
      assert.is(ts.createSolutionBuilder(ts.createSolutionBuilderHost(), [folder], {}).build(), 0);
      assert.not.match(readFiles(`${folder}/dist`)["till.js"], "Trace");
      heddle(folder, "build", "-b");
      assert.match(readFiles(`${folder}/dist`)["till.js"], "Trace");
    }
  });

  test("an error shows once and stops the output however the compiler is asked", () => {
    const folder = create({ "src/trace.ts": aspect("Tilll.open") });
    for (const flags of ["--noEmit", "--noEmitOnError", "--noEmitOnError --incremental --noCheck", "-b --noEmit"]) {
      const { status, output } = heddle(folder, "build", ...flags.split(" "));
      assert.is.not(status, 0, flags);
      assert.is(count(output, ERROR), 1, output);
    }
    assert.equal(readFiles(`${folder}/dist`), {});
  });

  test("--watch follows a library of which only the manifest changes", async () => {
    const tracer = (pointcut) => installed("tracer", { "src/index.ts": aspect(pointcut) });
    const folder = create({ ...tracer("never"), "src/trace.ts": `import "tracer";` });
    const watcher = heddle(folder, "build", "--watch");
    try {
      assert.not.match(readFiles(`${folder}/dist`)["till.js"], "Trace");
      edit(folder, tracer("open"));
      await eventually(() => assert.match(readFiles(`${folder}/dist`)["till.js"], "Trace"));
    } finally {
      watcher.status.close();
    }
  });

  for (const seed of seeds(2).filter((one) => one % 2 === index)) {
    test(`after each random edit, every kind of rebuild equals a clean build (seed ${seed})`, async () => {
      const settings = { typescript, compilerOptions: { incremental: true, sourceMap: true, declaration: index > 0 } };
      const [incremental, solution, watched] = Array.from({ length: 3 }, () => leanProject({}, settings));
      let watcher;
      try {
        for (const [change, sources] of randomEdits(seeded(seed))) {
          for (const folder of [incremental, solution, watched]) setSources(folder, sources);
          watcher ??= heddle(watched, "build", "--watch", ...(index > 0 ? ["-b"] : []));
          const clean = cleanBuild(sources, settings);
          assert.match(clean.files["till.js"], "Capping");
          assert.equal(resultOf(incremental, heddle(incremental, "build").output), clean, `--incremental: ${change}`);
          assert.equal(resultOf(solution, heddle(solution, "build", "-b").output), clean, `-b: ${change}`);
          await eventually(() => assert.equal(resultOf(watched, latestRound(watcher)), clean, `--watch: ${change}`));
        }
      } finally {
        watcher?.status.close();
      }
    });
  }

  test.run();
}
