import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, heddle, LEAN, leanProject } from "../support/command.mjs";
import { readFiles, temporaryFolder, writeFiles } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { execute, succeed } from "../support/process.mjs";
import { projectFiles } from "../support/project.mjs";
import { aspect, count, MISSING_BEAN, TILL, UNMARKED_BEAN, WARNING, words } from "./programs.mjs";

const require = createRequire(import.meta.url);
const outputs = (folder) => readFiles(path.join(folder, "dist"));

/** What tsc itself prints and exits with. */
function tsc(folder, ...args) {
  const ts = require("typescript");
  const run = { output: "" };
  const system = { getCurrentDirectory: () => folder, write: (text) => (run.output += text) };
  ts.executeCommandLine({ ...ts.sys, ...system, exit: (code) => (run.status = code) }, () => {}, args);
  return run;
}

test("build weaves with no plugin entry, from a folder inside the project or from outside it", () => {
  const folder = leanProject(TILL, { plugin: false });
  assert.equal(heddle(path.join(folder, "src"), "build"), { status: 0, output: "" });
  assert.match(outputs(folder)["till.js"], "Trace");
  heddle(path.dirname(folder), "build", "-p", path.basename(folder), "--outDir", `${path.basename(folder)}/other`);
  assert.equal(readFiles(path.join(folder, "other")), outputs(folder));
});

test("build takes source files in place of a project", () => {
  const folder = leanProject(TILL);
  const files = Object.keys(TILL).map((name) => path.join(folder, name));
  const flags = ["--ignoreConfig", "--outDir", "dist", "--lib", "es2015", "--skipLibCheck", "--module", "nodenext"];
  assert.equal(heddle(folder, "build", ...files, ...flags), { status: 0, output: "" });
  assert.match(outputs(folder)["till.js"], "Trace");
});

test("check reports what build would, and writes nothing", () => {
  const folder = leanProject(UNMARKED_BEAN);
  const { status, output } = heddle(folder, "check");
  assert.is(status, 2);
  assert.match(output, MISSING_BEAN);
  assert.equal(outputs(folder), {});
});

test("diagnostics and exit codes are tsc's", () => {
  const folder = leanProject(`export const n: number = "one";`);
  for (const line of [
    `-p ${folder} --pretty false`,
    `-p ${folder} --pretty true --noEmitOnError`,
    `-b ${folder} --pretty true --force`,
    `-b ${folder}/none --pretty false`,
    `-p ${folder} --showConfig --pretty false`,
    "--wacth --pretty false",
    "-b --outDir x --pretty false",
  ]) {
    assert.equal(heddle(folder, "build", ...line.split(" ")), tsc(folder, ...line.split(" ")), line);
  }
});

test("a warning is printed as tsc would, and the build passes", () => {
  const folder = leanProject({ ...TILL, "src/trace.ts": aspect("Till.none*") });
  const { status, output } = heddle(folder, "build");
  assert.equal([status, count(output, WARNING)], [0, 1]);
  const pretty = stripVTControlCharacters(heddle(folder, "check", "--pretty").output);
  assert.match(pretty, /src\/trace\.ts:4:\d+ - warning TS77[^]*~~~/);
});

test("each project of one -b run has its own options, also through extends", () => {
  const project = (name, plugin) => {
    const files = projectFiles(UNMARKED_BEAN, { plugin, compilerOptions: LEAN });
    const { "tsconfig.json": base, ...rest } = files;
    const all = { ...rest, "base.json": base, "tsconfig.json": { extends: "./base.json" } };
    return Object.fromEntries(Object.entries(all).map(([file, content]) => [`${name}/${file}`, content]));
  };
  const folder = folderWith({
    ...project("first", { discovery: "all" }),
    ...project("second"),
    ...project("third", { discovery: "all" }),
    "tsconfig.json": { files: [], references: ["first", "second", "third"].map((name) => ({ path: name })) },
  });
  const { output } = heddle(folder, "build", "-b");
  assert.equal(output.match(/^\w+(?=\/.* error )/gm), ["second"]);
  assert.match(output, MISSING_BEAN);
  assert.match(outputs(`${folder}/third`)["main.js"], "new Clock");
});

