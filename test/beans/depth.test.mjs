// Nothing in the build or the runtime may recurse once for each bean of a chain.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, mustBuild } from "../support/build.mjs";

const [FILES, EACH] = [50, 100];
const DEPTH = FILES * EACH;
const MIXED = ["Transient", "Singleton", "Transient"];
const IMPORTS = `import { createContainer, PostConstruct, Singleton, Transient } from "heddle";`;

/** B0 needs B1, and so on down to the last, which needs a `Bottom`. */
function chain(markers) {
  const link = (index) =>
    `@${markers[index % markers.length]} export class B${index} { constructor(public next: B${index + 1}) {} }`;
  const part = (file) => {
    const next = `B${(file + 1) * EACH}`;
    const from =
      file < FILES - 1 ? `{ ${next} } from "./part${file + 1}.js"` : `{ Bottom as ${next} } from "./bottom.js"`;
    return [
      IMPORTS,
      `import type ${from};`,
      ...Array.from({ length: EACH }, (_, index) => link(file * EACH + index)),
    ].join("\n");
  };
  return Object.fromEntries(Array.from({ length: FILES }, (_, file) => [`src/part${file}.ts`, part(file)]));
}

// One build serves both bottoms, since building is what takes the time.
const BOTTOMS = {
  "src/bottom.ts": "export interface Bottom {}",
  "src/quick.ts": `${IMPORTS} import type { Bottom } from "./bottom.js"; @Transient export class Quick implements Bottom {}`,
  "src/slow.ts": `${IMPORTS} import type { Bottom } from "./bottom.js"; @Transient export class Slow implements Bottom { @PostConstruct async up() {} }`,
  "src/main.ts": `${IMPORTS} import type { B0 } from "./part0.js";
export async function main() {
  const quick = await createContainer({ exclude: ["./slow.ts"] });
  const slow = await createContainer({ exclude: ["./quick.ts"] });
  const tops = [quick.get<B0>(), await slow.getAsync<B0>()];
  await quick.close(); await slow.close();
  return tops;
}`,
};

function bottomOf(link) {
  let depth = 0;
  for (; link.next; link = link.next) depth++;
  return `${link.constructor.name} at ${depth}`;
}

for (const markers of [["Singleton"], ["Transient"], MIXED]) {
  test(`a chain of ${markers.join(", ")}, with and without asynchronous set-up at its bottom`, async () => {
    const tops = await mustBuild({ ...chain(markers), ...BOTTOMS }, { mode: "cjs-standard" })
      .load()
      .main();
    assert.equal(tops.map(bottomOf), [`Quick at ${DEPTH}`, `Slow at ${DEPTH}`]);
  });
}

test("a long cycle is one short error", () => {
  const files = {
    ...chain(MIXED),
    "src/bottom.ts": `export type { B0 as Bottom } from "./part0.js";`,
    "src/main.ts": `${IMPORTS} await createContainer();`,
  };
  const { diagnostics } = build(files, { compilerOptions: { noEmit: true } });
  assert.equal(
    diagnostics.map(({ code }) => code),
    [770103],
  );
  assert.ok(diagnostics[0].message.length < 500);
});

test.run();
