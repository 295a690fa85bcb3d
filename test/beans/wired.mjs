// Tables of small programs with a container, built and then run in this process.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";

/** The markers that support/refusals.mjs does not import. */
export const MORE_IMPORTS = `import {
  Configuration, DependsOn, Disposes, Named, PreDestroy, Primary, Produces, provide, type Qualified, qualifier, RequestScoped,
  Startup, Transient, type Container, type InjectionPoint, type Provider,
} from "heddle";
`;

export const IMPORTS = `import { Around, Aspect, createContainer, Inject, PostConstruct, Singleton, type ProceedingJoinPoint } from "heddle";
${MORE_IMPORTS}`;

/** What `expression` gives, where `c` is a container of `declarations` and `log` is an array. */
export function evaluate(declarations, expression, { files, ...settings } = {}) {
  const main = `${IMPORTS} export const log: unknown[] = [];
${declarations}
export async function main(): Promise<unknown> {
  const c = await createContainer();
  try { return ${expression}; } finally { await c.close(); }
}`;
  return mustBuild({ ...files, "src/main.ts": main }, { mode: "cjs-standard", ...settings })
    .load()
    .main();
}

/** Makes a test of each row `[title, declarations, expression, expected, settings]`. */
export function testValues(prelude, rows, shared) {
  for (const [title, declarations, expression, expected, settings] of rows) {
    test(shared?.mode ? `${title} (${shared.mode})` : title, async () => {
      assert.equal(await evaluate(`${prelude}\n${declarations}`, expression, { ...shared, ...settings }), expected);
    });
  }
}
