import path from "node:path";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { node, succeed } from "../support/process.mjs";

const PROGRAM = `import { Lock } from "heddle/concurrency"; import { Retry } from "heddle/resilience";
  let tries = 0;
  class Job { @Retry @Lock("write") async run() { if (++tries < 2) throw new Error("again"); return tries; } }
  void new Job().run().then(console.log);`;

test("the services run in a bundle that is an ES module", async () => {
  const cwd = mustBuild(PROGRAM).write();
  buildSync({
    entryPoints: [path.join(cwd, "dist/main.js")],
    outfile: path.join(cwd, "app.mjs"),
    bundle: true,
    platform: "node",
    format: "esm",
  });
  assert.is(await succeed(node(["app.mjs"], { cwd })), "2\n");
});

test("the services resolve for a project that reads no exports map", async () => {
  const compilerOptions = { module: "commonjs", moduleResolution: "node10", ignoreDeprecations: "6.0" };
  assert.is(await succeed(mustBuild(PROGRAM, { mode: "cjs-legacy", compilerOptions }).run()), "2\n");
});

test.run();
