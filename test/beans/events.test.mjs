import { test } from "uvu";
import { prints, refuses } from "./program.mjs";

test("observers hear by type, run-time type and qualifier, in order", () =>
  prints(
    `interface News { text: string }
     class Sale implements News { text = "sale"; }
     class BigSale extends Sale { override text = "big"; }
     const Urgent = qualifier();
     @Singleton class Desk { constructor(readonly sales: Emitter<Sale>, readonly urgent: Qualified<Emitter<Sale>, typeof Urgent>, readonly news: Emitter<News>) {} }
     @Singleton class Clock {}
     @Singleton class Ears {
       @Observes({ order: 3 }) news(event: News) { log("news", event.text); }
       @Observes({ order: 2 }) big(_: BigSale, clock: Clock) { log("big", clock instanceof Clock); }
       @Observes({ order: 1 }) urgent(_: Qualified<Sale, typeof Urgent>) { log("urgent"); }
     }
     const desk = (await createContainer()).get(Desk);
     desk.sales.fire(new Sale());
     desk.sales.fire(new BigSale());
     desk.urgent.fire(new Sale());
     desk.news.fire({ text: "literal" });`,
    ["news sale", "big true", "news big", "urgent", "news sale", "news literal"],
  ));

test("type arguments and unions choose observers", () =>
  prints(
    `interface Saved<T> { value: T }
     class A { a = 1; } class B { b = 1; }
     @Singleton class Desk { constructor(readonly a: Emitter<Saved<A>>, readonly either: Emitter<A | B>) {} }
     @Singleton class Ears {
       @Observes a(_: Saved<A>) { log("saved a"); }
       @Observes b(_: Saved<B>) { log("saved b"); }
       @Observes all(_: Saved<unknown>) { log("saved any"); }
       @Observes onlyB(_: B) { log("b"); }
       @Observes both(_: A | B) { log("a or b"); }
     }
     const desk = (await createContainer()).get(Desk);
     desk.a.fire({ value: new A() });
     desk.either.fire(new A());
     desk.either.fire(new B());`,
    ["saved a", "saved any", "a or b", "b", "a or b"],
  ));

test("fire stops at the first error; fireAsync runs all and awaits each", () =>
  prints(
    `class E {}
     @Singleton class Desk { @Inject events!: Emitter<E>; }
     @Singleton class Ears {
       @Observes({ order: 1 }) one(_: E) { throw new Error("one"); }
       @Observes({ order: 2 }) async two(_: E) { await tick(); log("two"); }
       @Observes({ order: 3 }) three(_: E) { log("three"); }
     }
     const { events } = (await createContainer()).get(Desk);
     await fails(() => events.fire(new E()));
     await fails(() => events.fireAsync(new E()));`,
    ["one", "two", "three", "one"],
  ));

test("close announces itself first, and waits for an observer that fire started", () =>
  prints(
    `class E {}
     @Singleton class Ears {
       @Inject events!: Emitter<E>;
       @Observes async slow(_: E) { await tick(); log("heard"); }
       @Observes closing(event: ContainerClosing) { log("closing", event.container.get(Ears) === this); this.events.fire(new E()); }
       @PreDestroy stop() { log("stopped"); }
     }
     await (await createContainer()).close();`,
    ["closing true", "heard", "stopped"],
  ));

test("events bubble to the parent, traced or not, and never go down", () =>
  prints(
    `class E {}
     @Singleton class Top { @Inject events!: Emitter<E>; @Observes hear(_: E) { log("top"); } }
     @Singleton class Low { @Inject events!: Emitter<E>; @Observes hear(_: E) { log("low"); } }
     const parent = await createContainer({ beans: [Top] });
     const under = (parent: Container) => createContainer({ parent, beans: [Low] });
     (await createContainer({ parent, beans: [Low] })).get(Low).events.fire(new E());
     (await under(parent)).get(Low).events.fire(new E());
     parent.get(Top).events.fire(new E());`,
    ["low", "top", "low", "top", "top"],
  ));

test("a request's bean hears only within a request", () =>
  prints(
    `class E {}
     @Singleton class Desk { @Inject events!: Emitter<E>; }
     @RequestScoped class Ears { @Observes hear(_: E) { log("heard"); } }
     const app = await createContainer();
     app.get(Desk).events.fire(new E());
     log("between");
     await app.runInScope(() => app.get(Desk).events.fire(new E()));`,
    ["between", "heard"],
  ));

for (const [when, before, busy] of [
  ["at once, in a process that has other work", "", "setInterval(() => {}, 1000)"],
  ["after other work", "await tick();", "undefined"],
]) {
  test(`an observer that fire has started may await close ${when}`, () =>
    prints(
      `class Quit {}
       @Singleton class Server {
         @Inject quit!: Emitter<Quit>;
         @Inject container!: Container;
         handle = ${busy};
         @Observes({ order: 1 }) async save(_: Quit) { await tick(); await tick(); log("saved"); }
         @Observes async end(_: Quit) { ${before} await this.container.close(); log("closed"); }
         @PreDestroy stop() { clearInterval(this.handle); log("stopped"); }
       }
       (await createContainer()).get(Server).quit.fire(new Quit());`,
      ["saved", "stopped", "closed"],
    ));
}

test("an observer must say what it wants", () =>
  refuses(`@Singleton class Ears { @Observes none() {} @Observes loose(_: any) {} }`, [
    /does not say which events/,
    /type any/,
  ]));

test.run();
