import { test } from "uvu";
import * as assert from "uvu/assert";
import { prints } from "../beans/program.mjs";
import { installed } from "../libraries/kit.mjs";
import { linesOf, mustBuild } from "../support/build.mjs";
import { succeed } from "../support/process.mjs";
import { INTERCEPTING, labelling, withMarkers } from "./program.mjs";

const COUNTING = `${INTERCEPTING}
  @Singleton class Ids { last = 0; }
  @Interceptor class Count {
    id: number; calls = 0;
    constructor(ids: Ids) { this.id = ++ids.last; }
    @AroundInvoke wrap(c: InvocationContext) { c.proceed(); return this.id + ":" + ++this.calls; }
    @PreDestroy end() { log("end", this.id); }
  }`;

test("each target has one injected instance, from its constructor until it is destroyed", () =>
  prints(
    `${COUNTING}
    class Base { first: unknown; constructor() { this.first = this.a(); } a(): unknown { return 0; } }
    @Singleton @Interceptors(Count) class One extends Base { b() {} }
    @Transient @Interceptors(Count) class Each { a() {} @Interceptors(Count) b() {} }
    @RequestScoped @Interceptors(Count) class Visit { a() {} }
    @Singleton class Holder { constructor(readonly each: Each) {} }
    @Interceptors(Count) class Plain { a() {} }
    const app = await createContainer();
    log(app.get(One).first, app.get(One).a(), app.get(One).b());
    const { each } = app.get(Holder);
    log(each.a(), each.b());
    for (const _ of [1, 2]) await app.runInScope(() => log(app.get(Visit).a(), app.get(Visit).a()));
    const [p, q] = [new Plain(), new Plain()];
    log(p.a(), q.a(), p.a(), Reflect.ownKeys(p).length);
    await app.close();`,
    ["1:1 1:2 1:3", "2:1 2:2", "3:1 3:2", "end 3", "4:1 4:2", "end 4", "5:1 6:1 5:2 0", "end 2", "end 1"],
  ));

test("an interceptor that a pointcut attaches is set up and destroyed with its target too", () =>
  prints(
    `${COUNTING}
    @Interceptor class Slow {
      state = "cold";
      @PostConstruct async up() { await tick(); this.state = "warm"; }
      @AroundInvoke wrap(c: InvocationContext) { return this.state + " " + c.proceed(); }
    }
    @RequestScoped class Visit { a() {} }
    @Singleton class Shop { a() { return "shop"; } }
    const app = await createContainer();
    await app.runInScope(() => log(app.get(Visit).a(), app.get(Visit).a()));
    log(app.get(Shop).a());
    await fails(() => new Shop().a());
    await app.close();`,
    ["1:1 1:2", "end 1", "warm shop", /interceptor Slow is set up asynchronously/],
    { plugin: { interceptors: { "within(Visit)": ["Count"], "within(Shop)": ["Slow"] } } },
  ));

test("proxies, borrowed and missing receivers, frozen objects, static and arrow members", () =>
  prints(
    `${COUNTING}
    @Interceptors(Count) class Plain {
      constructor() { Object.freeze(this); }
      a() {}
      arrow = () => {};
      #hidden() {}
      @ExcludeClassInterceptors reveal() { return this.#hidden(); }
      get value() { return "getter"; }
      static free() { return "static"; }
      
    }
    @Transient @Interceptors(Count) class Nest {
      seen: unknown[];
      constructor() { this.seen = new.target === Nest ? [new Egg().a(), this.a()] : []; }
      a() {}
    }
    class Egg extends Nest {}
    await createContainer().then((app) => {
      const plain = new Plain();
      const proxy = new Proxy(plain, {});
      const { a, arrow } = plain;
      log(plain.a(), arrow(), plain.reveal(), plain.value, Plain.free());
      log(proxy.a(), proxy.a(), a(), a.call(7), a.call({}));
      const nest = app.get(Nest);
      log(...nest.seen, nest.a());
    });`,
    ["1:1 1:2 1:3 getter static", "2:1 2:2 3:1 3:2 4:1", "6:1 5:1 5:2"],
  ));

