import { SourceMap } from "node:module";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { MODES } from "../support/project.mjs";
import { passThroughAspect } from "../support/samples.mjs";

const main = `export function spot(name: string): number {
  console.log(name, /main\\.ts:(\\d+:\\d+)/.exec(new Error().stack!.split("\\n")[2])?.[1]);
  return 0;
}
class Base { constructor(_: number) {} }
class Target extends Base {
  constructor() {
    super(spot("beforeSuper"));
    spot("afterSuper");
  }
  method(n = spot("inDefault")): void {
    spot("inMethod");
  }
  field = spot("inField");
  arrow = () => spot("inArrow");
  get value(): number { return spot("inGetter"); }
  *steps() { yield spot("inGenerator"); }
  async later() {
    await 0;
    spot("afterAwait");
  }
}
const target = new Target();
target.method();
target.arrow();
void [target.value, ...target.steps(), target.later()];
spot("afterClass");
`;
const sources = {
  "src/main.ts": main,
  "src/pass.ts": passThroughAspect("within(Target) || execution(Target.new()) || execution(get * Target.*())"),
};

function placeOf(text, piece) {
  const lines = text.slice(0, text.indexOf(piece)).split("\n");
  return { line: lines.length - 1, column: lines.at(-1).length };
}

const spots = [...main.matchAll(/spot\("(\w+)"\)/g)].map(([call, name]) => {
  const { line, column } = placeOf(main, call);
  return `${name} ${line + 1}:${column + 1}`;
});

for (const mode of Object.keys(MODES)) {
  for (const target of ["es2016", "es2022"]) {
    test(`${mode}, ${target}: Node maps each call to its own line and column`, async () => {
      const built = mustBuild(sources, { mode, compilerOptions: { target, sourceMap: true } });
      const { output } = await built.run("dist/main.js", ["--enable-source-maps"]);
      assert.equal(output.trim().split("\n").toSorted(), spots.toSorted());
    });
  }
}

test("sourcesContent is the user's text", () => {
  const { outputs } = mustBuild(sources, { compilerOptions: { sourceMap: true, inlineSources: true } });
  for (const name of ["main", "pass"]) {
    const map = JSON.parse(outputs[`dist/${name}.js.map`]);
    assert.equal([map.sources, map.sourcesContent], [[`../src/${name}.ts`], [sources[`src/${name}.ts`]]]);
  }
});

test("every copy of an advice's body maps to the advice", () => {
  const { outputs } = mustBuild(sources, { compilerOptions: { sourceMap: true } });
  const map = new SourceMap(JSON.parse(outputs["dist/pass.js.map"]));
  const { line, column } = placeOf(sources["src/pass.ts"], "count(); return jp.proceed();");
  const origins = outputs["dist/pass.js"]
    .split("\n")
    .flatMap((text, index) => [...text.matchAll(/count\(\)/g)].map((match) => map.findEntry(index, match.index)));
  const copies = origins.filter((entry) => entry.originalLine === line && entry.originalColumn === column);
  assert.is(copies.length, 3, "the advice as written, for any arguments, and for this one number of them");
});

test.run();
