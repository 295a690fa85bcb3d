// One build with each bundler.
import fs from "node:fs";
import path from "node:path";
import typescript from "@rollup/plugin-typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build as viteBuild } from "vite";
import { repository } from "../support/files.mjs";
import { node, succeed } from "../support/process.mjs";
import { app, aspectOn, configFile, DOOR_ADVISED, LAMP_ADVISED, MISSING_BEAN, NO_BEAN, SOURCES } from "./app.mjs";
import { BUNDLE, BUNDLERS } from "./tools.mjs";

async function assertRuns(project, outcome, expected = DOOR_ADVISED) {
  assert.is(outcome.errors, "");
  const { stdout, stderr } = await project.run(BUNDLE);
  assert.is(stdout, `${expected}\n`, stderr);
  assert.match(stderr, /at Door\.jam \(.*src[\\/]door\.ts:6:11\)/);
  const { sources, sourcesContent } = JSON.parse(project.outputs()["main.mjs.map"]);
  assert.is(sourcesContent[sources.findIndex((name) => name.endsWith("door.ts"))], SOURCES["src/door.ts"]);
}

for (const [name, { build }] of Object.entries(BUNDLERS)) {
  test(`${name}: weaves and wires, maps to the user's text, and shows a warning once`, async () => {
    const project = await app({ "src/idle.ts": aspectOn("*.nothing*").replace("Trace", "Idle") });
    const outcome = await build(project);
    await assertRuns(project, outcome);
    assert.is(outcome.warnings.match(/src\/idle\.ts\(5,\d+\): warning TS770\d+/g)?.length, 1, outcome.warnings);
  });

  test(`${name}: a missing bean fails the build, once`, async () => {
    const { errors } = await build(await app(NO_BEAN));
    assert.match(errors, MISSING_BEAN);
    assert.is(errors.match(/TS770101/g).length, 1);
  });

  test(`${name}: a misspelt option gets the right spelling`, async () => {
    const { errors } = await build(await app(), { options: { tsConfig: "." } });
    assert.match(errors, /The Heddle plugin has no option "tsConfig"\.\s+Did you mean "tsconfig"\?/);
  });
}

for (const name of ["rollup", "webpack"]) {
  test(`${name}: a syntax error fails the build, at its place in the user's text`, async () => {
    const project = await app({ "src/door.ts": SOURCES["src/door.ts"].replace('"jammed"', '"jam" "med"') });
    const { errors } = await BUNDLERS[name].build(project);
    assert.match(errors, /src\/door\.ts\(6,27\): error TS1005: ',' expected/);
  });
}

test("rollup: a folder whose name looks like a query is woven", async () => {
  const project = await app({
    "src/lamp.ts": `export * from "./api&worker/lamp.js";`,
    "src/api&worker/lamp.ts": SOURCES["src/lamp.ts"],
    "src/trace.ts": aspectOn("Lamp.light"),
  });
  await assertRuns(project, await BUNDLERS.rollup.build(project), LAMP_ADVISED);
});

test("each plugin loads with import and with require", async () => {
  const { folder } = await app({
    "load.mjs": `import { createRequire } from "node:module";
for (const name of process.argv.slice(2)) {
  const [imported, required] = [await import("heddle/" + name), createRequire(import.meta.url)("heddle/" + name)];
  console.log(typeof imported.default(), imported.default === required, required.default === required);
}`,
  });
  const { output } = await node(["load.mjs", ...Object.keys(BUNDLERS)], { cwd: folder });
  assert.is(output, "object true true\n".repeat(4));
});

const COMMANDS = {
  "build.mjs": ["build.mjs"],
  "rollup.config.mjs": [path.join(repository, "node_modules/rollup/dist/bin/rollup"), "--config"],
  "webpack.config.cjs": ["-e", `require("webpack")(require("./webpack.config.cjs"), () => {})`],
};
for (const [name, command] of Object.entries(COMMANDS)) {
  test(`the manual's ${name} works as it stands`, async () => {
    const project = await app(configFile(name));
    await succeed(node(command, { cwd: project.folder }));
    assert.is((await project.run()).stdout, `${DOOR_ADVISED}\n`);
  });
}

