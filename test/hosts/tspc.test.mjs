import { spawn } from "node:child_process";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { installedProject } from "../support/installed.mjs";

const aspect = (pointcut) => `import { Aspect, Before } from "heddle";
@Aspect
export class Trace {
  @Before("execution(* ${pointcut}(..))")
  trace() { console.log("advice"); }
}
`;
const SOURCES = {
  "src/trace.ts": aspect("Till.open"),
  "src/till.ts": `export class Till {\n  open() { console.log("open"); }\n  shut() { console.log("shut"); }\n}\n`,
  "src/main.ts": `import { Till } from "./till.js";\nconst till = new Till();\ntill.open();\ntill.shut();\n`,
  "src/apart.ts": `// Nothing touches this.\nexport const apart = 1;\n`,
};
const compilerOptions = { types: [], lib: ["es2022", "esnext.disposable"] };
const CONSOLE = { "src/console.d.ts": "declare const console: { log(text: string): void };" };

const count = (text, pattern) => text.match(new RegExp(pattern, "g"))?.length ?? 0;
const ERROR = /src\/trace\.ts\(4,\d+\): error TS77\d+:/;
const WARNING = /src\/trace\.ts\(4,\d+\): warning TS77\d+:/;

for (const typescript of ["typescript", "typescript5"]) {
  const test = suite(`tspc with ${typescript}`);
  const create = (sources, settings) =>
    installedProject(
      { ...SOURCES, ...CONSOLE, ...sources },
      { tools: { typescript }, ...settings, compilerOptions: { ...compilerOptions, ...settings?.compilerOptions } },
    );
  const printed = async (project) => (await project.run()).output.trim().split("\n").join(" ");

  for (const flag of ["--incremental", "-b"]) {
    test(`${flag} follows a pointcut's edits, and repeats an error once a run`, async () => {
      const project = await create({}, { compilerOptions: { incremental: true } });
      const build = () => project.tool("ts-patch/bin/tspc.js", flag, "--pretty", "false", "--listEmittedFiles");
      await build();
      assert.is(await printed(project), "advice open shut");

      project.write({ "src/trace.ts": aspect("Till.shut") });
      const { output } = await build();
      assert.is(await printed(project), "open advice shut");
      assert.not.match(output, "apart.js");

      project.write({ "src/trace.ts": aspect("Till.shut"), "src/till.ts": "export class Tilt {}", "src/main.ts": "" });
      for (const run of [await build(), await build()]) {
        assert.not.ok(run.ok);
        assert.is(count(run.output, ERROR), 1, run.output);
      }

      project.write({ "src/till.ts": SOURCES["src/till.ts"] });
      assert.ok((await build()).ok, "the error goes, though its file did not change");
    });
  }

  test("an error shows once and stops the output however the compiler is asked", async () => {
    const project = await create({ "src/trace.ts": aspect("Tilll.open") });
    for (const flags of [["--noEmit"], ["--noEmitOnError"], ["--noEmitOnError", "--incremental", "--noCheck"]]) {
      const { ok, output } = await project.build(...flags);
      assert.not.ok(ok, flags.join(" "));
      assert.is(count(output, ERROR), 1, output);
    }
    assert.not.ok((await project.run()).ok, "nothing was written");
  });

  test("a warning is printed as tsc would, and the build passes", async () => {
    const project = await create({ "src/trace.ts": aspect("Till.none*") });
    const plain = await project.build();
    assert.ok(plain.ok, plain.output);
    assert.is(count(plain.output, WARNING), 1, plain.output);
    const { output } = await project.build("--pretty", "true", "--noEmit");
    assert.match(stripVTControlCharacters(output), /src\/trace\.ts:4:\d+ - warning TS77[^]*~~~/);
  });

  test("another plugin's transformer runs too, after ours", async () => {
    const shout = `module.exports = (program, entry, { ts }) => (context) => function visit(node) {
      if (ts.isDecorator(node)) throw new Error("Heddle has not run yet.");
      const changes = ts.isStringLiteral(node) && node.text === "open" && ts.getParseTreeNode(node);
      return changes ? ts.factory.createStringLiteral("OPEN") : ts.visitEachChild(node, visit, context);
    };`;
    const plugins = [{ transform: "./shout.cjs" }, { transform: "heddle/transformer", transformProgram: true }];
    const project = await create({ "shout.cjs": shout }, { compilerOptions: { plugins } });
    await project.build();
    assert.is(await printed(project), "advice OPEN shut");
  });

  test("an entry without transformProgram says what to add", async () => {
    const project = await create({}, { plugin: { transformProgram: undefined } });
    const { ok, output } = await project.build();
    assert.not.ok(ok);
    assert.match(output, /^error TS77\d+: .* needs "transformProgram": true/);
    assert.not.match(output, /^\s+at /m);
    assert.not.ok((await project.run()).ok, "nothing was written");
  });

  test("--watch weaves again when only the aspect changes", async () => {
    const project = await create();
    const watcher = spawn(process.execPath, [path.join(project.modules, "ts-patch/bin/tspc.js"), "--watch"], {
      cwd: project.folder,
      env: { ...process.env, ...project.env },
      timeout: 120_000,
    });
    const chunks = watcher.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
    async function nextBuild(output = "") {
      if (output.includes("Watching for file changes")) return output;
      const { done, value } = await chunks.next();
      assert.not.ok(done, `the watcher ended:\n${output}`);
      return nextBuild(output + value);
    }
    try {
      await nextBuild();
      project.write({ "src/trace.ts": aspect("Tilll.open") });
      assert.is(count(await nextBuild(), ERROR), 1);
      project.write({ "src/trace.ts": aspect("Till.shut") });
      assert.match(await nextBuild(), "Found 0 errors");
      assert.is(await printed(project), "open advice shut");
    } finally {
      watcher.kill();
    }
  });

  test.run();
}
