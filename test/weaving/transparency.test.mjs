// Apart from the advice, a woven program cannot be told from the original.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { APPLIERS, build } from "../support/build.mjs";
import { randomClasses } from "../support/random-classes.mjs";
import { seeded, seeds } from "../support/random.mjs";
import { PASS_THROUGH, passThroughAspect } from "../support/samples.mjs";

const EVERYTHING = [
  "* Subject*.*(..)",
  "get * Subject*.*(..)",
  "set * Subject*.*(..)",
  "Subject*.new(..)",
  "function * subject*(..)",
]
  .map((pattern) => `execution(${pattern})`)
  .join(" || ");

for (const seed of seeds(60)) {
  const random = seeded(seed);
  const target = ["es2016", "es2017", "es2020", "es2022", "es2022", "esnext"][seed % 6];
  const kinds = random.several(1, 3, () => random.pick(Object.keys(PASS_THROUGH)));

  test(`seed ${seed}: ${kinds.join(", ")} at ${target}`, async () => {
    const main = randomClasses(random);
    const settings = { mode: random.pick(["cjs-standard", "cjs-legacy"]), compilerOptions: { target, types: [] } };
    const plain = build(main, { ...settings, plugin: false });
    const woven = build({ "src/main.ts": main, "src/pass.ts": passThroughAspect(EVERYTHING, kinds) }, settings);
    // The generator keeps to the grammar, but the type checker may object to what it writes.
    const expected = await plain.load().observe();
    for (const applier of Object.keys(APPLIERS)) {
      const output = applier === "tree" ? woven : woven.through(applier);
      assert.is(output.report, plain.report);
      assert.fixture((await output.load().observe()).join("\n"), expected.join("\n"), `With the ${applier} applier`);
      if (kinds.some((kind) => kind !== "afterThrowing")) assert.ok(output.load("dist/pass.js").ran > 0);
    }
  });
}

test.run();
