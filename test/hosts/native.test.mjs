// heddle build on TypeScript 7.1, as real processes, beside that compiler's own tsc.
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, LEAN } from "../support/command.mjs";
import { readFiles, writeFiles } from "../support/files.mjs";
import { node, succeed } from "../support/process.mjs";
import { projectFiles } from "../support/project.mjs";
import { BIN, heddle, nativeProject, printed, tsc } from "./native.mjs";
import { aspect, count, ERROR, MISSING_BEAN, TILL, UNMARKED_BEAN, WARNING } from "./programs.mjs";

const outputs = (folder) => readFiles(path.join(folder, "dist"));
const only = (files, pattern) => Object.fromEntries(Object.entries(files).filter(([name]) => pattern.test(name)));
const BROKEN = { ...TILL, "src/trace.ts": aspect("Till.open(") };
const PASSED = { status: 0, output: "" };

test("scripts are woven, and all else is what tsc writes; no classic compiler is loaded", async () => {
  const wide = `// é 😀\r\nexport class Wide {\r\n  open() { return "ü😀"; }\r\n}\r\n`;
  const folder = nativeProject(
    {
      ...TILL,
      "src/trace.ts": aspect("*.open"),
      "src/kinds.ts": "export const enum Kind { Four = 4 }\nexport const noted = (..._: unknown[]) => {};\n",
      "src/data.json": `{ "n": 3 }`,
      "src/plain.js": "export class Plain { open() { return 5; } }\n",
      "src/till.ts": `\uFEFFimport { Kind, noted } from "./kinds.js";
export class Till { @noted open(_?: Date) { return Kind.Four; } }`,
      "src/main.ts": `import data from "./data.json";
import { Plain } from "./plain.js";
import { Till } from "./till.js";
import { Wide } from "./wide.js";
console.log([new Till().open(), new Wide().open(), new Plain().open(), data.n].join());`,
      "spy.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).filter((name) => /ts-morph|typescript\\.js/.test(name))));`,
    },
    {
      mode: "cjs-legacy",
      compilerOptions: {
        declaration: true,
        declarationMap: true,
        emitDecoratorMetadata: true,
        emitBOM: true,
        newLine: "crlf",
        allowJs: true,
        resolveJsonModule: true,
        deduplicatePackages: true,
      },
    },
  );
  fs.writeFileSync(path.join(folder, "src/wide.ts"), Buffer.from(`\uFEFF${wide}`, "utf16le"));
  assert.is(await succeed(node(["-r", "./spy.cjs", BIN, "build"], { cwd: folder })), "[]\n");
  assert.is(await printed(folder), "advice advice advice 4,ü😀,5,3");
  const woven = outputs(folder);
  assert.match(woven["till.js"], `__metadata("design:paramtypes", [Date])`);
  assert.ok(JSON.parse(woven["heddle.manifest.json"]).format);
  await tsc(folder);
  const unwoven = /\.d\.ts|^(apart|kinds|data)\./;
  assert.equal(only(woven, unwoven), only(outputs(folder), unwoven));
});

test("every kind of source map leads to the user's text", async () => {
  const till = `export class Till {\n  open() {\n    console.log(new Error().stack!);\n  }\n  shut() {}\n}\n`;
  const folder = nativeProject({ ...TILL, "src/till.ts": till });
  const mapOf = ({ "till.js": script, "till.js.map": map }) =>
    JSON.parse(map ?? Buffer.from(script.split("base64,")[1], "base64"));
  for (const line of [
    "--inlineSourceMap --inlineSources",
    "--sourceMap",
    "--sourceMap --inlineSources --sourceRoot /sources --mapRoot /maps",
  ]) {
    assert.equal(await heddle(folder, `build ${line}`), PASSED);
    if (!line.includes("Root")) assert.match(await printed(folder, "--enable-source-maps"), /src.till\.ts:3:17/);
    const woven = mapOf(outputs(folder));
    await tsc(folder, line);
    assert.equal({ ...woven, mappings: "" }, { ...mapOf(outputs(folder)), mappings: "" }, line);
  }
});

test("diagnostics and exit codes are tsc's", async () => {
  const folder = nativeProject(`export const n: number = "one";`);
  writeFiles(folder, {
    "bad.json": `{ "extends": "./tsconfig.json", "compilerOptions": { "strct": true } }`,
    "a.json": { files: [], references: [{ path: "a.json" }] },
    "ts.json": {
      extends: "./tsconfig.json",
      compilerOptions: { allowImportingTsExtensions: true },
      files: ["src/ok.ts"],
      include: [],
    },
    "src/ok.ts": "export {};",
  });
  const lines = ["--pretty", "--noEmitOnError --declaration", "--locale de", "-p bad.json", "--showConfig", "--wacth"];
  for (const line of [...lines, "-b none", "-b a.json", "-b --outDir x", "-b --force"]) {
    assert.equal(await heddle(folder, `build ${line}`), await tsc(folder, line), line);
  }
  assert.match((await heddle(folder, "build -p ts.json")).output, "error TS5096");
});

