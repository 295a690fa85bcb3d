// Where injection is known to go wrong in other tools.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, linesOf } from "../support/build.mjs";
import { prints, refuses } from "./program.mjs";
import { testRefusals } from "../support/refusals.mjs";
import { evaluate, IMPORTS, testValues } from "./wired.mjs";

const DB = `@Singleton export class Db { id = "db" }`;

for (const verbatimModuleSyntax of [true, false])
  test(`import type, with verbatimModuleSyntax ${verbatimModuleSyntax}`, async () => {
    const files = {
      "src/db.ts": IMPORTS + DB,
      "src/app.ts": `${IMPORTS} import type { Db } from "./db.js"; @Singleton export class App { constructor(public db: Db) {} }`,
      "src/main.ts": `${IMPORTS} import type { App } from "./app.js"; console.log((await createContainer()).get<App>().db.id);`,
    };
    assert.equal(await linesOf(files, { compilerOptions: { verbatimModuleSyntax } }), ["db"]);
  });

for (const useDefineForClassFields of [true, false])
  testValues(
    DB,
    [
      [
        `the next initializer reads an injected field, with useDefineForClassFields ${useDefineForClassFields}`,
        `@Singleton class App { @Inject db!: Db; a = this.db.id; @Inject private own!: Db; b = this.own.id; @Inject #db!: Db; c = this.#db.id; @Inject accessor held!: Db; d = this.held.id }`,
        `["a", "b", "c", "d"].map((key) => (c.get(App) as any)[key])`,
        ["db", "db", "db", "db"],
      ],
    ],
    { compilerOptions: { useDefineForClassFields } },
  );

testRefusals(DB, [["a static field", `@Singleton class App { «@Inject static db»: Db }`, "static"]]);

for (const mode of ["cjs-standard", "cjs-legacy"])
  test(`a declared field works or gets one located error (${mode})`, async () => {
    const app = `@Singleton class App { @Inject declare db: Db }`;
    const { errors, report } = build(`${app}\n${IMPORTS}${DB}`, { mode });
    if (errors.length > 0)
      assert.equal(
        errors.map(({ line }) => line),
        [1],
        report,
      );
    else assert.is(await evaluate(`${DB} ${app}`, "c.get(App).db.id", { mode }), "db");
  });

const library = {
  "node_modules/base/package.json": { name: "base", version: "1.0.0" },
  "node_modules/base/index.d.ts":
    "export interface Port { id: string } export declare class Base { constructor(port: Port); port: Port }",
  "node_modules/base/index.js": "exports.Base = class { constructor(port) { this.port = port; } };",
};
const MIXIN = `const Tagged = <B extends new (...args: any[]) => object>(base: B) => class extends base { tag = 1 };`;

testValues(DB, [
  [
    "one interface by a path alias and a relative path",
    `import type { Port } from "@app/port.js"; import type { Port as Same } from "./port.js"; @Singleton class A implements Port { id = "a" } @Singleton class App { constructor(public port: Same) {} }`,
    "c.get(App).port.id",
    "a",
    {
      files: { "src/port.ts": "export interface Port { id: string }" },
      compilerOptions: { paths: { "@app/*": ["./src/*"] } },
    },
  ],
  [
    "a constructor and a field inherited through a mixin",
    `${MIXIN} class Base { @Inject field!: Db; constructor(public db: Db) {} } @Singleton class App extends Tagged(Base) {}`,
    "[c.get(App).db.id, c.get(App).field.id, c.get(Base) === c.get(App)]",
    ["db", "db", true],
  ],
  [
    "a constructor inherited from a declaration file",
    `import { Base, type Port } from "base"; @Singleton class A implements Port { id = "a" } @Singleton class App extends Base {}`,
    "c.get(App).port.id",
    "a",
    { files: library },
  ],
  [
    "an aspect sees the right request while two interleave",
    `@RequestScoped class Visit { id = "" } @Singleton class Job { async run(id: string) { await new Promise(setImmediate); return id } }
    @Aspect class Stamp { constructor(private visit: Provider<Visit>) {} @Around("execution(* Job.run(..))") async stamp(jp: ProceedingJoinPoint) { return this.visit.get().id + (await jp.proceed()) + this.visit.get().id } }`,
    `await Promise.all(["a", "b"].map((id) => c.runInScope(async () => { c.get(Visit).id = id; await 0; return c.get(Job).run(id) })))`,
    ["aaa", "bbb"],
  ],
]);

test("a broken import is an error, not a match", () => {
  const { errors, report } = build(`${IMPORTS}// @ts-expect-error
import type { Port } from "./gone.js"; @Singleton class A implements Port {} @Singleton class App { constructor(port: Port) {} } await createContainer();`);
  assert.equal(
    errors.map(({ code }) => code),
    [770107],
    report,
  );
});

