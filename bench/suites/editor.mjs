// tsserver's CPU time for an answer, with and without the plugin.
import { ok } from "node:assert";
import path from "node:path";
import { Editor } from "../../test/editor/tsserver.mjs";
import { installedProject } from "../../test/support/installed.mjs";
import { generated } from "../harness/projects.mjs";

const TITLE = "The editor's server, with 1,000 classes and 50 aspects";
const ROUNDS = 9;
const FILE = "src/area1/services1.ts";

async function checked(editor) {
  const errors = await editor.diagnostics(FILE);
  if (errors.length > 0) throw new Error(errors[0].text);
}

const typing = (after, typed) => (editor, round) =>
  editor.replace(FILE, after, after + typed(round)).then(() => checked(editor));

const TASKS = [
  ["Opening a file", 1, (editor) => editor.open(FILE).then(() => checked(editor))],
  ["A new method", ROUNDS, typing("implements Port1 {", (round) => ` added${round}() {}`)],
  ["A hover", ROUNDS, (editor) => editor.hover(FILE, "|save(")],
  ["Typing in a body", ROUNDS, typing("return from + ", (round) => `${round} + `)],
];

export default async function* answers(choice) {
  if (!choice.has(TITLE)) return;
  const { sources, compilerOptions } = generated({ classes: 1000, perFile: 5 });
  const editors = [];
  const columns = [];
  try {
    for (const plugin of [{}, { name: "heddle/editor" }]) {
      const { folder, modules } = await installedProject(sources, { compilerOptions, plugin });
      editors.push(new Editor(folder, path.join(modules, "typescript"), { flags: ["--pluginProbeLocations", folder] }));
    }
    for (const [title, rounds, task] of TASKS) columns.push({ title, values: await medians(editors, rounds, task) });
    const { text } = await editors[1].hover(FILE, "|save(");
    ok(text.includes("Aspect1.count"), "The plugin did not load.");
  } finally {
    await Promise.all(editors.map((editor) => editor.end()));
  }
  yield { title: TITLE, unit: "ms of CPU time", sides: ["TypeScript alone", "Heddle"], columns };
}

async function medians(editors, rounds, task) {
  const times = editors.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [side, editor] of editors.entries()) {
      const start = (await editor.probe()).cpuMs;
      await task(editor, round);
      times[side].push((await editor.probe()).cpuMs - start);
    }
  }
  return times.map((all) => all.toSorted((a, b) => a - b)[rounds >> 1]);
}