test("Heddle's errors are counted with the compiler's, and noEmitOnError withholds all output", async () => {
  const folder = nativeProject(BROKEN, { compilerOptions: { declaration: true } });
  const withheld = await heddle(folder, "build --noEmitOnError");
  assert.equal([withheld.status, count(withheld.output, ERROR), outputs(folder)], [1, 1, {}]);
  writeFiles(folder, { "src/apart.ts": `export const n: number = "one";`, "src/more.ts": "more;" });
  const checked = await heddle(folder, "check --pretty");
  const text = stripVTControlCharacters(checked.output);
  assert.match(text, /src\/trace\.ts:4:\d+ - error TS77[^]*~[^]*TS2322/);
  assert.equal([checked.status, text.match(/Found.*/g), outputs(folder)], [2, ["Found 3 errors."], {}]);
  assert.not.match(text, "Errors  Files");
  writeFiles(folder, TILL);
  fs.rmSync(path.join(folder, "src/more.ts"));
  assert.equal(await heddle(folder, "build --emitDeclarationOnly --noEmitOnError"), PASSED);
  assert.equal(Object.keys(outputs(folder)).sort(), [
    "apart.d.ts",
    "heddle.manifest.json",
    "main.d.ts",
    "till.d.ts",
    "trace.d.ts",
  ]);
});

test("Heddle's options come through extends, also from a package", async () => {
  const folder = nativeProject(UNMARKED_BEAN);
  assert.match((await heddle(folder, "check")).output, MISSING_BEAN);
  const { plugins, ...compilerOptions } = projectFiles("", { plugin: { discovery: "all" }, compilerOptions: LEAN })[
    "tsconfig.json"
  ].compilerOptions;
  writeFiles(folder, {
    "node_modules/shared/package.json": { name: "shared" },
    "node_modules/shared/tsconfig.json": { compilerOptions: { plugins } },
    "base.json": { compilerOptions },
    "tsconfig.json": { extends: ["shared", "./base"] },
  });
  assert.equal(await heddle(folder, "check"), PASSED);
});

test("--incremental leaves no stale output, and neither it nor tsc takes the other's for its own", async () => {
  const folder = nativeProject(TILL, { compilerOptions: { incremental: true, declaration: true } });
  const emitted = async () => (await heddle(folder, "build --listEmittedFiles")).output;
  const written = (name) => fs.statSync(path.join(folder, "dist", name)).mtimeMs;
  await tsc(folder);
  assert.match(await emitted(), "till.js");
  assert.is(await printed(folder), "advice open shut");
  assert.is(await emitted(), "");

  const before = written("apart.js");
  writeFiles(folder, { "src/trace.ts": aspect("Till.shut") });
  await emitted();
  assert.equal([await printed(folder), written("apart.js")], ["open advice shut", before]);
  fs.rmSync(path.join(folder, "dist/till.d.ts"));
  await emitted();
  assert.ok(written("till.d.ts"));

  writeFiles(folder, { "src/trace.ts": aspect("Till.none*") });
  for (const _ of [1, 2]) assert.match(await emitted(), WARNING);
  writeFiles(folder, TILL);
  await emitted();
  await tsc(folder);
  assert.is(await printed(folder), "open shut");
});

test("-b builds a library before its user, and follows a change that only its manifest shows", async () => {
  const project = (name, sources, more) => {
    const files = projectFiles(sources, { compilerOptions: { ...LEAN, composite: true } });
    Object.assign(files["tsconfig.json"], more);
    files["package.json"].name = name;
    return Object.fromEntries(Object.entries(files).map(([file, content]) => [`${name}/${file}`, content]));
  };
  const { "src/trace.ts": trace, "src/main.ts": main, ...rest } = TILL;
  const app = { ...rest, "src/main.ts": `import "../../lib/dist/trace.js";\n${main}` };
  const folder = folderWith(
    {
      ...project("lib", { ...rest, "src/trace.ts": aspect("*.open") }),
      ...project("app", app, { references: [{ path: "../lib" }] }),
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
    },
    "typescript7",
  );
  const building = async (flags) =>
    (await heddle(folder, `build -b ${flags}`)).output.match(/(?<=(Building|would build) project.*)\w+(?=\/tsconfig)/g);
  assert.equal([await building("--dry"), outputs(`${folder}/lib`)], [["lib", "app"], {}]);
  await tsc(folder, "-b");
  assert.equal(await building("-v"), ["lib", "app"]);
  assert.is(await printed(`${folder}/app`), "advice open shut");
  assert.is(await building("-v"), null);
  assert.equal(await building("lib --force -v"), ["lib"]);
  writeFiles(folder, { "lib/src/trace.ts": trace.replace("Till.open", "*.shut") });
  await building("");
  assert.is(await printed(`${folder}/app`), "open advice shut");
  assert.equal(await heddle(folder, "build -b --clean"), PASSED);
  assert.equal(Object.keys(only(readFiles(`${folder}/lib`), /dist|tsbuildinfo/)), []);
});

test("init goes by the options that the project's compiler knows", async () => {
  const folder = nativeProject(TILL, { plugin: false, compilerOptions: { deduplicatePackages: true } });
  assert.is((await heddle(folder, "init")).status, 0);
  assert.match(fs.readFileSync(path.join(folder, "tsconfig.json"), "utf8"), "heddle/transformer");
  writeFiles(folder, { "tsconfig.json": { compilerOptions: { strct: true } } });
  assert.match((await heddle(folder, "init")).output, /TS5025.*strct[^]*Nothing was changed/);
});

test("output that cannot be written is an error with its path", async () => {
  const { status, output } = await heddle(nativeProject({ ...TILL, dist: "" }), "build");
  assert.is(status, 1);
  assert.match(output, /^error TS5033: Could not write file '.*dist.*\n$/);
});

test.run();
