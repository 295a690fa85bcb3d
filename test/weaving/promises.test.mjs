// Advice where a promise is followed with callbacks, because there is no async function to await it in.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { linesOf } from "../support/build.mjs";

test("advice runs for each alternative of its run-time test", async () => {
  const source = `
    import { After, AfterReturning, Aspect, Before } from "heddle";
    const EITHER = "execution(* Store.save(..)) && (args(string) || args(number))";
    const seen: string[] = [];
    @Aspect class Note {
      @Before(EITHER) async before() { seen.push("before"); }
      @AfterReturning(EITHER) returned() { seen.push("returned"); }
      @After(EITHER) after() { seen.push("after"); }
    }
    class Store { save(_: unknown): Promise<void> { return Promise.resolve(); } }
    for (const value of ["a", 1, true]) {
      await new Store().save(value);
      console.log(seen.splice(0).join());
    }`;
  assert.equal(await linesOf(source), ["before,returned,after", "before,returned,after", ""]);
});

test("after advice on the constructor of a promise runs when the constructor ends", async () => {
  const source = `
    import { AfterReturning, Aspect } from "heddle";
    @Aspect class Note { @AfterReturning("execution(Task.new(..))") made() { console.log("made"); } }
    class Task extends Promise<void> { constructor(run: (done: () => void) => void) { super(run); } }
    console.log(new Task(() => {}) instanceof Task);`;
  assert.equal(await linesOf(source), ["made", "true"]);
});

test.run();