test("a synchronous get that the build cannot see names the indirect asynchronous dependency", async () => {
  const beans = `@Transient class Socket { @PostConstruct async up() {} } @Transient class Link { constructor(s: Socket) {} } @Transient class App { constructor(l: Link) {} }`;
  assert.match(
    await evaluate(beans, `await (async () => c.lookup("app"))().catch((error) => error.message)`),
    "Socket",
  );
});

test("a request scope does the same work among 10 beans and 1,000", async () => {
  const work = async (count) => {
    const unrelated = Array.from(
      { length: count },
      (_, index) => `@${index % 2 ? "Singleton" : "RequestScoped"} class B${index} {}`,
    );
    // V8's block counters see every call and every turn of a loop.
    const [blocks] = await linesOf(`${IMPORTS} import { Session } from "node:inspector/promises";
${unrelated.join("\n")} @RequestScoped class Visit { @PreDestroy end() {} }
const session = new Session(); session.connect();
await session.post("Profiler.enable"); await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const c = await createContainer(); const request = () => c.runInScope(() => { c.get(Visit); });
await request(); await session.post("Profiler.takePreciseCoverage");
await request(); const { result } = await session.post("Profiler.takePreciseCoverage");
console.log(result.filter(({ url }) => url.includes("/runtime/")).flatMap((file) => file.functions).flatMap((one) => one.ranges).reduce((sum, { count }) => sum + count, 0));`);
    return Number(blocks);
  };
  const few = await work(10);
  assert.ok(few > 0);
  assert.is(await work(1000), few);
});

test("the beans of a closed scope or child can be collected", async () => {
  const { output } =
    await build(`${IMPORTS} ${DB} @RequestScoped class Visit { constructor(public db: Db) {} @PreDestroy end() {} }
@Singleton class Local { constructor(public db: Db) {} @PreDestroy end() {} }
const parent = await createContainer({ beans: [Db, Visit] });
const child = await createContainer({ parent, beans: [Local] });
const refs = [await parent.runInScope(() => new WeakRef(parent.get(Visit))), new WeakRef(child.get(Local)), new WeakRef(parent.get(Db))];
await child.close(); await new Promise(setImmediate); gc!();
console.log(refs.map((ref) => ref.deref() === undefined).join()); await child.close(); await parent.close();`).run(
      "dist/main.js",
      ["--expose-gc"],
    );
  assert.is(output.trim(), "true,true,false");
});

test("a transient that takes an InjectionPoint or a list is wired once, and each holder gets its own", () =>
  prints(
    `import type { InjectionPoint } from "heddle";
    @Singleton class Part {}
    @Transient class Logger { constructor(readonly at: InjectionPoint) {} }
    @Transient class Kit { constructor(readonly parts: Part[]) {} }
    @Singleton class Shop { constructor(readonly logger: Provider<Logger>) {} }
    const app = await createContainer();
    const count = () => (app as any).beans.length;
    const before = count();
    log(app.get(Shop).logger.get().at.className, app.get(Kit).parts.length, count() - before);`,
    ["Shop 1 0"],
  ));

test("an @Inject method that is also the initMethod leaves the other set-up methods their turn", () =>
  prints(
    `@Singleton({ initMethod: "connect" }) class Db {
      @PostConstruct warm() { log("warm"); }
      @Inject connect() { log("connect"); }
    }
    (await createContainer()).get(Db);`,
    ["connect", "warm", "connect"],
  ));

test("a static producer goes with an overridden class if its disposer is not static", () =>
  refuses(
    `class Pool {}
    @Configuration class Pools { @Produces static pool(): Pool { return new Pool(); } @Disposes end(_: Pool) {} }
    (await createContainer({ overrides: [provide<Pools>(new Pools())] })).get(Pool);`,
    [/the bean that produces it is overridden/],
  ));

test("the option inject cannot choose the product of an overridden bean", () =>
  refuses(
    `class Pool {}
    @Configuration class Pools { @Produces pool(): Pool { return new Pool(); } }
    @Singleton class Shop { constructor(readonly pool: Pool) {} }
    await createContainer({ overrides: [provide<Pools>(new Pools())] });`,
    [/the bean that produces it is overridden/],
    { plugin: { inject: { "Shop.pool": "pool" } } },
  ));

test("the option inject reaches a bean in a custom scope", () =>
  prints(
    `import { annotation, Scope, type CustomScope, type ScopedBean } from "heddle";
    const Fresh = annotation({ implies: [Transient] });
    @Singleton @Scope(Fresh) class Anew implements CustomScope { get(bean: ScopedBean) { return bean.create().instance; } }
    interface Mailer {}
    @Singleton class Smtp implements Mailer {}
    @Singleton class Queue implements Mailer {}
    @Fresh class Shop { constructor(readonly mailer: Mailer) {} }
    log((await createContainer()).get(Shop).mailer.constructor.name);`,
    ["Queue"],
    { plugin: { inject: { "Shop.mailer": "Queue" } } },
  ));

test.run();