test("an interceptor that holds its target is collected with it", async () => {
  const built = mustBuild(
    withMarkers(`
      const refs: WeakRef<object>[] = [];
      class Hold {
        target: unknown;
        @AroundInvoke wrap(c: InvocationContext) { this.target = c.target; refs.push(new WeakRef(this)); return c.proceed(); }
      }
      class Closing extends Hold { @PreDestroy end() {} }
      @Interceptors(Closing) class Plain { a() {} }
      @Transient @Interceptors(Hold) class Each { a() {} }
      @RequestScoped @Interceptors(Hold) class Visit { a() {} }
      @Singleton @Interceptors(Hold) class One { a() {} }
      const app = await createContainer();
      new Plain().a();
      await app.runInScope(() => { app.get(Each).a(); app.get(Visit).a(); app.get(One).a(); });
      await tick();
      gc!();
      log(refs.map((ref) => ref.deref() ? "held" : "gone"));
      await app.close();`),
  );
  assert.is(await succeed(built.run("dist/main.js", ["--expose-gc"])), "gone,gone,gone,held\n");
});

test("construction and callbacks that are refused or fail", () =>
  prints(
    `${INTERCEPTING}
    class Refuse {
      // heddle-ignore
      @AroundConstruct wrap(c: InvocationContext) {}
    }
    class Watch {
      @PostConstruct up(c: InvocationContext) { try { return c.proceed(); } catch (error) { log("saw"); throw error; } }
      @PreDestroy down(c: InvocationContext) { log("down"); return c.proceed(); }
    }
    class Again { @AroundConstruct wrap(c: InvocationContext) { try { c.proceed(); } catch { c.proceed(); } } }
    let tries = 0;
    @Singleton @Interceptors(Refuse) class Never {}
    @Singleton @Interceptors(Watch) class Broken { @PostConstruct up() { throw new Error("no power"); } }
    @Singleton @Interceptors(Watch) class Bare {}
    @Singleton @Interceptors(Again) class Flaky { constructor() { if (++tries < 2) throw new Error("once"); } }
    @Interceptor class Needy { constructor(bare: Bare) {} @AroundInvoke wrap(c: InvocationContext) { return c.proceed(); } }
    class Early { @Interceptors(Needy) a() {} }
    await fails(() => new Early().a());
    const app = await createContainer();
    await fails(() => app.get(Never));
    await fails(() => app.get(Broken));
    log(app.get(Flaky) instanceof Flaky, tries, app.get(Bare) instanceof Bare);
    await app.close();`,
    [
      /interceptor Needy needs a container/,
      /Never was not made.*did not proceed/,
      "saw",
      /no power/,
      "true 2 true",
      "down",
    ],
  ));

test("a library brings interceptors, bindings and intercepted base classes", async () => {
  const kit = installed("kit", {
    "src/index.ts": `${INTERCEPTING} import { annotation, PostConstruct, Singleton } from "heddle";
      export const Cached = annotation<{ ttl: number }>({ inherited: true });
      @Singleton export class Prefix { text = "ttl"; }
      @Interceptor({ bindings: [Cached] }) export class Cache {
        calls = 0;
        constructor(private prefix: Prefix) {}
        @AroundInvoke wrap(c: InvocationContext) { return [this.prefix.text, c.binding(Cached)?.ttl, ++this.calls, c.proceed()].join(" "); }
      }
      @Interceptor export class Born { @PostConstruct up(c: InvocationContext) { console.log("born"); return c.proceed(); } }
      ${labelling("Listed")} ${labelling("Everywhere")}
      @Cached({ ttl: 1 }) export class Repo { find() { return "find"; } }`,
  });
  const main = withMarkers(`import { Born, Cached, Listed, Repo } from "kit";
    @Singleton @Interceptors(Born) class Users extends Repo { @Interceptors(Listed) all() { return "all"; } }
    class Page { @Cached({ ttl: 9 }) show() { return "show"; } }
    const app = await createContainer();
    log(app.get(Users).find());
    log(app.get(Users).all());
    log(new Page().show());`);
  assert.equal(await linesOf({ ...kit, "src/main.ts": main }, { plugin: { defaultInterceptors: ["Everywhere"] } }), [
    "born",
    "ttl 1 1 find",
    "Everywhere Listed ttl 1 2 all",
    "ttl 9 1 show",
  ]);
});

test.run();
