import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { MODES } from "../support/project.mjs";

const PROGRAMS = {
  "@Aspect": `@heddle.Aspect class A {}`,
  "@Aspect with options": `@heddle.Aspect({ order: 1 }) class A {}`,
  advice: `class A { @heddle.Before("within(A)") m() {} }`,
  "@Singleton": `@heddle.Singleton class A {}`,
  "@Inject": `class A { @heddle.Inject date!: Date }`,
  "an annotation": `const Mark = heddle.annotation(); class A { @Mark m() {} }`,
  createContainer: `void heddle.createContainer();`,
};

Object.entries(PROGRAMS).forEach(([name, program], index) => {
  for (const mode of Object.keys(MODES).filter((_, position) => (position + index) % 2 === 0)) {
    test(`${mode}: without the plugin, ${name} throws and says how to set the build up`, async () => {
      const { ok, stderr } = await mustBuild(`import * as heddle from "heddle"; ${program}`, {
        mode,
        plugin: false,
      }).run();
      assert.not.ok(ok);
      assert.match(stderr, /Error: [^]*heddle\/transformer/);
      assert.match(stderr, "tspc");
    });
  }
});

test("a call that finds its late-bound aspect unloaded throws, and names it", async () => {
  const sources = {
    "src/base.ts": `export class Base { hello() {} }\nnew Base().hello();`,
    "src/main.ts": `
      import { Aspect, Before } from "heddle";
      import { Base } from "./base.js";
      @Aspect export class Spy { @Before("within(Base)") look() { console.log(Base.name); } }`,
  };
  const { ok, stderr } = await mustBuild(sources).run();
  assert.not.ok(ok);
  assert.match(stderr, /^\w*Error: .*Spy/m);
  assert.not.match(stderr, /ReferenceError|TypeError/);
});

test.run();
