import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "./build.mjs";

const IMPORTS = `import {
  After, AfterReturning, AfterThrowing, annotation, Around, Aspect, Before, createContainer, Inject, Pointcut, PostConstruct,
  Singleton, type JoinPoint, type OptionsOf, type ProceedingJoinPoint,
} from "heddle";
`;
const FIRST_CODE = 770_000;

/**
 * Makes a test of each row `[title, source, ...words]`. The source follows `prelude` and the imports of the markers.
 * It must get exactly one diagnostic, ours, which starts between « and » and whose message has each of the words.
 */
export function testRefusals(prelude, rows, { severity = "error", ...settings } = {}) {
  for (const [title, marked, ...words] of rows) {
    test(title, () => {
      const whole = `${IMPORTS}${prelude}\n${marked}`;
      const source = whole.replace(/[«»]/g, "");
      const { diagnostics, report } = build(source, settings);
      assert.is(diagnostics.length, 1, `Expected one diagnostic, got:\n${report}`);
      const [found] = diagnostics;
      assert.ok(found.code >= FIRST_CODE && found.severity === severity, `Expected our ${severity}, got:\n${report}`);
      const before = source.split("\n").slice(0, found.line - 1);
      const start = before.reduce((sum, line) => sum + line.length + 1, found.column - 1);
      assert.ok(start >= whole.indexOf("«") && start < whole.indexOf("»"), `It points elsewhere:\n${report}`);
      for (const word of words) assert.ok(found.message.includes(word), `It should mention ${word}:\n${report}`);
    });
  }
}

/** An aspect with these members. */
export const aspect = (members) => `@Aspect export class Audit { ${members} }`;
