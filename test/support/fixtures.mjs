// Turns each folder of fixtures/ into tests. fixtures/README.md describes the files of a case.
import fs from "node:fs";
import path from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { APPLIERS, build, typescript } from "./build.mjs";
import { readFiles, repository, writeFiles } from "./files.mjs";
import { MODES } from "./project.mjs";

const FIXTURES = path.join(repository, "fixtures");

/**
 * `variation` holds another compiler (`ts`), other `compilerOptions`, or `bothRoutes`, which runs what TypeScript 7
 * emits. With one, no snapshot is compared. With no `mode`, each case is built in its first.
 */
export function testFixtures(mode, variation) {
  const test = suite(`fixtures, ${mode ?? "first mode"}${variation ? ", varied" : ""}`);
  for (const fixture of readFixtures()) {
    if (mode && !fixture.modes.includes(mode)) continue;
    test(fixture.name, () => check(fixture, mode ?? fixture.modes[0], variation));
  }
  test.run();
}

export function readFixtures() {
  return fs
    .readdirSync(FIXTURES, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name.includes(process.env.HEDDLE_CASE ?? ""))
    .map(({ name }) => ({ name, ...readFixture(path.join(FIXTURES, name)) }));
}

function readFixture(folder) {
  const { "settings.json": json = "{}", "stdout.txt": stdout, "diagnostics.txt": report, ...rest } = readFiles(folder);
  const { modes = Object.keys(MODES), entry, compilerOptions, plugin, ...unknown } = JSON.parse(json);
  const strays = [...Object.keys(unknown), ...modes.filter((mode) => !MODES[mode])];
  if (strays.length > 0) throw new Error(`${folder}/settings.json: unknown ${strays.join(", ")}`);
  const sources = Object.fromEntries(Object.entries(rest).filter(([name]) => !name.startsWith("woven/")));
  return { folder, sources, stdout, report, modes, entry, settings: { compilerOptions, plugin } };
}

async function check({ folder, sources, stdout, report = "", modes, entry, settings }, mode, variation) {
  const compilerOptions = { ...variation?.compilerOptions, ...settings.compilerOptions };
  const built = build(sources, { ...variation, ...settings, compilerOptions, mode });
  assert.fixture(built.report, report, "The diagnostics differ from diagnostics.txt");
  assert.is(built.errors.length === 0, stdout !== undefined, "A case has a stdout.txt exactly if it builds");
  if (stdout === undefined) return;
  // Starting Node is much of a case's time, so output that differs only in layout is run once.
  const seen = new Set();
  for (const applier of variation?.bothRoutes ? ["native"] : Object.keys(APPLIERS)) {
    const woven = applier === "tree" ? built : built.through(applier);
    assert.fixture(woven.report, report, `The ${applier} applier's output does not compile`);
    const syntax = syntaxOf(woven.outputs);
    if (seen.has(syntax)) continue;
    seen.add(syntax);
    const ran = await woven.run(entry);
    assert.ok(ran.ok, `With the ${applier} applier: ${ran.output}`);
    assert.fixture(ran.output, stdout, `With the ${applier} applier, the output differs from stdout.txt`);
  }
  if (mode === modes[0] && !variation) checkSnapshot(path.join(folder, "woven"), built.outputs);
}

/** All of the emitted code but its comments and white space. */
function syntaxOf(outputs) {
  const shape = (node) => {
    const children = [];
    typescript.forEachChild(node, (child) => void children.push(shape(child)));
    return [node.kind, node.flags, node.operator, children.length > 0 ? children : (node.rawText ?? node.text)];
  };
  const parse = (name) => typescript.createSourceFile(name, outputs[name], typescript.ScriptTarget.Latest);
  return JSON.stringify(
    Object.keys(outputs)
      .toSorted()
      .map((name) => [name, shape(parse(name))]),
  );
}

function checkSnapshot(folder, outputs) {
  const woven = Object.fromEntries(Object.entries(outputs).map(([name, text]) => [name.replace(/^dist\//, ""), text]));
  if (process.env.HEDDLE_UPDATE) {
    fs.rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, woven);
  }
  const stored = readFiles(folder);
  const hint = "If the change is meant, run: npm test -- fixtures --update";
  assert.equal(Object.keys(woven).toSorted(), Object.keys(stored).toSorted(), `woven/ holds other files. ${hint}`);
  for (const name of Object.keys(woven)) assert.fixture(woven[name], stored[name], `woven/${name} differs. ${hint}`);
}
