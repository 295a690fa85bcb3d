// tsserver's CPU time for an answer in a project of 1,000 classes, with and without the plugin. Run after a build.
import path from "node:path";
import { Editor } from "../test/editor/tsserver.mjs";
import { installedProject } from "../test/support/installed.mjs";
import { generated } from "./harness/projects.mjs";

const ROUNDS = 9;
const FILE = "src/area1/services1.ts";
const { sources, compilerOptions } = generated({ classes: 1000, perFile: 5 });

const editors = [];
for (const plugin of [{}, { name: "heddle/editor" }]) {
  const { folder, modules } = await installedProject(sources, { compilerOptions, plugin });
  editors.push(new Editor(folder, path.join(modules, "typescript"), { flags: ["--pluginProbeLocations", folder] }));
}

async function checked(editor) {
  const errors = await editor.diagnostics(FILE);
  if (errors.length > 0) throw new Error(errors[0].text);
}

const typing = (after, typed) => (editor, round) =>
  editor.replace(FILE, after, after + typed(round)).then(() => checked(editor));
const TASKS = [
  ["Open a file and get its errors", 1, (editor) => editor.open(FILE).then(() => checked(editor))],
  ["Errors after adding a method", ROUNDS, typing("implements Port1 {", (round) => ` added${round}() {}`)],
  ["Hover, with no edit since the errors", ROUNDS, (editor) => editor.hover(FILE, "|save(")],
  ["Errors while typing on in a body", ROUNDS, typing("return from + ", (round) => `${round} + `)],
];

const rows = {};
for (const [name, rounds, task] of TASKS) {
  const times = editors.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [side, editor] of editors.entries()) {
      const start = (await editor.probe()).cpuMs;
      await task(editor, round);
      times[side].push((await editor.probe()).cpuMs - start);
    }
  }
  const [alone, ours] = times.map((all) => all.toSorted((a, b) => a - b)[rounds >> 1]);
  rows[name] = {
    "TypeScript alone, ms": +alone.toFixed(1),
    "With Heddle, ms": +ours.toFixed(1),
    Ratio: +(ours / alone).toFixed(1),
  };
}
const { text } = await editors[1].hover(FILE, "|save(");
await Promise.all(editors.map((editor) => editor.end()));
if (!text.includes("Aspect1.count")) throw new Error("The plugin did not load.");
console.table(rows);
