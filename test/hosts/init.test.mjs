import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, heddle } from "../support/command.mjs";
import { writeFiles } from "../support/files.mjs";
import { TILL } from "./programs.mjs";

const OLD = `"transform": "heddle/transformer", "transformProgram": true`;
const ENTRY = `{ "name": "heddle/editor", "transform": "heddle/transformer", "transformProgram": true }`;
const read = (folder, name = "tsconfig.json") => fs.readFileSync(path.join(folder, name));

/** Each text marks what init adds «so». */
const CASES = {
  "comments, and no trailing comma": `// Top\n{\n  "compilerOptions": {\n    "strict": true«,» // Why\n    // "noEmit": true,\n«    "plugins": [${ENTRY}]\n»  }\n}\n`,
  "tabs, CRLF and trailing commas": `{\r\n\t"compilerOptions": {\r\n\t\t"strict": true,\r\n«\t\t"plugins": [${ENTRY}],\r\n»\t},\r\n}`,
  "only a comment in the options": `{\n    "compilerOptions": {\n        /* } */\n«        "plugins": [${ENTRY}]\n»    }\n}`,
  "one line": `{"compilerOptions":{"strict":true«, "plugins": [${ENTRY}]»}}`,
  "no compilerOptions": `{\n  "include": ["src"]«,»\n«  "compilerOptions": { "plugins": [${ENTRY}] }\n»}`,
  "an empty object": `{« "compilerOptions": { "plugins": [${ENTRY}] } »}`,
  "no object": `// Nothing\n«{ "compilerOptions": { "plugins": [${ENTRY}] } }\n»`,
  "an empty list": `{ "compilerOptions": { "plugins": [«${ENTRY}»] } }`,
  "other plugins": `{ "compilerOptions": { "plugins": [\n  { "name": "a" }«,»\n«  ${ENTRY}\n»] } }`,
  "an entry without transformProgram": `{ "compilerOptions": { "plugins": [{ "transform": "heddle/transformer"«, "transformProgram": true, "name": "heddle/editor"» }] } }`,
  "an entry without a name": `{ "compilerOptions": { "plugins": [{\n  ${OLD},\n  "discovery": "all"«,» // Why\n«  "name": "heddle/editor"\n»}] } }`,
  "a separate entry for the editor": `{ "compilerOptions": { "plugins": [{ "name": "heddle/editor" }, { ${OLD} }] } }`,
  "an inherited entry without a name": `{ "extends": "./old.json"«, "compilerOptions": { "plugins": [{ ${OLD}, "discovery": "all", "name": "heddle/editor" }] }» }`,
  "inherited plugins": `{ "extends": "./editor.json"«, "compilerOptions": { "plugins": [{ "name": "a" }, ${ENTRY}] }» }`,
  "an inherited entry": `{ "extends": "./heddle.json" }`,
};
const BASES = {
  "editor.json": { compilerOptions: { plugins: [{ name: "a" }] } },
  "old.json": `{ "compilerOptions": { "plugins": [{ ${OLD}, "discovery": "all" }] } }`,
  "heddle.json": `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
};

function setsUp(marked, encode = Buffer.from) {
  const folder = folderWith({ ...BASES, "tsconfig.json": encode(marked.replaceAll(/«[^»]*»/g, "")) });
  const expected = encode(marked.replaceAll(/[«»]/g, "")).toString("latin1");
  for (const message of [/npx heddle build\n$/, /already set up/]) {
    const { status, output } = heddle(folder, "init");
    assert.is(status, 0, output);
    assert.match(output, message);
    assert.is(read(folder).toString("latin1"), expected);
  }
}

for (const [name, marked] of Object.entries(CASES)) test(`a tsconfig with ${name}`, () => setsUp(marked));

test("the encoding and the byte order mark are kept", () => {
  const marked = `// Café\n${CASES["one line"]}`;
  setsUp(marked, (text) => Buffer.from(`\uFEFF${text}`));
  setsUp(marked, (text) => Buffer.from(`\uFEFF${text}`, "utf16le"));
  setsUp(marked, (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16());
  setsUp(marked, (text) => Buffer.from(text, "latin1"));
});

test("with no tsconfig, it makes one that builds", () => {
  const folder = folderWith({});
  assert.match(heddle(folder, "init").output, /tsconfig\.json: created/);
  writeFiles(folder, TILL);
  assert.equal(heddle(folder, "build", "--lib", "es2015"), { status: 0, output: "" });
  assert.match(read(folder, "dist/till.js").toString(), "Trace");
});

test("a tsconfig that only lists projects has those set up", () => {
  const solution = JSON.stringify({ files: [], references: [{ path: "app" }, { path: "tools.json" }] });
  const folder = folderWith({ "tsconfig.json": solution, "app/tsconfig.json": "{}", "tools.json": "{}" });
  assert.match(heddle(folder, "init").output, "npx heddle build -b\n");
  assert.is(read(folder).toString(), solution);
  for (const name of ["app/tsconfig.json", "tools.json"]) assert.match(read(folder, name).toString(), ENTRY);
});

test("it points out scripts that would not weave, and plugins that need tspc", () => {
  const folder = folderWith({
    "package.json": { scripts: { build: "rm -rf dist && tsc -p .", types: "tsc --noEmit" } },
    "tsconfig.json": { compilerOptions: { plugins: [{ transform: "typia/lib/transform" }] } },
  });
  const { output } = heddle(folder, "init");
  assert.equal(output.match(/(?<=script )"\w+"/g), [`"build"`]);
  assert.match(output, /typia\/lib\/transform[^]*npx tspc\n/);
});

test("a broken tsconfig is reported and left as it is", () => {
  for (const text of [
    `{ "compilerOptions": { `,
    `{ "compilerOptions": { "plugins": 3 } }`,
    `{ "extends": "./none" }`,
    "[]",
  ]) {
    const folder = folderWith({ "tsconfig.json": text });
    const { status, output } = heddle(folder, "init");
    assert.is(status, 1, text);
    assert.match(output, /error TS\d+[^]*Nothing was changed/);
    assert.is(read(folder).toString(), text);
  }
});

test.run();
