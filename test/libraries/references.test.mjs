import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeFiles } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { node, succeed } from "../support/process.mjs";
import { projectFiles } from "../support/project.mjs";

function tsconfig(compilerOptions, references) {
  const base = projectFiles({}, { compilerOptions: { types: [], lib: ["es2022"], ...compilerOptions } })[
    "tsconfig.json"
  ];
  return { ...base, references };
}

const aspect = (method) => `import { Aspect, Before } from "heddle"; import { say } from "./index.js";
  @Aspect class Trace { @Before("execution(* ${method}())") note() { say("advice"); } }`;

test("tspc -b, from another folder, weaves with a referenced project and follows a change to its pointcut alone", async () => {
  // The outputs mirror the sources, so that the relative import holds for both.
  const { folder } = await installedProject({
    "lib/tsconfig.json": tsconfig({ composite: true, declarationMap: true, outDir: "../out/lib/src" }),
    "lib/src/index.ts": `declare const console: { log(text: string): void };
      export const say = (text: string) => console.log(text); export interface Greeter { greet(): void }`,
    "lib/src/greeter.ts": `import { Singleton } from "heddle"; import { say, type Greeter } from "./index.js";
      @Singleton class Kind implements Greeter { greet() { say("hello"); } }`,
    "lib/src/trace.ts": aspect("one"),
    "app/tsconfig.json": tsconfig({ incremental: true, outDir: "../out/app/src" }, [{ path: "../lib" }]),
    "app/src/main.ts": `import { createContainer } from "heddle"; import { say, type Greeter } from "../../lib/src/index.js";
      class Job { one() { say("one"); } two() { say("two"); } }
      (await createContainer()).get<Greeter>().greet(); new Job().one(); new Job().two();`,
  });
  const tspc = path.join(folder, "../node_modules/ts-patch/bin/tspc.js");
  const buildAndRun = async () => {
    await succeed(node([tspc, "-b", path.join(folder, "app")], { cwd: path.join(folder, "lib/src") }));
    return succeed(node(["out/app/src/main.js"], { cwd: folder }));
  };
  assert.is(await buildAndRun(), "hello\nadvice\none\ntwo\n");
  writeFiles(folder, { "lib/src/trace.ts": aspect("two") });
  assert.is(await buildAndRun(), "hello\none\nadvice\ntwo\n");
});

test.run();
