import { test } from "uvu";
import * as assert from "uvu/assert";
import { INTERCEPTING } from "../interceptors/program.mjs";
import { build } from "../support/build.mjs";
import { temporaryFolder, writeFiles } from "../support/files.mjs";
import { prints, refuses } from "./program.mjs";

const JOBS = `${INTERCEPTING}
  import { annotation, AroundTimeout, type Callback } from "heddle";
  const Job = annotation<{ at: unknown }>({ callback: true, repeatable: true });
  const Alarm = annotation({ callback: true });
  @Singleton class Runner {
    constructor(readonly jobs: Callback<typeof Job>[]) {}
    async run() { for (const job of this.jobs) log(job.bean, job.className, job.method, job.options.at, await job.call("x")); }
  }
  @Transient class Bell { constructor(readonly alarm: Callback<typeof Alarm>) {} }
`;

test("a bean calls the annotated methods of others, which are made at start", () =>
  prints(
    `${JOBS}
    let count = 0;
    abstract class Base { @Job({ at: 0 }) inherited() { return "base"; } @Job({ at: 0 }) dropped() {} }
    @Singleton({ name: "night" }) class Nightly extends Base {
      constructor(_runner: Runner) { super(); log("made"); }
      override dropped() {}
      @Job({ at: ++count }) @Job({ at: ++count }) #twice(given: string) { return given; }
    }
    @Transient class Each { @Job({ at: "t" }) async work() { await tick(); return "done"; } @PreDestroy end() { log("destroyed"); } }
    const app = await createContainer();
    log("started");
    await app.get(Runner).run();`,
    [
      "made",
      "started",
      "night Nightly inherited 0 base",
      "night Nightly #twice 1 x",
      "night Nightly #twice 2 x",
      "destroyed",
      "each Each work t done",
    ],
  ));

test("a transient gets the callback of the bean that holds it", () =>
  prints(
    `${JOBS}
    @Singleton class A { constructor(readonly bell: Bell) {} @Alarm ring() { return "a"; } }
    @Singleton class B { @Inject bell!: Provider<Bell>; @Alarm private wake() { return "b"; } }
    const app = await createContainer();
    log(await app.get(A).bell.alarm.call(), await app.get(B).bell.get().alarm.call(), app.get(B).bell.get().alarm.method);
    await fails(() => app.lookup("bell"));`,
    ["a b wake", /calls the @Alarm method of the bean that it is injected into/],
  ));

test("@AroundTimeout wraps a callback's call in place of @AroundInvoke, and no direct call", () =>
  prints(
    `${JOBS}
    const Timed = annotation<string>();
    @Interceptor class Outer {
      calls = 0;
      @AroundInvoke invoke(c: InvocationContext) { return "invoke" + ++this.calls + " " + c.proceed(); }
      @AroundTimeout async timeout(c: InvocationContext) { return "outer" + ++this.calls + " " + (await c.proceed()); }
    }
    @Interceptor({ bindings: [Timed] }) class Bound {
      @AroundTimeout wrap(c: InvocationContext) { c.parameters = [c.method.name + c.parameters[0]]; return c.binding(Timed) + " " + c.proceed(); }
    }
    @Interceptor class Careless { @AroundTimeout wrap(c: InvocationContext) { void c.proceed(); } }
    @Singleton @Interceptors(Outer) class Work {
      plain() { return "plain"; }
      @Job({ at: 1 }) @Timed("bound") job(given: string) { return given; }
      @AroundTimeout own(c: InvocationContext) { return "own " + c.proceed(); }
    }
    @Singleton class Slow { @Job({ at: 2 }) @Interceptors(Careless) async job() { await tick(); return "waited"; } }
    const app = await createContainer();
    log(app.get(Work).plain(), app.get(Work).job("direct"));
    await app.get(Runner).run();`,
    ["invoke1 plain direct", "work Work job 1 outer2 bound own jobx", "slow Slow job 2 waited"],
  ));

test("default interceptors, then those that a pointcut attaches, wrap callbacks too", () =>
  prints(
    `${JOBS}
    @Interceptor export class First { @AroundTimeout wrap(c: InvocationContext) { return "first " + c.proceed(); } }
    @Interceptor export class Second { @AroundTimeout wrap(c: InvocationContext) { return "second " + c.proceed(); } }
    @Singleton class Work { @Job({ at: 1 }) one() { return 1; } @Job({ at: 2 }) two() { return 2; } }
    await (await createContainer()).get(Runner).run();`,
    ["work Work one 1 first second 1", "work Work two 2 first 2"],
    {
      plugin: {
        defaultInterceptors: ["First"],
        interceptors: { "execution(* Work.one())": ["Second"] },
      },
    },
  ));