test("vite: a worker's code is woven too", async () => {
  const project = await app({
    ...configFile("vite.config.mjs"),
    "index.html": `<script type="module" src="/src/page.ts"></script>`,
    "src/page.ts": `import Work from "./main.ts?worker";\nnew Work();\n`,
  });
  await viteBuild({ root: project.folder, logLevel: "silent" });
  const worker = Object.keys(project.outputs()).find((name) => name.startsWith("assets/main-"));
  assert.is((await project.run(`dist/${worker}`)).stdout, `${DOOR_ADVISED}\n`);
});

test("the plugins have their bundlers' types, in ES modules and in CommonJS", async () => {
  const types = {
    vite: "PluginOption",
    rollup: "InputPluginOption",
    esbuild: "Plugin",
    webpack: "WebpackPluginInstance",
  };
  const uses = Object.entries(types).map(
    ([name, type]) => `import ${name} from "heddle/${name}";
export const ${name}Plugin: import("${name}", { with: { "resolution-mode": "import" } }).${type} = ${name}({ tsconfig: "." });
// @ts-expect-error
${name}({ tsConfig: "." });
// @ts-expect-error
export const ${name}Text: string = ${name}();`,
  );
  const files = { "use.mts": uses.join("\n"), "use.cts": uses.join("\n") };
  const project = await app(files, { tools: { typescript: "typescript7" } });
  const flags = ["--ignoreConfig", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
  assert.is((await project.tool("typescript/bin/tsc", ...flags, ...Object.keys(files))).output, "");
});

test("rollup: works after @rollup/plugin-typescript in the list", async () => {
  const project = await app({}, { compilerOptions: { sourceMap: true } });
  const theirs = typescript({ tsconfig: path.join(project.folder, "tsconfig.json"), filterRoot: project.folder });
  await assertRuns(project, await BUNDLERS.rollup.build(project, { plugins: (ours) => [theirs, ours] }));
});

test("webpack: works beside a ts-loader that only compiles", async () => {
  const project = await app({}, { compilerOptions: { sourceMap: true } });
  const loader = path.join(repository, "node_modules/ts-loader");
  const rules = [{ test: /\.ts$/, loader, options: { transpileOnly: true } }];
  await assertRuns(project, await BUNDLERS.webpack.build(project, { module: { rules } }));
});

test("webpack: its cache on disk keeps a file only while the weaving stays the same", async () => {
  const project = await app();
  const cache = { type: "filesystem", cacheDirectory: path.join(project.folder, "cache") };
  await BUNDLERS.webpack.build(project, { cache });
  project.write({ "src/trace.ts": aspectOn("Lamp.light") });
  const outcome = await BUNDLERS.webpack.build(project, { cache });
  assert.is(outcome.errors, "");
  assert.is((await project.run(BUNDLE)).stdout, `${LAMP_ADVISED}\n`);
  const { modules, builtModules } = outcome.stats.compilation;
  const kept = [...modules].filter((module) => !builtModules.has(module)).map(({ resource }) => resource);
  assert.ok(kept.includes(path.join(project.folder, "src/brass.ts")));
});

const shift = (text) => `// moved\n${text}`;
const EARLIER = {
  vite: { name: "earlier", enforce: "pre", transform: { order: "pre", handler: shift } },
  esbuild: {
    name: "earlier",
    setup: (build) =>
      build.onLoad({ filter: /door\.ts$/ }, (file) => ({
        contents: shift(fs.readFileSync(file.path, "utf8")),
        loader: "ts",
      })),
  },
};
for (const [name, earlier] of Object.entries(EARLIER)) {
  test(`${name}: text that an earlier plugin changed is refused`, async () => {
    const { errors } = await BUNDLERS[name].build(await app(), { plugins: (ours) => [earlier, ours] });
    assert.match(errors, /TS770051: Heddle cannot weave src\/\w+\.ts, because another plugin/);
  });
}

test("two projects with different options are built at once in one process", async () => {
  const unmarked = { "src/house.ts": SOURCES["src/house.ts"].replace("key: Key", "key: Key, readonly lamp: Lamp") };
  const [lenient, strict] = [await app(unmarked), await app(unmarked)];
  const { build } = BUNDLERS.esbuild;
  const [first, second] = await Promise.all([build(lenient, { options: { discovery: "all" } }), build(strict)]);
  await assertRuns(lenient, first);
  assert.match(second.errors, "House needs a Lamp");
});

test("a project whose typescript is 7 builds", async () => {
  const project = await app({}, { tools: { typescript: "typescript7" } });
  await assertRuns(project, await BUNDLERS.rollup.build(project));
});

test.run();
