// Holds the native route to the classic one: the same plan, and the same woven text and source map.
import { createRequire } from "node:module";
import * as assert from "uvu/assert";
import { openNatively } from "./native.mjs";

const require = createRequire(import.meta.url);

/** What a compiler makes of a program, as text that shows where two differ. */
function outcomeOf(compiler, pluginEntry) {
  const { plan } = require("../../dist/transformer/plan.js");
  const { applyToFile } = require("../../dist/transformer/apply/text.js");
  const { edits, ...rest } = plan(compiler, pluginEntry);
  const isRefused = rest.diagnostics.some(({ severity }) => severity === "error");
  const woven = [...(isRefused ? [] : edits)].map(([name, own]) => {
    const { code, map } = applyToFile(compiler.program.getSourceFile(name), own, compiler.ts);
    return `${name}\n${code}\n${map.mappings}`;
  });
  const json = JSON.stringify({ ...rest, edits: [...edits] }, undefined, 1);
  // Each compiler has its own copy of the standard library.
  return [...woven, json.replace(/"file": "[^"]*\/(lib\.[\w.]+)",\s*"start": \d+,\s*"end": \d+/g, "$1")].join("\n");
}

export function assertSameNatively({ ts, program, host, root, compilerOptions, pluginEntry }) {
  const { compiler } = openNatively({ host, root, compilerOptions, rootNames: program.getRootFileNames() });
  const classic = outcomeOf({ ts, program, readFile: host.readFile }, pluginEntry);
  const native = outcomeOf(compiler, pluginEntry);
  if (native !== classic) assert.unreachable(`The native route differs:\n${firstDifference(native, classic)}`);
}

function firstDifference(native, classic) {
  const [left, right] = [native.split("\n"), classic.split("\n")];
  const at = left.findIndex((line, index) => line !== right[index]);
  const around = (lines) => lines.slice(Math.max(0, at - 3), at + 5).join("\n");
  return `--- native\n${around(left)}\n--- classic\n${around(right)}`;
}
