import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import webpack from "webpack";
import { app, aspectOn, DOOR_ADVISED, LAMP_ADVISED, MISSING_BEAN, NO_BEAN, SOURCES } from "../bundlers/app.mjs";
import { until } from "../bundlers/until.mjs";
import { BUNDLE, BUNDLERS, pluginOf } from "../bundlers/tools.mjs";

const GLOBALS = { "src/globals.d.ts": "declare const console: any;" };

async function withLoader(options, files, plugin = false) {
  const project = await app(
    { ...GLOBALS, ...files },
    { plugin, tools: { "ts-loader": "ts-loader" }, compilerOptions: { sourceMap: true } },
  );
  const settings = {
    module: { rules: [{ test: /\.ts$/, loader: "ts-loader", options }] },
    cache: { type: "filesystem", cacheDirectory: path.join(project.folder, ".cache") },
  };
  return { project, settings, build: () => BUNDLERS.webpack.build(project, settings) };
}

for (const options of [undefined, { transpileOnly: true }]) {
  test(`${options ? "transpileOnly" : "checking types"}: woven, never from a stale cache, and a wiring error fails`, async () => {
    const { project, build } = await withLoader(options);
    const printed = async () => {
      assert.is((await build()).errors, "");
      return project.run(BUNDLE);
    };
    const { stdout, stderr } = await printed();
    assert.is(stdout, `${DOOR_ADVISED}\n`, stderr);
    assert.match(stderr, /door\.ts:6:11/);
    project.write({ "src/trace.ts": aspectOn("Lamp.light") });
    assert.is((await printed()).stdout, `${LAMP_ADVISED}\n`);
    project.write(NO_BEAN);
    const { errors } = await build();
    assert.match(errors, MISSING_BEAN);
    assert.is(errors.match(/TS\d+/g).length, 1, errors);
  });
}

test("the loader still reports type errors at the user's lines, and runs the user's transformers", async () => {
  const seen = [];
  const record = () => (file) => (seen.push(path.basename(file.fileName)), file);
  const door = "export class Door {\n  open(): string { return 1; }\n  jam() {}\n}";
  const { build } = await withLoader({ getCustomTransformers: () => ({ before: [record] }) }, { "src/door.ts": door });
  assert.match((await build()).errors, /door\.ts\(2,20\)[^]*TS2322/);
  assert.ok(seen.includes("door.ts"));
});

test("while webpack watches, an error comes and goes, and editing an aspect weaves again", async () => {
  const { project, settings } = await withLoader();
  const config = { context: project.folder, mode: "development", entry: "./src/main.ts", module: settings.module };
  const output = { path: path.join(project.folder, "dist"), filename: path.basename(BUNDLE) };
  let printed = "";
  const watching = webpack({ ...config, output, plugins: [pluginOf(project, "webpack")] }).watch({}, async () => {
    printed = (await project.run(BUNDLE)).output;
  });
  try {
    await until(() => printed, DOOR_ADVISED);
    project.write(NO_BEAN);
    await until(() => printed, "no bean provides one");
    project.write({ "src/brass.ts": SOURCES["src/brass.ts"] });
    await until(() => printed, DOOR_ADVISED);
    project.write({ "src/trace.ts": aspectOn("Lamp.light") });
    await until(() => printed, LAMP_ADVISED);
  } finally {
    await new Promise((resolve) => watching.close(resolve));
  }
});

test("a compiler that ts-patch has patched does not weave a second time", async () => {
  const { project, build } = await withLoader({ compiler: "ts-patch/compiler", silent: true }, {}, {});
  assert.is((await build()).errors, "");
  assert.is((await project.run(BUNDLE)).stdout, `${DOOR_ADVISED}\n`);
});

test.run();
