import fs from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, linesOf, mustBuild } from "../support/build.mjs";
import { installed, KIT, PRINTED, PROGRAM } from "./kit.mjs";

const kit = installed("kit", KIT);
const MANIFEST = "node_modules/kit/dist/heddle.manifest.json";
const SINK = `@Singleton class Screen implements Sink { write() {} }`;

const TRACER = {
  "src/index.ts": `export {};`,
  "src/trace.ts": `import { Aspect, Before } from "heddle";
    @Aspect class Trace { @Before("execution(* work())") note() { console.log("traced"); } }`,
};
const WORK = `class Job { work() {} } new Job().work(); console.log("done"); export {};`;

test("a consumer that sees only .js and .d.ts gets the library's beans, aspects and annotations", async () => {
  assert.equal(await linesOf({ ...kit, "src/main.ts": PROGRAM }), PRINTED);
});

test("also in CommonJS, from a package with no exports map", async () => {
  const plain = installed("kit", KIT, { mode: "cjs-standard", manifest: { main: "dist/index.js" } });
  assert.equal(await linesOf({ ...plain, "src/main.ts": PROGRAM }, { mode: "cjs-legacy" }), PRINTED);
});

test("a library that was woven and published in format 1 still works", async () => {
  // Stands for what users have published, so it is never made again.
  const files = JSON.parse(fs.readFileSync(new URL("format-1.json", import.meta.url), "utf8"));
  assert.equal(await linesOf({ ...files, "src/main.ts": PROGRAM }), PRINTED);
});

test("a library's callbacks are called, and each container has its own caller", async () => {
  const jobs = installed("jobs", {
    "src/index.ts": `import { annotation, Singleton, Startup, type Callback } from "heddle";
      export const Job = annotation<string>({ callback: true, repeatable: true });
      @Singleton @Startup export class Runner { constructor(all: Callback<typeof Job>[]) { console.log(all.map((one) => one.options).join()); void all[0]?.call(); } }
      const [a, b] = ["a", "b"];
      export abstract class Chores { @Job(a) @Job(b) #sweep() { console.log("swept"); } }`,
  });
  const program = `import { createContainer, Singleton } from "heddle"; import { Chores, Job } from "jobs";
    @Singleton class Home extends Chores {}
    @Singleton class Shed { @Job("c") tidy() { console.log("tidied"); } }
    const parent = await createContainer({ beans: [Home] });
    await createContainer({ parent, beans: [Shed] });`;
  assert.equal(await linesOf({ ...jobs, "src/main.ts": program }), ["a,b", "swept", "c", "tidied"]);
});

test("a package that is only installed weaves nothing; listing or importing it does", async () => {
  const tracer = installed("tracer", TRACER);
  assert.equal(await linesOf({ ...tracer, "src/main.ts": WORK }), ["done"]);
  assert.equal(await linesOf({ ...tracer, "src/main.ts": WORK }, { plugin: { libraries: ["tracer"] } }), [
    "traced",
    "done",
  ]);
  assert.equal(await linesOf({ ...tracer, "src/main.ts": `import "tracer"; ${WORK}` }), ["traced", "done"]);
});

test("an entry point brings only what it loads", async () => {
  const exports = { ".": "./dist/index.js", "./trace": "./dist/trace.js" };
  const tracer = installed("tracer", TRACER, { manifest: { exports } });
  assert.equal(await linesOf({ ...tracer, "src/main.ts": `import "tracer"; ${WORK}` }), ["done"]);
  assert.equal(await linesOf({ ...tracer, "src/main.ts": `import "tracer/trace"; ${WORK}` }), ["traced", "done"]);
});

test("a library's own libraries serve its beans, and do not weave the consumer", async () => {
  const tracer = installed("tracer", TRACER);
  const jobs = installed("jobs", {
    ...tracer,
    "src/index.ts": `import "tracer"; import { Singleton } from "heddle"; @Singleton export class Queue { work() {} }`,
  });
  const main = `import { createContainer } from "heddle"; import { Queue } from "jobs"; (await createContainer()).get(Queue).work(); ${WORK}`;
  assert.equal(await linesOf({ ...tracer, ...jobs, "src/main.ts": main }), ["traced", "done"]);
  assert.match(
    build({ ...jobs, "src/main.ts": main }).report,
    /The library jobs needs "tracer", which cannot be found/,
  );
});

test("what a library's bean lacks is an error at the import", () => {
  const { errors } = build({
    ...kit,
    "src/main.ts": `import { createContainer } from "heddle"; import "kit"; void createContainer();`,
  });
  assert.ok(errors.length > 0);
  for (const { text, message } of errors) assert.equal([text, /needs a Sink/.test(message)], ['"kit"', true]);
});

