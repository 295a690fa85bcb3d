// Other suites trust these helpers to notice a broken program.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "./support/build.mjs";
import { MODES } from "./support/project.mjs";

test("a type error is reported with its place and text", () => {
  const { errors } = build(`\nconst size: number = "big";`, { plugin: false });
  const places = errors.map(({ code, file, line, column, text }) => [code, file, line, column, text]);
  assert.equal(places, [[2322, "src/main.ts", 2, 7, "size"]]);
});

test("a program that throws does not count as having run", async () => {
  const { ok, stdout, stderr } = await build(`console.log(1); throw new Error("boom");`, { plugin: false }).run();
  assert.equal([ok, stdout], [false, "1\n"]);
  assert.match(stderr, "boom");
});

for (const mode of Object.keys(MODES)) {
  test(`${mode} has the module system and the decorators that it names`, async () => {
    const source = `
      function probe(_: unknown, key: unknown) {
        console.log((typeof require === "undefined" ? "esm-" : "cjs-") + (key === "m" ? "legacy" : "standard"));
      }
      export class A { @probe m() {} }`;
    assert.is((await build(source, { mode, plugin: false }).run()).output, `${mode}\n`);
  });
}

test.run();
