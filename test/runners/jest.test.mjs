import { test } from "uvu";
import * as assert from "uvu/assert";
import transformer from "../../dist/transformer/hosts/jest.js";
import { app, aspectOn, configFile, DOOR_ADVISED, LAMP_ADVISED, MISSING_BEAN, NO_BEAN } from "../bundlers/app.mjs";
import { succeed } from "../support/process.mjs";

const FILES = {
  ...configFile("jest.config.cjs"),
  "src/globals.d.ts": "declare const test: any, jest: any, require: any;",
  "src/word.ts": `export const word = "real";`,
  "src/house.test.ts": `/// <reference path="./globals.d.ts" />
import { enter } from "./house.js";
import { word } from "./word.js";
jest.mock("./word.js", () => ({ word: "mocked" }));
test("enters", async () => require("node:fs").writeSync(1, word + ": " + (await enter())) && undefined);`,
};

function jestApp(isolatedModules, tools) {
  const compilerOptions = { isolatedModules, module: "commonjs", moduleResolution: "bundler" };
  return app(FILES, { mode: "cjs-standard", compilerOptions, tools: { jest: "jest", ...tools } });
}

const jest = (project, ...flags) =>
  project.tool("jest/bin/jest.js", "--runInBand", "--no-watchman", "--cacheDirectory", ".cache", ...flags);

for (const [name, isolatedModules, tools] of [
  ["ts-jest", false, { "ts-jest": "ts-jest" }],
  ["ts-jest with isolatedModules", true, { "ts-jest": "ts-jest" }],
  ["TypeScript 7", true, { typescript: "typescript7" }],
]) {
  test(`${name}: woven, never from a stale cache, and a wiring error fails`, async () => {
    const project = await jestApp(isolatedModules, tools);
    assert.is(await succeed(jest(project)), `mocked: ${DOOR_ADVISED}`);
    project.write({ "src/trace.ts": aspectOn("Lamp.light") });
    assert.is(await succeed(jest(project)), `mocked: ${LAMP_ADVISED}`);
    project.write(NO_BEAN);
    const { ok, output } = await jest(project);
    assert.not.ok(ok);
    assert.match(output, MISSING_BEAN);
    assert.not.match(output, /^\s+at /m);
  });
}

test("watching in Jest's own process is refused", () => {
  const { argv } = process;
  try {
    process.argv = ["node", "jest", "--watchAll", "-i"];
    assert.throws(() => transformer.createTransformer(), /cannot watch with -i.*--maxWorkers=1/);
    process.argv = ["node", "jest", "--watchAll", "--maxWorkers=1"];
    assert.type(transformer.createTransformer().process, "function");
  } finally {
    process.argv = argv;
  }
});

test.run();