test("another ts-patch plugin fails a build and warns in a check, and an editor's plugin does neither", () => {
  const plugins = [{ name: "for-the-editor" }, { transform: "typia/lib/transform" }];
  const folder = leanProject(TILL, { compilerOptions: { plugins } });
  const [built, checked] = [heddle(folder, "build"), heddle(folder, "check")];
  assert.equal([built.status, checked.status], [2, 0]);
  assert.match(built.output, /^error TS770009: .* lists typia\/lib\/transform\.\n.*tspc/);
  assert.match(checked.output, /^warning TS770009/);
});

test("an option that the command ignores is named", () => {
  assert.match(heddle(leanProject(TILL), "check", "--diagnostics").output, /^warning TS770008: .*"diagnostics"/);
});

test("a mistake gets a message and exit code 1", () => {
  const [project, empty] = [leanProject(TILL), folderWith({})];
  for (const [folder, line, message] of [
    [empty, "biuld", /no command "biuld"\. Did you mean build\?/],
    [empty, "constructor", /The commands are: init, build, check/],
    [empty, "--watch", /A command must come first/],
    [empty, "build", /no tsconfig\.json in .* Run "heddle init"/],
    [project, "check -p src", /src\/tsconfig\.json, which does not exist/],
    [project, "build -p . src/main.ts", /cannot be mixed/],
    [project, "build src/main.ts", /tsconfig\.json would not be read/],
    [project, "init --force", /--force/],
    [project, "init -p none", /none, which does not exist/],
  ]) {
    const { status, output } = heddle(folder, ...line.split(" "));
    assert.is(status, 1, line);
    assert.match(output, message);
  }
});

test("--help and --version", () => {
  const folder = temporaryFolder();
  assert.match(heddle(folder, "--help").output, /^ {2}init .*\n {2}build .*\n {2}check /m);
  assert.match(heddle(folder, "check", "-h").output, /^Usage: heddle check[^]*--watch/);
  const compilerLine = (where) =>
    heddle(where, "--version").output.split(`${require("../../package.json").version}\n`)[1];
  assert.match(compilerLine(folder), /^TypeScript 6\.\S+ \(Heddle's own\)\n$/);
  assert.match(compilerLine(folderWith({}, "typescript5")), /^TypeScript 5\.9\.\d+ \(the project's\)/);
  assert.match(compilerLine(folderWith({}, "typescript7")), /^TypeScript 7\.\S+ \(the project's, native\)/);
});

test("on TypeScript 7.0, es2026 is accepted, and an option that only 7 has names the compiler in use", () => {
  const compilerOptions = { target: "es2026", lib: ["es2015", "es2026.error"], deduplicatePackages: true };
  const folder = leanProject(TILL, { compilerOptions });
  fs.rmSync(path.join(folder, "node_modules/typescript"));
  writeFiles(folder, { "node_modules/typescript/package.json": { name: "typescript", version: "7.0.2" } });
  const { output } = heddle(folder, "check");
  assert.is(count(output, /error TS/), 1, output);
  assert.match(output, /deduplicatePackages.*\n {2}Heddle builds this project with TypeScript 6.* drive 7\./);
});

test("the installed command sets up and builds a project from TypeScript 7's tsc --init", async () => {
  const { "src/console.d.ts": _declaredByLibDom, ...sources } = TILL;
  const project = await installedProject(sources, { tools: { typescript: "typescript7" } });
  const installed = (...args) => execute(path.join(project.modules, ".bin/heddle"), args, { cwd: project.folder });
  fs.rmSync(path.join(project.folder, "tsconfig.json"));
  await succeed(project.tool("typescript/bin/tsc", "--init"));
  assert.match(await succeed(installed("init")), "npx heddle build");
  assert.is(await succeed(installed("build")), "");
  assert.is(words(await succeed(project.run("src/main.js"))), "advice open shut");
  const { status, stderr } = await installed("biuld");
  assert.equal([status, stderr], [1, `error: There is no command "biuld". Did you mean build?\n`]);
});

test.run();
