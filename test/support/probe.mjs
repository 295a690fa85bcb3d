import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "./build.mjs";

/**
 * Makes a test of each row `[title, pointcut, labels]`. The program's src/main.ts exports `calls`, functions by
 * label. `labels` names, separated by spaces, exactly those during which advice with that pointcut must run.
 */
export function testSelections(sources, rows, compilerOptions = { types: [] }) {
  for (const [title, pointcut, labels] of rows) {
    test(`${title}: ${pointcut}`, () => {
      const probe = `
        import { Aspect, Before } from "heddle";
        export let hits = 0;
        @Aspect export class Probe { @Before(${JSON.stringify(pointcut)}) hit() { hits++; } }`;
      const report = `
        import { calls } from "./main.js";
        import { hits } from "./probe.js";
        export const advised = Object.entries(calls).flatMap(([label, call]) => {
          const before = hits;
          call();
          return Array<string>(hits - before).fill(label);
        });`;
      const files = { ...sources, "src/probe.ts": probe, "src/report.ts": report };
      const built = mustBuild(files, { mode: "cjs-standard", compilerOptions });
      assert.is(built.load("dist/report.js").advised.join(" "), labels);
      // The rows share one program, so most leave some of its annotations unused.
      if (labels !== "")
        assert.equal(
          built.warnings.filter(({ code }) => code !== 770407),
          [],
        );
    });
  }
}
