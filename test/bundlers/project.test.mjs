// The project that the plugins share, without a bundler.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Project } from "../../dist/transformer/hosts/project.js";
import { app, aspectOn, NO_BEAN, SOURCES } from "./app.mjs";

const compilerOptions = { module: "preserve", target: "es2022", types: [], lib: ["es2015"] };
const names = (files) => files.map((file) => path.basename(file)).toSorted();
const isAdvised = (project, file) => project.weave(file)?.code.includes("Trace") ?? false;

test("refresh names the files whose weaving changed, and no others", async () => {
  const { folder, write } = await app();
  const project = new Project({}, folder);
  for (const file of Object.keys(SOURCES)) project.weave(file);
  write({ "src/main.ts": "export {};" });
  assert.equal(project.refresh(), []);
  write({ "src/trace.ts": aspectOn("Lamp.light") });
  assert.equal(names(project.refresh()), ["door.ts", "lamp.ts", "trace.ts"]);
  write(NO_BEAN);
  assert.equal(names(project.refresh()), names(Object.keys(SOURCES)));
});

test("a file that was saved after the last refresh is woven from its new text", async () => {
  const { folder, write } = await app();
  const project = new Project({}, folder);
  project.weave("src/door.ts");
  const text = `// saved\n${SOURCES["src/door.ts"]}`;
  write({ "src/door.ts": text });
  assert.match(project.weave("src/door.ts", `\uFEFF${text}`).code, "// saved");
});

test("a solution's application is planned with the tests of another of its configs, by inherited options", async () => {
  const plugins = [{ transform: "heddle/transformer", transformProgram: true, discovery: "all" }];
  const { folder } = await app({
    "tsconfig.json": {
      files: [],
      references: ["node", "spec", "app"].map((name) => ({ path: `./tsconfig.${name}.json` })),
    },
    "base.json": { compilerOptions: { ...compilerOptions, plugins } },
    "tsconfig.app.json": { extends: "./base.json", include: ["src"] },
    "tsconfig.spec.json": { compilerOptions, include: ["test"] },
    "tsconfig.node.json": { compilerOptions, include: ["vite.config.ts"] },
    "vite.config.ts": "export default {};",
    "src/house.ts": SOURCES["src/house.ts"].replace("key: Key", "key: Key, readonly lamp: Lamp"),
    "test/door.test.ts": "export class Door { open() {} }",
    "src/trace.ts": aspectOn("*.open"),
  });
  const project = new Project({}, folder);
  assert.ok(isAdvised(project, "test/door.test.ts") && isAdvised(project, "src/door.ts"));
  assert.throws(() => new Project({ discovery: "marked" }, folder).weave("src/door.ts"), /House needs a Lamp/);
});

test("a solution stands for a project that imports only a service, but not for one that imports a plugin", async () => {
  const { folder } = await app({
    "tsconfig.json": { files: [], references: ["app", "jobs", "node"].map((name) => ({ path: `./${name}.json` })) },
    "app.json": { compilerOptions, include: ["src"] },
    "jobs.json": { compilerOptions, include: ["jobs"] },
    "node.json": { compilerOptions, include: ["vite.config.ts"] },
    "jobs/sync.ts": `import { Retry } from "heddle/resilience"; export class Sync { @Retry() async run() {} }`,
    "vite.config.ts": `import "heddle/vite";`,
  });
  assert.equal(names(new Project({}, folder).planAll().map(({ config }) => config.path)), ["app.json", "jobs.json"]);
});

test("a file that the tsconfig leaves out is woven, and refused if that comes too late for others", async () => {
  const { folder } = await app({
    "src/trace.ts": aspectOn("*.open"),
    "more/gate.ts": "export class Gate { open() {} }",
    "more/spy.ts": aspectOn("Lamp.light").replace("Trace", "Spy"),
  });
  const project = new Project({}, folder);
  project.weave("src/lamp.ts");
  assert.ok(isAdvised(project, "more/gate.ts"));
  assert.throws(() => project.weave("more/spy.ts"), /tsconfig\.json leaves out more\/spy\.ts, .*: src\/lamp\.ts\./);

  const replaced = [];
  const served = new Project({}, folder, (files) => replaced.push(...files));
  served.weave("src/lamp.ts");
  served.weave("more/spy.ts");
  assert.equal(names(replaced), ["lamp.ts"]);
});

test("a tsconfig that is missing or broken is an error until it is mended", async () => {
  const { folder, write } = await app();
  const project = new Project({ tsconfig: "build.json" }, folder);
  assert.throws(() => project.weave("src/door.ts"), /TS770050: Heddle cannot find .*build\.json/);
  write({ "build.json": `{ "include": ["src"` });
  project.refresh();
  assert.throws(() => project.weave("src/door.ts"), /build\.json\(1,\d+\): error TS1005/);
  fs.copyFileSync(path.join(folder, "tsconfig.json"), path.join(folder, "build.json"));
  assert.equal(names(project.refresh()), ["door.ts"]);
  assert.ok(isAdvised(project, "src/door.ts"));
});

test.run();
