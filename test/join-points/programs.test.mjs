import { test } from "uvu";
import * as assert from "uvu/assert";
import { installed } from "../libraries/kit.mjs";
import { build, linesOf, mustBuild } from "../support/build.mjs";
import { installedProject } from "../support/installed.mjs";
import { node, succeed } from "../support/process.mjs";

test("bean() matches names as Spring does", async () => {
  const rows = [
    ["bean(*)", "someName x/foo/y x/foo/bar/y service:name=trace a b"],
    ...["someName", "*someName", "some*Name", "*s*N*"].map((glob) => [`bean(${glob})`, "someName"]),
    ["bean(someNamex) || bean(someX*Name) || bean(b)", "b"],
    ["bean(x/*/y)", "x/foo/y x/foo/bar/y"],
    ["bean(service:name=*)", "service:name=trace"],
    ["bean(a) && !bean(b)", "a"],
    ["bean(a) || bean(b)", "a b"],
    ["bean(a) && bean(b)", ""],
    ["!bean(a) || bean(b)", "someName x/foo/y x/foo/bar/y service:name=trace b unmanaged"],
  ];
  const lines = await linesOf(`
    import { Aspect, Before, Configuration, createContainer, Named, Produces } from "heddle";
    class Thing { constructor(readonly name: string) {} touch() {} }
    @Configuration class Things {
      ${rows[0][1]
        .split(" ")
        .map((name, index) => `@Produces @Named("${name}") make${index}(): Thing { return new Thing("${name}"); }`)
        .join("\n")}
    }
    const seen: string[][] = ${JSON.stringify(rows.map(() => []))};
    @Aspect class Probe {
      ${rows.map(([pointcut], index) => `@Before("execution(* touch()) && target(thing) && (${pointcut})") row${index}(thing: Thing) { seen[${index}].push(thing.name); }`).join("\n")}
    }
    const app = await createContainer();
    for (const thing of [...app.getAll<Thing>(), new Thing("unmanaged")]) thing.touch();
    for (const names of seen) console.log(names.join(" "));`);
  assert.equal(
    lines,
    rows.map(([, names]) => names),
  );
});

test("a hoisted function is advised when an import cycle calls it before its file has run", async () => {
  const lines = await linesOf({
    "src/main.ts": `import { early } from "./b.js"; import "./a.js"; console.log(early);`,
    "src/b.ts": `import "./a.js"; export const early = "done"; export function shout(text: string) { return text.toUpperCase(); }`,
    "src/a.ts": `import { shout } from "./b.js"; console.log(shout("hi"));`,
    "src/trace.ts": `
      import { Aspect, Before, type JoinPoint } from "heddle";
      @Aspect export class Trace {
        @Before("execution(function * shout(..)) || call(* String.toUpperCase())") log(jp: JoinPoint) { console.log(jp.kind, jp.signature.name); }
      }`,
  });
  assert.equal(lines, ["function shout", "call toUpperCase", "HI", "done"]);
});

test("initializers that an assignment could not stand for", async () => {
  const main = `
    import { Aspect, Before } from "heddle";
    const plain = (..._: unknown[]) => {};
    @Aspect class Trace { @Before("set(* *) && args(value)") log(value: unknown) { console.log(value); } }
    @plain class Odd { static name = "renamed"; static #count = 1; accessor level = 2; }
    console.log(Odd.name, new Odd().level);`;
  assert.equal(await linesOf(main), ["renamed", "1", "2", "renamed 2"]);
  const legacy = main
    .replace("static #count", "static count")
    .replace("static name", "static title")
    .replace("Odd.name", "Odd.title");
  assert.equal(await linesOf(legacy, { mode: "cjs-legacy", compilerOptions: { target: "es2020" } }), [
    "renamed",
    "1",
    "2",
    "renamed 2",
  ]);
});

test("a JSX tag and import.meta stay as they are written", () => {
  const main = `
    import { Aspect, Before } from "heddle";
    @Aspect class Trace { @Before("get(* *)") log() {} }
    class Kit { parts = { Row: () => null }; }
    const kit = new Kit();
    export const all = [<kit.parts.Row></kit.parts.Row>, import.meta.url, kit.parts];`;
  const { outputs } = mustBuild(
    { "src/main.tsx": main },
    { compilerOptions: { jsx: "preserve", noImplicitAny: false } },
  );
  assert.match(outputs["dist/main.jsx"], "[<kit.parts.Row></kit.parts.Row>, import.meta.url, (");
});

test("each pattern whose reads cannot be advised gets a warning", () => {
  const { diagnostics } = build(`
    import { Aspect, Before } from "heddle";
    @Aspect class Trace { @Before("get(* Row.id)") log() {} }
    class Row { id = 1; }
    let id = 0;
    function show({ id }: Row): void; function show(row: Row) {}
    function parameter({ id }: Row) {}
    for (const { id } of [new Row()]);
    for ({ id } of [new Row()]);
    [{ id }] = [new Row()];
    const used = ({ id } = new Row());`);
  assert.equal(
    diagnostics.map(({ code, line }) => [code, line]),
    [7, 8, 9, 10, 11].map((line) => [770410, line]),
  );
});

const TAGS = `
  import { annotation, Aspect, Before, type JoinPoint, type OptionsOf } from "heddle";
  export const Audited = annotation<{ level: string }>();
  @Aspect export class Audit {
    @Before("@annotation(audited)") log(jp: JoinPoint, audited: OptionsOf<typeof Audited>) { console.log(jp.signature.name, audited.level); }
    @Before("call(function * *(..)) && @annotation(audited)") atCall(audited: OptionsOf<typeof Audited>) { console.log("calls", audited.level); }
  }`;

test("tspc, which skips JSDoc, still finds annotations in it", async () => {
  const main = `
    /** @Audited({ level: "low" }) */
    function save() {}
    interface Store { /** @Audited({ level: "high" }) */ wipe(): void }
    class Disk implements Store { wipe() {} }
    save();
    new Disk().wipe();
    export {};`;
  const project = await installedProject({ "src/audit.ts": TAGS, "src/main.ts": main });
  await succeed(project.tool("ts-patch/bin/tspc.js"));
  assert.is(await succeed(node(["dist/main.js"], { cwd: project.folder })), "calls low\nsave low\nwipe high\n");
});

test("a library's JSDoc annotations reach a consumer, even with its comments removed", async () => {
  const library = installed(
    "kit",
    {
      "src/audit.ts": TAGS,
      "src/index.ts": `
      export * from "./audit.js";
      const LEVEL = "shown";
      export interface Store {
        /** @Audited({ level: "high" }) */
        wipe(): void;
        /** @Audited({ level: LEVEL }) */
        trim(): void;
      }
      /** @Audited({ level: "low" }) */
      export const save = () => {};`,
    },
    { compilerOptions: { declaration: true, removeComments: true } },
  );
  const main = `
    import { save, type Store } from "kit";
    class Disk implements Store { wipe() {} trim() {} }
    new Disk().wipe();
    new Disk().trim();
    save();`;
  assert.equal(await linesOf({ ...library, "src/main.ts": main }), [
    "wipe high",
    "trim shown",
    "calls low",
    "save low",
  ]);
});

test.run();
