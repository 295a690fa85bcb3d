// Advice that calls through a type which an advised class also has need not reach that class.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";

const codesOf = (source) =>
  build(`import { Aspect, Before } from "heddle"; ${source}`).diagnostics.map(({ code }) => code);

test("a call on a built-in type is not taken for a call of the project's subclass", () => {
  const source = `class Names extends Set<string> { override add(name: string) { return super.add(name); } }
    const seen = new Set<string>();
    @Aspect class Spy { @Before("execution(* *(..))") note() { seen.add("call"); } }`;
  assert.equal(codesOf(source), []);
});

test("a call on an interface is an error only if every class that has it is advised", () => {
  const source = (pointcut) => `interface Log { write(): void }
    class Screen implements Log { write() {} } class Disk implements Log { write() {} }
    @Aspect class Spy { constructor(private log: Log) {} @Before("${pointcut}") note() { this.log.write(); } }`;
  assert.equal([codesOf(source("within(Screen)")), codesOf(source("within(Log+)"))], [[770409], [770408]]);
});

test.run();
