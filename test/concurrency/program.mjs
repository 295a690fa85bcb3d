// Programs that use heddle/concurrency, and ways to steer their calls.
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";

export const IMPORTS = `import { AccessTimeout, Asynchronous, Lock, Remove, Stateful, Stateless } from "heddle/concurrency";\n`;

const PRELUDE = `${IMPORTS}import {
  annotation, Around, Aspect, ContainerClosing, createContainer, Inject, Observes, PostConstruct, PreDestroy, Singleton, Transient,
  type ProceedingJoinPoint, type Provider,
} from "heddle";
export * from "heddle/concurrency";
export const log: string[] = [];
type Work = () => unknown;
`;

/** The program must build without so much as a warning. */
export function built(source, settings) {
  const result = mustBuild(PRELUDE + source, settings);
  assert.is(result.report, "");
  return result;
}

export const turn = () => new Promise((resolve) => setImmediate(resolve));
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** `wait` is work that goes on until `open` is called. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  const it = { open, hasStarted: false, wait: () => ((it.hasStarted = true), opened) };
  return it;
}

export async function rejects(promise, type, pattern) {
  const error = await promise.then(
    () => assert.unreachable("It did not fail."),
    (thrown) => thrown,
  );
  assert.instance(error, type, String(error));
  assert.match(error.message, pattern);
}

/** A lost wake-up leaves nothing to wait for, and Node would end quietly in the middle of a test. */
export function failsIfStuck(test) {
  let current;
  test.before.each((context) => void (current = context["__test__"]));
  test.after(() => void (current = undefined));
  process.on("exit", () => {
    if (!current) return;
    console.log(`Never ended: ${current}`);
    process.exitCode = 1;
  });
}
