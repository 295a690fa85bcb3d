import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";
import { succeed } from "../support/process.mjs";
import { IMPORTS } from "./program.mjs";

test("plain singletons that are declared as a table mix with every other kind of bean", async () => {
  // Each needs the next, so they are made in the reverse of the order in which a list has them.
  const parts = Array.from(
    { length: 120 },
    (_, n) =>
      `@Singleton class P${n} implements Part { id = ${n}; constructor(${n < 119 ? `readonly next: P${n + 1}` : ""}) {} }`,
  );
  const built = mustBuild(`${IMPORTS} interface Part { id: number } ${parts.join("\n")}
    @Transient class Note { constructor(readonly part: P7) {} }
    @Singleton @Startup class Top {
      constructor(readonly all: Part[], readonly note: Note, readonly last: Provider<P119>, readonly named: Named<Part, "p3">) {}
      @PreDestroy stop() { log("stopped"); }
    }
    const app = await createContainer();
    const { all, note, last, named } = app.get(Top);
    log(all.every(({ id }, n) => id === n), app.getAll<Part>().every((part, n) => part === all[n]), all.length);
    log(note.part === app.get(Note).part, last.get() === app.get(P118).next, named === app.lookup("p3"));
    await app.close();`);
  assert.match(built.outputs["dist/main.js"], "heddle$.table(");
  assert.is(await succeed(built.run()), "true true 120\ntrue true true\nstopped\n");
});

test("an advised row of the table gets the aspect of its own container", async () => {
  const parts = Array.from({ length: 100 }, (_, n) => `@Singleton class P${n} { work() {} }`);
  const built = mustBuild(`import { Aspect, Before, createContainer, Singleton } from "heddle";
    @Aspect class Counting { calls = 0; @Before("execution(* P*.work())") count() { this.calls++; } }
    ${parts.join("\n")}
    const [older, newer] = [await createContainer(), await createContainer()];
    older.get(P7).work();
    console.log(older.get(Counting).calls, newer.get(Counting).calls);`);
  assert.not.match(built.outputs["dist/main.js"], ".add(");
  assert.is(await succeed(built.run()), "1 0\n");
});

test("beans that are declared in several functions reach one another, forward and back", async () => {
  const count = 900;
  const links = Array.from(
    { length: count },
    (_, n) => `@Singleton class L${n} {
      id = ${n};
      constructor(readonly far: Provider<L${(n + 450) % count}>${n > 0 ? `, readonly last: L${n - 1}` : ""}) {}
    }`,
  );
  const built = mustBuild(`${IMPORTS} ${links.join("\n")}
    @Transient class Note { constructor(readonly first: L0, readonly last: L899) {} }
    const { first, last } = (await createContainer()).get(Note);
    log(first.far.get().id, last.far.get().id, last.last.id, first.far.get().far.get() === first);`);
  assert.is(built.outputs["dist/main.js"].match(/function declare\$/g).length, 3);
  assert.is(await succeed(built.run()), "450 449 898 true\n");
});

test.run();