test("a narrowed container takes only the library's beans that it needs, and can exclude them", () => {
  const main = (
    options,
  ) => `import { createContainer, Singleton } from "heddle"; import type { Clock, Sink } from "kit";
    ${SINK} @Singleton class Use { constructor(clock: Clock) {} } void createContainer(${options});`;
  const output = mustBuild({ ...kit, "src/main.ts": main("{ beans: [Screen, Use] }") }).outputs["dist/main.js"];
  assert.equal([output.includes("#Fixed"), output.includes("#Sinks")], [true, false]);
  assert.match(
    build({ ...kit, "src/main.ts": main('{ exclude: ["kit"] }') }).report,
    /Fixed \(kit\) would do, but this container excludes its library/,
  );
});

test("an unknown manifest version, a damaged manifest and an unknown library each give one clear error", () => {
  const messages = (manifest, settings) =>
    build({ ...kit, [MANIFEST]: manifest, "src/main.ts": `import "kit";` }, settings)
      .errors.map(({ message }) => message)
      .join("|");
  const whole = JSON.parse(kit[MANIFEST]);
  const { "kit/api#Sink": _, ...types } = whole.types;
  assert.match(
    messages({ ...whole, format: 99 }),
    /^[^|]*kit has format version 99, and this Heddle reads version 1[^|]*$/,
  );
  assert.match(messages("{"), /^[^|]*is damaged[^|]*$/);
  assert.match(messages({ ...whole, types }), /^[^|]*is damaged: it has no entry for kit\/api#Sink[^|]*$/);
  assert.match(
    messages(whole, { plugin: { libraries: ["kti"] } }),
    /^"kti" in the option "libraries" cannot be found[^|]*$/,
  );
});

test("the manifest does not depend on where the library was built", () => {
  assert.is(installed("kit", KIT, { root: "C:/else/where" })[MANIFEST], kit[MANIFEST]);
});

test("a project with no declarations, or with nothing of ours, writes no manifest", () => {
  const names = (sources, declaration) => Object.keys(mustBuild(sources, { compilerOptions: { declaration } }).outputs);
  assert.not(names(KIT, false).includes("dist/heddle.manifest.json"));
  assert.not(names("export class Plain {}", true).includes("dist/heddle.manifest.json"));
});

test("a JSDoc tag reaches the consumer from after a slash, through a namespace and from any overload", async () => {
  const tagged = installed("tagged", {
    "src/marks.ts": `import { annotation } from "heddle"; export const Mark = annotation(), Other = annotation();`,
    "src/slash.ts": `export interface Slash {\n/** Reads and/or writes.\n * @Mark */ slash(): void }`,
    "src/dotted.ts": `import * as marks from "./marks.js"; export interface Dotted { /** @marks.Mark */ dotted(): void }`,
    "src/index.ts": `export * from "./marks.js"; export * from "./slash.js"; export * from "./dotted.js";
      export interface Twice { /** @Mark */ twice(): void; /** @Other */ twice(times: number): void }
      /** @Mark */ export function parse(text: string): void;
      export function parse(text: unknown) {}`,
  });
  const main = `import { Aspect, Before, type JoinPoint } from "heddle";
    import { Mark, parse, type Dotted, type Slash, type Twice } from "tagged";
    @Aspect class Log {
      @Before("@annotation(Mark) || call(@Mark function * *(..))") note(jp: JoinPoint) { console.log(jp.signature.name); }
    }
    class All implements Slash, Dotted, Twice { slash() {} dotted() {} twice() {} }
    const all = new All();
    all.slash(); all.dotted(); all.twice(); parse("");`;
  assert.equal(await linesOf({ ...tagged, "src/main.ts": main }), ["slash", "dotted", "twice", "parse"]);
});

test("a library's pointcut may name a folder that has a hyphen", async () => {
  const bank = installed("bank", {
    "src/core-api/vault.ts": `export class Vault { open() {} }`,
    "src/index.ts": `import { Aspect, Before } from "heddle"; export { Vault } from "./core-api/vault.js";
      @Aspect export class Log { @Before("execution(* core-api.Vault+.shut())") note() { console.log("shut"); } }`,
  });
  const main = `import { Vault } from "bank"; class Safe extends Vault { shut() {} } new Safe().shut();`;
  assert.equal(await linesOf({ ...bank, "src/main.ts": main }), ["shut"]);
});

test("damage that only an annotation's entry has is reported too", () => {
  const marks = installed("marks", {
    "src/index.ts": `import { annotation } from "heddle"; export interface How { size: number } export const Mark = annotation<How>();`,
  });
  const path = "node_modules/marks/dist/heddle.manifest.json";
  const { errors } = build({
    ...marks,
    [path]: { ...JSON.parse(marks[path]), types: {} },
    "src/main.ts": `import { Mark } from "marks"; export class Job { @Mark({ size: 1 }) run() {} }`,
  });
  assert.equal(
    errors.map(({ code }) => code),
    [770005],
  );
});

test.run();
