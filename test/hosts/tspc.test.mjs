// What only real tspc processes and the packed package can show. rebuilds.test.mjs has the rest, on each compiler.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { cleanBuild, eventually, latestRound, LEAN, resultOf, setSources, spawnWatcher } from "../support/command.mjs";
import { installedProject } from "../support/installed.mjs";
import { succeed } from "../support/process.mjs";
import { seeded } from "../support/random.mjs";
import { aspect, count, MISSING_BEAN, TILL, UNMARKED_BEAN, WARNING, words } from "./programs.mjs";
import { randomEdits } from "./random-edits.mjs";

const TSPC = "ts-patch/bin/tspc.js";
const create = (sources, { typescript, compilerOptions, ...settings } = {}) =>
  installedProject(sources, {
    ...settings,
    tools: typescript === "typescript5" ? { typescript } : {},
    compilerOptions: { ...LEAN, ...compilerOptions },
  });

for (const [seed, typescript] of ["typescript", "typescript5"].entries()) {
  test(`${typescript}: one watch run equals a clean build after each kind of edit`, async () => {
    const project = await create({}, { typescript });
    let watcher;
    try {
      for (const [edit, sources] of randomEdits(seeded(100 + seed))) {
        setSources(project.folder, sources);
        watcher ??= spawnWatcher(project, TSPC);
        const clean = cleanBuild(sources, { typescript });
        await eventually(() => assert.equal(resultOf(project.folder, latestRound(watcher)), clean, edit));
      }
    } finally {
      watcher?.status.close();
    }
  });
}

test("-b follows a pointcut's edit, and repeats a warning when it is up to date", async () => {
  const idle = aspect("Till.none*").replace("Trace", "Idle");
  const project = await create({ ...TILL, "src/trace.ts": idle }, { compilerOptions: { incremental: true } });
  const build = () => succeed(project.tool(TSPC, "-b", "--pretty", "false", "--listEmittedFiles"));
  for (const output of [await build(), await build()]) assert.is(count(output, WARNING), 1, output);
  project.write({ "src/trace.ts": aspect("Till.shut") });
  assert.not.match(await build(), "apart.js");
  assert.is(words(await succeed(project.run())), "open advice shut");
});

test("a missing bean fails --noEmit, and --incremental twice in a row with nothing written", async () => {
  const project = await create(UNMARKED_BEAN, { compilerOptions: { noEmitOnError: true } });
  for (const flag of ["--noEmit", "--incremental", "--incremental"]) {
    const { ok, output } = await project.build(flag);
    assert.not.ok(ok, flag);
    assert.is(count(output, MISSING_BEAN), 1, output);
  }
  assert.equal(project.outputs(), {});
});

test("a misspelt option gets the right spelling", async () => {
  const { ok, output } = await (await create(TILL, { plugin: { discovry: "all" } })).build();
  assert.not.ok(ok);
  assert.match(output, /error TS770001: .*"discovry"\.\n {2}Did you mean "discovery"\?/);
});

test("another plugin's transformer runs too, after ours", async () => {
  const shout = `module.exports = (program, entry, { ts }) => (context) => function visit(node) {
    if (ts.isDecorator(node)) throw new Error("Heddle has not run yet.");
    const changes = ts.isStringLiteral(node) && node.text === "open" && ts.getParseTreeNode(node);
    return changes ? ts.factory.createStringLiteral("OPEN") : ts.visitEachChild(node, visit, context);
  };`;
  const plugins = [{ transform: "./shout.cjs" }, { transform: "heddle/transformer", transformProgram: true }];
  const project = await create({ ...TILL, "shout.cjs": shout }, { compilerOptions: { plugins } });
  await succeed(project.build());
  assert.is(words(await succeed(project.run())), "advice OPEN shut");
});

test("an entry without transformProgram says what to add", async () => {
  const project = await create(TILL, { plugin: { transformProgram: undefined } });
  const { ok, output } = await project.build();
  assert.not.ok(ok);
  assert.match(output, /^error TS770000: .* needs "transformProgram": true/);
  assert.not.match(output, /^\s+at /m);
  assert.equal(project.outputs(), {});
});

test("built by plain tsc, a program with only an aspect says how to set the build up", async () => {
  const project = await create({ ...TILL, "src/main.ts": `import "./trace.js";` }, { typescript: "typescript5" });
  await succeed(project.tool("typescript/bin/tsc"));
  const { ok, stderr } = await project.run();
  assert.not.ok(ok);
  assert.match(stderr, /compiled without Heddle.*heddle\/transformer/);
});

test.run();
