import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Project } from "../../dist/transformer/hosts/project.js";
import { COMPILERS, runHeddle } from "../support/cli.mjs";
import { leanProject } from "../support/command.mjs";
import { readFiles, temporaryFolder, writeFiles } from "../support/files.mjs";
import { execute, succeed } from "../support/process.mjs";

const ASPECT = `import { Aspect, Before } from "heddle";

@Aspect
export class Log {
  @Before("execution(* *.work(..))")
  note(): void {}
}
`;
const worker = (name) => `export class ${name} {\n  work() {\n    return "\x1B[8m";\n  }\n}\n`;
const BARE = `export const first = 1
export const second = 2 // A remark.
export class Bare {
  size = 1
  work() {
    return this.size
  }
  rest() {
    return first
  }
}
export type Last = string
`;
const SOURCES = {
  "src/log.ts": ASPECT,
  "src/bare.ts": BARE,
  "src/untouched.ts": "export const one = 1;\n",
  "src/odd/crlf.ts": worker("Crlf").replaceAll("\n", "\r\n"),
  "src/odd/mark.ts": `\uFEFF${worker("Mark")}`,
  "src/odd/no end.ts": worker("NoEnd").trimEnd(),
  "src/odd/größe d'été.ts": worker("Größe"),
};
const namesIn = (patch) => [...patch.matchAll(/^--- "?a\/(\S+)/gm)].map(([, name]) => name);

/** The sources as a bundler gets them. */
function wovenSources(folder) {
  const project = new Project({}, folder);
  const entries = Object.entries(SOURCES).map(([name, text]) => {
    const code = project.weave(name)?.code;
    return [name, code === undefined ? text : /^\uFEFF?/.exec(text)[0] + code];
  });
  project.close();
  return Object.fromEntries(entries);
}

for (const [compiler, typescript] of COMPILERS) {
  const folder = leanProject({ ...SOURCES, "tools/other.ts": "" }, { typescript });

  test(`${compiler}: git and patch turn the source into the woven code`, async () => {
    const { status, stdout, stderr } = await runHeddle(folder, ["diff"]);
    assert.equal([status, stderr], [0, ""]);
    assert.not(fs.existsSync(path.join(folder, "dist")));
    const expected = wovenSources(folder);
    for (const [tool, ...args] of [
      ["git", "-c", "core.autocrlf=false", "apply"],
      ["patch", "-p1", "--binary", "--fuzz=0", "-i"],
    ]) {
      const copy = temporaryFolder();
      writeFiles(copy, { ...SOURCES, "woven.diff": stdout });
      await succeed(execute(tool, [...args, "woven.diff"], { cwd: copy }));
      assert.equal(readFiles(copy), { ...expected, "woven.diff": stdout }, tool);
    }
  });

  test(`${compiler}: named files are shown once each, and only their woven lines change`, async () => {
    const args = ["diff", "bare.ts", "untouched.ts", "odd", "./bare.ts"];
    const { status, stdout, stderr } = await runHeddle(path.join(folder, "src"), args);
    assert.equal([status, stderr], [0, "Nothing is woven into untouched.ts.\n"]);
    assert.equal(namesIn(stdout).map(path.dirname), [".", "odd", "odd", "odd", "odd"]);
    assert.equal(stdout.split("--- ")[1].match(/^-.*/gm), null);
  });

  test(`${compiler}: a file that is missing or outside the project is refused, with no part of a patch`, async () => {
    const refusals = {
      "crfl.ts": "crfl.ts does not exist. Did you mean src/odd/crlf.ts?",
      "tools/other.ts": "tools/other.ts is not a source file of tsconfig.json. Name its project with -p.",
    };
    for (const [name, message] of Object.entries(refusals)) {
      const { status, stdout, stderr } = await runHeddle(folder, ["diff", "src/bare.ts", name]);
      assert.equal([status, stdout, stderr], [1, "", `error: ${message}\n`]);
    }
  });

  test(`${compiler}: a file in UTF-16 is shown, with a word that the patch does not fit it`, async () => {
    const wide = Buffer.from(`\uFEFF${worker("Wide")}`, "utf16le");
    const project = leanProject({ "src/log.ts": ASPECT, "src/wide.ts": wide }, { typescript });
    const { status, stdout, stderr } = await runHeddle(project, ["diff", "src/wide.ts"]);
    assert.equal([status, stderr], [0, "src/wide.ts is not in UTF-8, so its diff can be read but not applied.\n"]);
    assert.match(stdout, /^ export class Wide \{$/m);
  });
}

test.run();