test("a pooled bean's callback borrows an instance, even if it is private and synchronous", () =>
  prints(
    `${JOBS}
    import { Stateless } from "heddle/concurrency";
    let made = 0;
    @Stateless({ max: 1 }) class Pooled {
      #id = ++made;
      constructor(private bell: Bell) {}
      async ring() { return this.bell.alarm.method; }
      @Job({ at: 1 }) private work() { return this.#id; }
      @Alarm private wake() {}
      @AroundTimeout private own(c: InvocationContext) { return this.#id + ":" + c.proceed(); }
    }
    const app = await createContainer();
    await Promise.all([app.get(Runner).run(), app.get(Runner).run()]);
    log(await app.get(Pooled).ring());
    await app.close();`,
    ["pooled Pooled work 1 1:1", "pooled Pooled work 1 1:1", "wake"],
  ));

const REFUSED = {
  "@RequestScoped class A { @Job({ at: 1 }) m() {} }": /A is @RequestScoped, so there is no telling/,
  'import { Stateful } from "heddle/concurrency"; @Stateful class A { @Job({ at: 1 }) async m() {} }': /A is @Stateful/,
  "class A { @Job({ at: 1 }) m() {} }": /never be called, because A is not a bean/,
  "@Singleton class A { @Job({ at: 1 }) static m() {} }": /static method A.m/,
  "/** @Alarm */ export function m() {}": /@Alarm/,
  "@Singleton class A { @Alarm @Alarm m() {} }": /has @Alarm twice/,
  "@Singleton class A { constructor(bell: Bell) {} }": /bell calls the @Alarm method of A, which has none/,
  "@Singleton class A { constructor(bell: Bell) {} @Alarm m() {} @Alarm n() {} }": /which has 2: m, n/,
  "@Singleton class A { constructor(alarm: Callback<typeof Alarm>) {} }": /has no one Callback/,
  "const Plain = annotation(); @Singleton class A { constructor(all: Callback<typeof Plain>[]) {} }": /callback: true/,
  "const Lone = annotation({ callback: true }); @Singleton class A { @Lone m() {} }": /no bean asks for such methods/,
  "@RequestScoped class R {} @Transient class A { constructor(r: R) {} @Alarm m() {} }": /needs a request's bean/,
  "namespace N { @Singleton export class A { @Alarm m() {} } } @Singleton class A { @Alarm m() {} }": /are both "a"/,
  "@Singleton class A { @AroundTimeout m(c: InvocationContext) { c.proceed(); } }": /A has no timer callback/,
  "@Interceptor class I { @AroundInvoke w(c: InvocationContext) { c.proceed(); } } @Singleton class A { @Alarm @Interceptors(I) m() {} }":
    /Give I an @AroundTimeout method/,
  "async function f() { app.get(Bell); }": /Inject it into that bean/,
};

for (const [source, message] of Object.entries(REFUSED))
  test(`refused: ${source}`, () => refuses(`${JOBS}${source}\nconst app = await createContainer();`, [message]));

test("an annotation's check sees the constant options, and its verdict is an error at the use", () => {
  const root = temporaryFolder();
  writeFiles(root, {
    "check.cjs": `exports.check = (options, unknown) => options.size < 0 ? JSON.stringify([options, unknown]) : undefined;`,
  });
  const { errors, report } = build(
    {
      "src/main.ts": `import { annotation, Aspect, Before } from "heddle";
      const Sized = annotation<{ size: number; when?: Date }>({ check: "../check.cjs" });
      const Lost = annotation<number>({ check: "./lost.js" });
      const SMALL = -2;
      class A { @Sized({ size: SMALL, when: new Date() }) bad() {} @Sized({ size: 1 }) @Lost(1) good() {} }
      /** @Sized({ size: -1 }) */
      function documented() {}
      @Aspect class Uses { @Before("@annotation(Sized) || @annotation(Lost)") use() {} }`,
    },
    { root },
  );
  const messages = errors.map(({ message }) => message.split("\n")[0]).sort();
  assert.is(messages.length, 3, report);
  assert.is(messages[0], '@Sized on A.bad: [{"size":-2},["when"]]');
  assert.is(messages[1], '@Sized on documented: [{"size":-1},[]]');
  assert.match(messages[2], /The check of @Lost \(lost.js\) failed: Cannot find module/);
});

test.run();
