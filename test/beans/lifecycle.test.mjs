import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { IMPORTS, prints } from "./program.mjs";

test("close runs every destroyer, reports all failures once, and is safe to repeat", () =>
  prints(
    `@Singleton class A { @PreDestroy a() { log("a"); throw new Error("first"); } @PreDestroy b() { log("b"); } }
     @Singleton class B { constructor(readonly a: A) {} @PreDestroy async stop() { await tick(); throw new Error("second"); } }
     const app = await createContainer();
     app.get(B);
     const [one, two] = await Promise.allSettled([app.close(), app.close()]);
     log(one.status === "rejected" && one.reason.errors.map((error: Error) => error.message), two.status);
     await app.close();`,
    ["a", "b", "second,first fulfilled"],
  ));

test("a failed start destroys what it made and rethrows the same error", () =>
  prints(
    `const boom = new Error("boom");
     @Singleton @Startup class A { @PreDestroy stop() { log("a stopped"); } }
     @Singleton class B { constructor(readonly a: A) {} @PostConstruct async up() { throw boom; } @PreDestroy stop() { log("b stopped"); } }
     await createContainer().catch((error) => log(error === boom));`,
    ["a stopped", "true"],
  ));

test("every way in says that the container is closed", () =>
  prints(
    `@Transient class T {}
     @Singleton class A { constructor(readonly t: Provider<T>, readonly events: Emitter<T>) {} }
     const app = await createContainer();
     const a = app.get(A);
     app.get(T);
     await app.close();
     for (const use of [() => app.get(A), () => app.get(T), () => app.getAsync(A), () => app.getAll<T>(), () => app.lookup("a"),
       () => a.t.get(), () => a.events.fire(new T()), () => app.runInScope(() => 1), () => createContainer({ parent: app })]) await fails(use);`,
    Array(9).fill(/closed/),
  ));

test("a bean that is reached through a provider outlives its holder", () =>
  prints(
    `@Singleton class Pool { @PreDestroy stop() { log("pool"); } }
     @Singleton class Log { constructor(readonly pool: Pool) {} @PreDestroy stop() { log("log"); } }
     @Singleton class Job { constructor(readonly log: Provider<Log>) {} @PreDestroy stop() { log("job"); } }
     const app = await createContainer();
     app.get(Job).log.get();
     await app.close();`,
    ["job", "log", "pool"],
  ));

test("an aspect can advise the set-up of a bean that it needs, and the tear-down of any", () =>
  prints(
    `@Singleton class Sink { @PostConstruct open() {} }
     @Singleton class Job { @PreDestroy stop() {} }
     let made = 0;
     @Aspect class Spy {
       constructor(readonly sink: Sink) { made++; }
       @Before("execution(* open()) || execution(* Job.stop())") note() { log("advice"); }
       @PreDestroy bye() { log("spy gone"); }
     }
     const app = await createContainer();
     app.get(Job);
     app.get(Spy);
     await app.close();
     log(made);`,
    ["advice", "advice", "spy gone", "1"],
  ));

test("dispose symbols are honoured once, on classes and products", () =>
  prints(
    `class Handle { constructor(readonly id: string) {} [Symbol.dispose]() { log("disposed", this.id); } }
     interface Plain { id: string }
     @Singleton class Both { [Symbol.dispose]() { log("sync"); } async [Symbol.asyncDispose]() { await tick(); log("async"); } }
     @Singleton class Marked { @PreDestroy [Symbol.dispose]() { log("marked"); } }
     @Configuration class Make {
       @Produces handle(): Handle { return new Handle("product"); }
       @Produces alias(handle: Handle): Plain { return handle; }
     }
     const app = await createContainer();
     app.get(Both); app.get(Marked); app.get<Plain>();
     await app.close();`,
    ["disposed product", "marked", "async"],
  ));

test("a transient is destroyed after the bean that it was made for", () =>
  prints(
    `@Transient class Part { @PreDestroy stop() { log("part"); } }
     @Singleton class Whole { constructor(readonly part: Part) {} @PreDestroy stop() { log("whole"); } }
     const app = await createContainer();
     await app.runInScope(() => { app.get(Whole); app.get(Part); });
     log("scope over");
     await app.close();`,
    ["part", "scope over", "whole", "part"],
  ));

test("producers: static, fields, getters, named methods and a disposer with injected parameters", () =>
  prints(
    `class Conn { async open() { await tick(); log("open"); } shut() { log("shut"); } }
     class Lease {}
     @Singleton class Audit { @PreDestroy stop() { log("audit"); } }
     @Configuration class Make {
       @Produces static url(): string { return "u"; }
       @Produces readonly port = 80;
       @Produces get hosts(): string[] { return ["a", "b"]; }
       @Produces({ initMethod: "open", destroyMethod: "shut" }) conn(): Conn { return new Conn(); }
       @Produces({ scope: "transient" }) lease(): Lease { return new Lease(); }
       @Disposes free(_lease: Lease, audit: Audit) { log("free", audit instanceof Audit); }
     }
     @Singleton class User {
       constructor(url: Named<string, "url">, port: Named<number, "port">, hosts: Named<string[], "hosts">, a: Lease, b: Lease) { log(url, port, hosts, a === b); }
     }
     const app = await createContainer();
     app.get(User);
     await app.close();`,
    ["open", "u 80 a,b false", "free true", "free true", "audit", "shut"],
  ));

test("a provider that is called in a circle of constructors says so", () =>
  prints(
    `@Singleton class A { constructor(b: Provider<B>) { b.get(); } }
     @Singleton class B { constructor(readonly a: A) {} }
     const app = await createContainer();
     await fails(() => app.get(A));`,
    [/is needed while it is being constructed/],
  ));

for (const signal of ["SIGTERM", "SIGINT"]) {
  test(`closeOnSignals closes on ${signal}, and the signal then ends the process`, async () => {
    const folder = mustBuild(`${IMPORTS}
      @Singleton @Startup class Server { @PreDestroy async stop() { await tick(); log("stopped"); } }
      await createContainer({ closeOnSignals: true });
      setInterval(() => {}, 1000);
      log("ready");`).write();
    const child = spawn(process.execPath, ["dist/main.js"], { cwd: folder });
    let output = "";
    child.stdout.on("data", (data) => (output += data) === "ready\n" && child.kill(signal));
    const [, endedBy] = await once(child, "close");
    assert.equal([output, endedBy], ["ready\nstopped\n", signal]);
  });
}

test("a closed container leaves no signal listener", () =>
  prints(
    `const app = await createContainer({ closeOnSignals: true });
     log(process.listenerCount("SIGTERM"));
     await app.close();
     log(process.listenerCount("SIGTERM"));`,
    ["1", "0"],
  ));

test.run();
