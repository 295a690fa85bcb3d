// What the commands that show the plan do with arguments and projects that are wrong.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPILERS, runHeddle } from "../support/cli.mjs";
import { folderWith, heddle, LEAN, leanProject } from "../support/command.mjs";
import { temporaryFolder, writeFiles } from "../support/files.mjs";

const app = (name) => `import { createContainer, Singleton } from "heddle";
@Singleton
export class ${name} {}
createContainer();
`;

for (const [compiler, typescript] of COMPILERS) {
  test(`${compiler}: a project that cannot be read ends the command with its error`, async () => {
    const folder = leanProject("export class {{", { typescript });
    const refuses = async (message) => {
      for (const run of await Promise.all(["diff", "graph"].map((command) => runHeddle(folder, [command])))) {
        assert.equal([run.status, run.stdout], [1, ""]);
        assert.match(run.stderr, message);
        assert.not.match(run.stderr, /^\s+at /m);
      }
    };
    await refuses(/^src\/main\.ts\(1,15\): error TS1068: /);
    fs.rmSync(path.join(folder, "src/main.ts"));
    await refuses(/^error: tsconfig\.json has no source files\./);
    writeFiles(folder, { "tsconfig.json": '{ "compilerOptions": { "strict": 3 }' });
    await refuses(/^tsconfig\.json\(1,\d+\): error TS\d+: /);
    fs.rmSync(path.join(folder, "tsconfig.json"));
    await refuses(/^error: There is no tsconfig\.json in .* Run "heddle init"/);
  });

  test(`${compiler}: -p names a solution from elsewhere, and each of its projects is shown`, async () => {
    const config = { compilerOptions: { ...LEAN, module: "nodenext", composite: true } };
    const files = {
      "tsconfig.json": { files: [], references: [{ path: "one" }, { path: "two" }] },
      "one/tsconfig.json": config,
      "one/main.ts": app("One"),
      "two/tsconfig.json": config,
      "two/main.ts": app("Two"),
    };
    const folder = folderWith(files, typescript);
    const name = path.basename(folder);
    const [diff, graph] = await Promise.all(
      ["diff", "graph"].map((command) => runHeddle(path.dirname(folder), [command, "-p", name])),
    );
    assert.equal(diff.stdout.match(/^--- .*/gm), [`--- a/${name}/one/main.ts`, `--- a/${name}/two/main.ts`]);
    assert.match(graph.stdout, /"One\b[^]*"Two\b/);
  });
}

test("a mistyped argument is named, with what may have been meant", async () => {
  const messages = {
    "graph --jsno": "There is no flag --jsno. Did you mean --json?",
    "graph -dot": "There is no flag -dot. Did you mean --dot?",
    "diff --proj=x": "There is no flag --proj. Did you mean --project?",
    "diff --constructor": "There is no flag --constructor. The flags are: --project.",
    "diff -p": '-p needs a value, as in "-p PATH".',
    "graph -p --json": '-p needs a value, as in "-p PATH".',
    "graph --json=no": "--json takes no value.",
    "graph --json --dot": "Choose one of --dot and --json.",
    "diff -p a --project b": "--project is given twice.",
    "init here": 'The argument "here" is one too many.',
    "--verison": "There is no flag --verison. Did you mean --version?",
    grpah: 'There is no command "grpah". Did you mean graph?',
    "\x1B]0;title\x07\x9B": String.raw`There is no command "\u001b]0;title\u0007\u009b".`,
  };
  for (const [line, message] of Object.entries(messages)) {
    const run = heddle(temporaryFolder(), ...line.split(" "));
    assert.is(await run.status, 1, line);
    assert.is(run.output.slice(0, `error: ${message}`.length), `error: ${message}`);
  }
});

test("each command has help that fits a narrow terminal, with examples that use its flags", () => {
  const overview = heddle(".", "--help").output;
  const names = /Commands:\n([^]*?)\n\n/.exec(overview)[1].match(/(?<=^ {2})\w+/gm);
  assert.ok(names.includes("diff") && names.includes("build"));
  for (const name of names) {
    const [about, examples] = heddle(".", "help", name).output.split("Examples:\n");
    assert.match(examples, `  heddle ${name}`);
    for (const flag of examples.match(/(?<=^ {2}heddle [^|\n]*)(?<= )--?\w+/gm) ?? []) assert.match(about, ` ${flag}`);
    assert.not.match(overview + about + examples, /^.{81}/m);
  }
});

test.run();
