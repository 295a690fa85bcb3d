// Short programs for the container's tests. Each is built once and run in a real Node.
import * as assert from "uvu/assert";
import { build, linesOf } from "../support/build.mjs";

export const IMPORTS = `import {
  Alternative, Aspect, Before, Configuration, ContainerClosing, ContainerStarted, createContainer, DependsOn, Disposes,
  Inject, Named, Observes, PostConstruct, PreDestroy, Primary, Produces, provide, qualifier, RequestScoped, Singleton,
  Startup, Transient, Value,
  type Container, type Emitter, type Provider, type Qualified,
} from "heddle";
const log = (...parts: unknown[]) => console.log(parts.join(" "));
const tick = () => new Promise((resolve) => setTimeout(resolve, 1));
const fails = async (work: () => unknown) => { try { await work(); log("no error"); } catch (error) { log((error as Error).message); } };
`;

function withImports(sources) {
  const files = typeof sources === "string" ? { "src/main.ts": sources } : sources;
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, IMPORTS + text]));
}

/** Each expected line is a string or a pattern. */
export async function prints(sources, expected, settings) {
  const lines = await linesOf(withImports(sources), settings);
  const seen = lines.map((line, index) => (expected[index]?.test?.(line) ? expected[index] : line));
  assert.equal(seen.map(String), expected.map(String));
}

/** The build gives exactly one error for each pattern, in order. */
export function refuses(sources, expected, settings) {
  const { errors, report } = build(withImports(sources), settings);
  assert.is(errors.length, expected.length, report);
  expected.forEach((pattern, index) => assert.match(errors[index].message, pattern, report));
}
