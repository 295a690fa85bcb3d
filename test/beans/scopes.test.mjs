import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { IMPORTS, prints, refuses } from "./program.mjs";

test("a scope destroys its beans when the work throws, and ends for late work", () =>
  prints(
    `@RequestScoped class Visit { @PreDestroy async end() { await tick(); log("ended"); } }
     const app = await createContainer();
     let late!: Promise<unknown>, release!: () => void;
     await fails(() => app.runInScope(() => {
       app.get(Visit);
       late = new Promise<void>((resolve) => (release = resolve)).then(() => app.get(Visit));
       throw new Error("work");
     }));
     release();
     await fails(() => late);`,
    ["ended", "work", /Visit belongs to a request that has ended/],
  ));

test("nested scopes and separate containers keep their own beans", () =>
  prints(
    `@RequestScoped class Visit {}
     const [one, two] = [await createContainer(), await createContainer()];
     await one.runInScope(async () => {
       const outer = one.get(Visit);
       await one.runInScope(() => log(one.get(Visit) === outer));
       await two.runInScope(() => log(one.get(Visit) === outer, two.get(Visit) === outer));
       await fails(() => two.get(Visit));
     });`,
    ["false", "true false", /none is under way/],
  ));

test("a scope opened on a child serves the parent's beans, provisions included", () =>
  prints(
    `interface Caller { id: string }
     @RequestScoped class Visit { constructor(readonly caller: Caller) {} }
     @RequestScoped class Page { constructor(readonly visit: Visit, readonly caller: Caller) {} }
     const parent = await createContainer({ beans: [Visit] });
     const child = await createContainer({ parent, beans: [Page] });
     await child.runInScope(() => log(child.get(Page).visit === parent.get(Visit), child.get(Page).visit.caller.id), [provide<Caller>({ id: "x" })]);`,
    ["true x"],
  ));

test("a request makes each bean once and in order, whatever stands between its beans", () =>
  prints(
    `@Singleton class Lazy { constructor() { log("lazy"); } }
     @Transient class Note { constructor() { log("note"); } }
     @RequestScoped class First { constructor() { log("first"); } }
     @RequestScoped class Second { constructor(readonly first: First, note: Note) { log("second"); } }
     @RequestScoped class Page { constructor(readonly first: First, lazy: Lazy, readonly second: Second) { log("page"); } }
     const app = await createContainer();
     for (const _ of [1, 2]) await app.runInScope(() => log(app.get(Page).first === app.get(Second).first));`,
    ["first", "lazy", "note", "second", "page", "true", "first", "note", "second", "page", "true"],
  ));

test("a request keeps a product that is undefined, and forgets a bean that failed", () =>
  prints(
    `interface Caller { id: string }
     let tries = 0;
     @Configuration class Setup { @Produces({ scope: "request" }) caller(): Caller { log("produced"); return undefined!; } }
     @RequestScoped class Flaky { constructor() { if (++tries === 1) throw new Error("not yet"); } }
     @RequestScoped class Early { constructor(self: Provider<Early>) { self.get(); } }
     const app = await createContainer();
     await app.runInScope(async () => {
       log(app.get<Caller>() === undefined, app.get<Caller>() === undefined);
       await fails(() => app.get(Flaky));
       log(app.get(Flaky) === app.get(Flaky), tries);
       await fails(() => app.get(Early));
     });
     await app.close();
     await app.runInScope(() => log("ran")).catch((error) => log(error.message));`,
    ["produced", "true true", "not yet", "true 2", /early is needed while it is being constructed/, /is closed/],
  ));

test("a provision that one request lacks is undefined if optional, and an error if not", () =>
  prints(
    `interface Caller { id: string }
     @RequestScoped class Soft { constructor(readonly caller?: Caller) {} }
     @RequestScoped class Hard { constructor(readonly caller: Caller) {} }
     const app = await createContainer();
     await app.runInScope(() => log(app.get(Soft).caller?.id), [provide<Caller>({ id: "x" })]);
     await app.runInScope(async () => { log(String(app.get(Soft).caller)); await fails(() => app.get(Hard)); });`,
    ["x", "undefined", /given no Caller/],
  ));

test("overlapping getAsync calls in one request share one asynchronous bean", () =>
  prints(
    `class Session {}
     @Configuration class Make {
       @Produces({ scope: "request" }) async session(): Promise<Session> { await tick(); log("opened"); return new Session(); }
       @Disposes close(_: Session) { log("closed"); }
     }
     @Transient class Query { constructor(readonly session: Session) {} }
     const app = await createContainer();
     await app.runInScope(async () => {
       const [a, b] = await Promise.all([app.getAsync(Query), app.getAsync(Query)]);
       log(a.session === b.session, a === b);
     });`,
    ["opened", "true false", "closed"],
  ));

test("a singleton's type cannot be provided for one request", () =>
  refuses(
    `@Singleton class One {}
     await (await createContainer()).runInScope(() => {}, [provide(new One())]);`,
    [/One cannot be provided for one request/],
  ));

test("only a program with a request scope loads AsyncLocalStorage", () => {
  const main = (lifetime) =>
    mustBuild(`${IMPORTS} @${lifetime} class A {} await createContainer();`).outputs["dist/main.js"];
  assert.match(main("RequestScoped"), "heddle/woven/scopes");
  assert.not.match(main("Singleton"), "heddle/woven/scopes");
});

test.run();
