// Applies edits that a test wrote by hand, so that the applier is tested apart from the weaver.
import { randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import * as assert from "uvu/assert";
import { applyToTree } from "../../dist/transformer/apply/tree.js";
import { quote } from "../../dist/transformer/weave/edits.js";
import { build } from "../support/build.mjs";

const require = createRequire(import.meta.url);
export const COMPILERS = [require("typescript"), require("typescript5")];

/** Names parts of `source` by their text. In `at("a«b»c")` the `a` and `c` only say which `b` is meant. */
export function finder(source) {
  const at = (marked) => {
    const text = marked.replace(/[«»]/g, "");
    const found = source.indexOf(text);
    assert.ok(found >= 0, `the source has ${text}`);
    if (text === marked) return { start: found, end: found + text.length };
    return { start: found + marked.indexOf("«"), end: found + marked.indexOf("»") - 1 };
  };
  /** From `head` to the brace that closes the first block after it. */
  const braced = (head) => {
    const { start, end: afterHead } = at(head);
    const open = source.indexOf("{", afterHead);
    let end = open + 1;
    for (let depth = 1; depth > 0; end++) depth += { "{": 1, "}": -1 }[source[end]] ?? 0;
    return { at: { start, end }, block: { start: open, end }, inside: { start: open + 1, end: end - 1 } };
  };
  return {
    at,
    q: (text, as, edits) => quote(at(text), as, edits),
    erase: (text) => ({ op: "erase", at: at(text) }),
    replace: (text, code, as = "expression") => ({ op: "replace", at: at(text), as, code }),
    body(head, code, header = []) {
      const fn = braced(head);
      return { op: "body", at: fn.at, body: fn.block, header, code: code(quote(fn.inside, "statements"), fn.inside) };
    },
    member: (head, side, code) => ({ op: "member", at: braced(head).at, members: braced(head).inside, side, code }),
  };
}

/** Builds `source` with the edits that `write` returns. `earlier` transformers run first. */
export function weave(
  source,
  write,
  { earlier = [], ts = COMPILERS[0], mode, applier = "tree", ...compilerOptions } = {},
) {
  const edits = new Map([["/app/src/main.ts", write(finder(source))]]);
  const globals = "declare function log(...values: unknown[]): void; declare var done: Promise<unknown>;";
  const { outputs, report } = build(
    { "src/main.ts": source, "src/globals.d.ts": `${globals} declare module "node:path";` },
    {
      ts,
      mode,
      plugin: false,
      compilerOptions: { types: [], ...compilerOptions },
      applier,
      edits,
      transformers: applier === "tree" ? { before: [...earlier, applyToTree(ts, edits)] } : undefined,
    },
  );
  assert.is(report, "");
  return { text: outputs["dist/main.js"], outputs };
}

/** What emitted code passes to `log`, until the promise that it assigns to `done` settles. */
export async function run(text, mode) {
  const logged = [];
  Object.assign(globalThis, { log: (...values) => void logged.push(values.join(" ")), done: undefined });
  if (mode.startsWith("esm")) await import(`data:text/javascript,${encodeURIComponent(text)}#${randomUUID()}`);
  else new Function("exports", "require", text)({}, require);
  await globalThis.done;
  return logged;
}
