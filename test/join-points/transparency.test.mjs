// Advice on calls, reads and writes leaves the order and the outcome of every expression as they were.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { APPLIERS, build } from "../support/build.mjs";
import { seeded, seeds } from "../support/random.mjs";
import { PASS_THROUGH, passThroughAspect } from "../support/samples.mjs";
import { randomExpressions } from "./random-expressions.mjs";

/** Advising only some links of a chain needs other code than advising all. */
const SELECTIONS = [
  "call(* Item.*(..)) || call(Item.new(..)) || call(function * *ake(..))",
  "call(get * Item.*()) || call(set * Item.*(..))",
  "get(* Item.next) || get(* Item.Kind)",
  "get(* Item.n) || get(* Item.hook) || get(* Item.#secret)",
  "get(* Item.maybe) || call(* Number.*(..))",
  "set(* *)",
];
const EVERYTHING = [...SELECTIONS, "get(* Holder+.*)"];

for (const seed of seeds(12)) {
  const random = seeded(seed);
  const target = ["es2016", "es2022", "es2020", "esnext"][seed % 4];
  const kinds = random.several(1, 2, () => random.pick(Object.keys(PASS_THROUGH)));
  const selected = seed % 3 === 0 ? EVERYTHING : random.several(1, 3, () => random.pick(SELECTIONS));

  test(`seed ${seed}: ${kinds.join(", ")} at ${target}`, async () => {
    // Node cannot parse the `accessor` that ESNext leaves in place.
    const main = randomExpressions(random).replace("accessor ", target === "esnext" ? "" : "$&");
    const settings = { mode: random.pick(["cjs-standard", "cjs-legacy"]), compilerOptions: { target, types: [] } };
    const pointcut = `(${selected.join(" || ")}) && within("main.ts")`;
    const plain = build(main, { ...settings, plugin: false });
    const woven = build({ "src/main.ts": main, "src/pass.ts": passThroughAspect(pointcut, kinds) }, settings);
    const expected = await plain.load().observe();
    for (const applier of Object.keys(APPLIERS)) {
      const output = applier === "tree" ? woven : woven.through(applier);
      // The generator keeps to the grammar, but the type checker may object to what it writes.
      assert.is(output.report, plain.report);
      assert.fixture((await output.load().observe()).join("\n"), expected.join("\n"), `With the ${applier} applier`);
      if (kinds.some((kind) => kind !== "afterThrowing")) assert.ok(output.load("dist/pass.js").ran > 0);
    }
  });
}

test.run();
