// Running sources: `node --import heddle/register`, and tsx, which has no plugin.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DOOR_ADVISED, MISSING_BEAN, NO_BEAN, SOURCES } from "../bundlers/app.mjs";
import { installedProject } from "../support/installed.mjs";
import { execute, succeed } from "../support/process.mjs";

function app(files, { compilerOptions, ...settings } = {}) {
  const options = { types: [], lib: ["es2015"], paths: { "@/*": ["./src/*"] }, ...compilerOptions };
  return installedProject({ ...SOURCES, ...files }, { plugin: false, compilerOptions: options, ...settings });
}

function run({ folder, modules }, { entry = "src/main.ts", loader = "heddle/register", env } = {}) {
  const installed = path.join(modules, "node/bin", path.basename(process.execPath));
  const node = fs.existsSync(installed) ? installed : process.execPath;
  return execute(node, ["--import", loader, entry], { cwd: folder, env });
}

/** Each way of naming a file, a type among values, and CommonJS reached from an ES module. */
const MIXED = {
  "src/main.ts": `import { enter } from "@/house";
import { Door } from "./door";
import { name, type Named, isSame } from "./parts";
void enter().then(async (seen) => {
  const { again } = await import("./late.mjs");
  console.log(seen, "/", name, isSame(), again);
  new Door().jam();
});`,
  "src/parts/index.ts": `export { name, isSame } from "./old.cjs";\nexport interface Named {}`,
  "src/parts/old.cts": `import word = require("@/parts/word.cjs");
export const name: string = word.text;
export const isSame = () => require("./word.cjs") === word && require.cache !== undefined;`,
  "src/parts/word.cts": `export = { text: "old" as string };`,
  "src/late.mts": `export const again: string = await Promise.resolve(import.meta.url.slice(-8));`,
};

for (const [node, mode, typescript] of [
  ["20", "esm-standard", "typescript7"],
  ["20", "cjs-legacy", "typescript5"],
  ["22", "cjs-standard", "typescript"],
  ["24", "esm-legacy", "typescript7"],
]) {
  test(`Node ${node} runs ${mode} sources woven, with ${typescript}, and stack traces name the user's lines`, async () => {
    const packages = process.versions.node.startsWith(`${node}.`) ? [] : [`node@${node}`];
    const compilerOptions = { module: "preserve", target: "esnext" };
    const { stdout, stderr } = await run(await app(MIXED, { mode, packages, tools: { typescript }, compilerOptions }));
    assert.is(stdout, `${DOOR_ADVISED} / old true late.mts\n`, stderr);
    assert.match(stderr, /at Door\.jam \(.*door\.ts:6:11\)/);
  });
}

for (const mode of ["esm-standard", "cjs-standard"]) {
  test(`a wiring error is all that is printed (${mode})`, async () => {
    const { status, stdout, stderr } = await run(await app(NO_BEAN, { mode }));
    assert.equal([status, stdout], [1, ""]);
    assert.is(MISSING_BEAN.exec(stderr)?.index, 0, stderr);
    assert.not.match(stderr, /^\s+at |node:internal/m);
  });
}

test("a syntax error in a woven file is reported at the user's line, with the tsconfig that the environment names", async () => {
  const project = await app({ "src/door.ts": `${SOURCES["src/door.ts"]}const = 1;\n` });
  fs.renameSync(path.join(project.folder, "tsconfig.json"), path.join(project.folder, "other.json"));
  const { status, stderr } = await run(project, { entry: "src/door.ts", env: { HEDDLE_TSCONFIG: "other.json" } });
  assert.is(status, 1);
  assert.match(stderr, /^src\/door\.ts\(9,7\): error TS1134/);
});

test("under tsx, the first marker throws and says how to set the build up", async () => {
  const { ok, stdout, stderr } = await run(await app({}, { tools: { tsx: "tsx" } }), { loader: "tsx" });
  assert.equal([ok, stdout], [false, ""]);
  assert.match(stderr, /Singleton ran, so this code was compiled without Heddle\. .*heddle\/transformer/);
});

test("a JavaScript entry can import the sources", async () => {
  const project = await app({ "start.js": `import { enter } from "./src/house.js";\nconsole.log(await enter());` });
  assert.is(await succeed(run(project, { entry: "start.js" })), `${DOOR_ADVISED}\n`);
});

test.run();
