// Nothing in the build or the runtime may recurse once for each bean of a chain.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { evaluate, IMPORTS } from "./wired.mjs";

const DEPTH = Number(process.env.HEDDLE_DEPTH ?? 5000);
const MIXED = ["Transient", "Singleton", "Transient"];

/** B0 needs B1, and so on down to the last, which has the members `bottom`. */
function chain(markers, bottom) {
  const members = (index) => (index < DEPTH - 1 ? `constructor(public next: B${index + 1}) {}` : bottom);
  return Array.from(
    { length: DEPTH },
    (_, index) => `@${markers[index % markers.length]} class B${index} { ${members(index)} }`,
  ).join("\n");
}

const LENGTH = "function length(link: any) { let n = 0; for (; link; link = link.next) n++; return n; }";
const ASYNC = "@PostConstruct async up() {}";

for (const [title, markers, bottom, get] of [
  ["singletons", ["Singleton"], "", "c.get(B0)"],
  ["transients", ["Transient"], "", "c.get(B0)"],
  ["mixed lifetimes", MIXED, "", "c.get(B0)"],
  ["singletons over asynchronous set-up", ["Singleton"], ASYNC, "c.get(B0)"],
  [
    "transients and requests' beans over asynchronous set-up",
    ["Transient", "RequestScoped"],
    ASYNC,
    "await c.getAsync(B0)",
  ],
]) {
  test(`a chain of ${title}`, async () => {
    assert.is(
      await evaluate(`${LENGTH}\n${chain(markers, bottom)}`, `await c.runInScope(async () => length(${get}))`),
      DEPTH,
    );
  });
}

test("a long cycle is one short error", () => {
  const { diagnostics } = build(`${IMPORTS}${chain(MIXED, "constructor(first: B0) {}")} await createContainer();`);
  assert.equal(
    diagnostics.map(({ code }) => code),
    [770103],
  );
  assert.ok(diagnostics[0].message.length < 500);
});

test.run();
