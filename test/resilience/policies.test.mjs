import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners, once } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { failing, failureOf, held, program, waitsOf } from "./subjects.mjs";

const { Bare, BulkheadFullError, CircuitOpenError, currentSignal, subject, TimeLimitError } = program;
const untilAborted = () => once(currentSignal(), "abort");

test("a retry returns the first success, or the last error", async () => {
  const retrying = subject({ attempts: 3, delay: 0 });
  assert.is(await retrying.retry(failing(2)), "done");
  assert.is((await failureOf(retrying.retry(failing()))).message, "failure 3");
});

test("waits double up to maxDelay, and jitter takes off up to half", async () => {
  const waits = (target) => waitsOf(() => failureOf(target.retry(failing())));
  assert.equal(await waits(subject({ attempts: 5, delay: 10, maxDelay: 50, jitter: false })), [10, 20, 40, 50]);
  const jittered = await waits(subject({ attempts: 30, delay: 1000, maxDelay: 1000 }));
  assert.ok(jittered.every((wait) => wait >= 500 && wait <= 1000) && new Set(jittered).size > 5, `${jittered}`);
  const [first, second, ...more] = await waits(new Bare());
  assert.ok(first >= 50 && first <= 100 && second >= 100 && second <= 200 && more.length === 0);
});

test("on, except and when choose the errors", async () => {
  const cases = [
    [{ on: [RangeError] }, new RangeError(), 3],
    [{ on: [RangeError] }, new TypeError(), 1],
    [{ on: [Error], except: [RangeError] }, new RangeError(), 1],
    [{ when: (error) => error === "busy" }, "busy", 3],
    [{ when: (error) => error === "busy" }, "gone", 1],
    [{}, undefined, 3],
  ];
  for (const [filter, error, calls] of cases) {
    const work = failing(Infinity, () => error);
    assert.is(await failureOf(subject({ delay: 0, ...filter }).retry(work)), error);
    assert.is(work.calls, calls);
  }
});

test("a time limit rejects, and aborts the signal with the same error", async () => {
  let signal;
  const error = await failureOf(subject(5).limit(() => ((signal = currentSignal()), held()())));
  assert.instance(error, TimeLimitError);
  assert.is(error.message, "Subject.limit did not finish within 5 ms.");
  assert.is(signal.reason, error);
  assert.not(currentSignal().aborted);
  assert.equal(await waitsOf(() => new Bare().limit(() => 1)), [10_000]);
});

test("a call that ends in time leaves no timer, listener or aborted signal", async () => {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const before = timers();
  const limited = subject(60_000);
  const signal = await limited.limit(async () => {
    assert.is((await failureOf(limited.limit(failing()))).message, "failure 1");
    return currentSignal();
  });
  assert.equal([signal.aborted, getEventListeners(signal, "abort"), timers()], [false, [], before]);
});

test("a caller's limit reaches inner limits, and ends retries, during an attempt or a wait", async () => {
  let attempts = 0;
  let retrying;
  const attempt = () => (attempts++, subject(60_000).limit(untilAborted));
  const error = await failureOf(subject(5).limit(() => (retrying = subject({ delay: 0 }).retry(attempt))));
  assert.is(await failureOf(retrying), error);
  assert.is(attempts, 1);

  const work = failing();
  await failureOf(subject(5).limit(() => (retrying = subject({ delay: 30, jitter: false }).retry(work))));
  assert.instance(await failureOf(retrying), TimeLimitError);
  assert.is(work.calls, 1);
});

test("a circuit opens after failures in a row, and names the last as its cause", async () => {
  const guarded = subject({ failures: 2, except: [RangeError] });
  const work = failing();
  await failureOf(guarded.breaker(work));
  await guarded.breaker(() => "resets the count");
  await failureOf(guarded.breaker(work));
  assert.instance(await failureOf(guarded.breaker(failing(1, () => new RangeError()))), RangeError);
  await failureOf(guarded.breaker(work));
  await failureOf(guarded.breaker(work));
  const refusal = await failureOf(guarded.breaker(work));
  assert.instance(refusal, CircuitOpenError);
  assert.match(refusal.message, "Subject.breaker");
  assert.equal([work.calls, refusal.cause.message], [4, "failure 4"]);
});

test("one trial call closes a circuit or opens it again, and others are refused meanwhile", async () => {
  const guarded = subject({ failures: 1, halfOpenAfter: 0 });
  await failureOf(guarded.breaker(failing()));
  assert.is((await failureOf(guarded.breaker(failing()))).message, "failure 1");
  const nested = async () => (await turn(), failureOf(guarded.breaker(() => "inner")));
  assert.instance(await guarded.breaker(nested), CircuitOpenError);
  assert.is(await guarded.breaker(async () => (await turn(), guarded.breaker(() => "inner"))), "inner");
});

test("a bulkhead queues in order, refuses the rest, and frees the place of a failed call", async () => {
  const bounded = subject({ limit: 1, queue: 2 });
  const first = held();
  const order = [];
  const calls = [bounded.bulkhead(first), failureOf(bounded.bulkhead(() => (order.push(2), failing()())))];
  calls.push(bounded.bulkhead(() => order.push(3)));
  const refusal = await failureOf(bounded.bulkhead(() => order.push("refused")));
  assert.instance(refusal, BulkheadFullError);
  assert.equal(order, []);
  first.finish();
  await Promise.all(calls);
  await bounded.bulkhead(() => order.push(4));
  assert.equal(order, [2, 3, 4]);
});

test("a queued call keeps its own context, and one that runs out of time leaves the queue", async () => {
  const bounded = subject({ limit: 1, queue: 2 });
  const request = new AsyncLocalStorage();
  const call = (name) => request.run(name, () => bounded.bulkhead(() => request.getStore()));
  const [first, late] = [held(), held()];
  void request.run("first", () => bounded.bulkhead(first));
  const timedOut = failureOf(subject(5).limit(() => bounded.bulkhead(late)));
  const second = call("second");
  assert.instance(await timedOut, TimeLimitError);
  const third = call("third");
  first.finish();
  assert.equal([await second, await third, late.calls], ["second", "third", 0]);
});

test("a fallback is a method or a handler, and a synchronous method stays so", async () => {
  assert.is(await subject({ method: "spare" }).fallback(failing(), "copy"), "kept copy");
  const handled = subject({ handler: (error, args) => `${error.message} ${args.length}`, except: [RangeError] });
  assert.is(await handled.fallback(failing(), "copy"), "failure 1 2");
  assert.is(await handled.fallback(failing(0)), "done");
  assert.instance(await failureOf(handled.fallback(failing(1, () => new RangeError()))), RangeError);
  assert.is(handled.fallbackNow(failing()), "failure 1 1");
  assert.throws(() => subject({ handler: async () => "" }).fallbackNow(failing()), /synchronous, but its fallback/);
  assert.is((await failureOf(new program.Spared().main(failing()))).message, "failure 2");
});

test("a class's annotation covers each public method apart, and a method's own wins", async () => {
  const whole = program.Whole.make();
  const attempts = async (name, work = failing()) => (await failureOf(whole[name](work)), work.calls);
  assert.equal([await attempts("first"), await attempts("first"), await attempts("second")], [2, 0, 2]);
  assert.is(await attempts("own"), 1);
});

test("stacked, the order is fallback, retry, breaker, time limit, bulkhead, however they are written", async () => {
  const work = held();
  // The first attempt runs out of time and keeps its place, the second finds none, and those two open the circuit.
  const outcome = await new program.Stacked().call(work);
  assert.instance(outcome, CircuitOpenError);
  assert.instance(outcome.cause, BulkheadFullError);
  assert.is(work.calls, 1);
});

test("containers share no circuit and no bulkhead, and objects of one container do", async () => {
  const [one, two] = [await program.open(), await program.open()];
  const [first, second] = [one.lookup("bare"), two.lookup("bare")];
  const work = held();
  for (let call = 0; call < 5; call++) await failureOf(second.breaker(failing()));
  for (let call = 0; call < 10; call++) void second.bulkhead(work);
  for (const target of [second, new Bare()]) {
    assert.instance(await failureOf(target.breaker(() => 1)), CircuitOpenError);
    assert.instance(await failureOf(target.bulkhead(() => 1)), BulkheadFullError);
  }
  assert.equal([await first.breaker(() => 1), await first.bulkhead(() => 2)], [1, 2]);
  work.finish();
  await Promise.all([one.close(), two.close()]);
});

test("a narrowed child uses its parent's circuits, as it does any aspect of its parent", async () => {
  const [parent, child] = await program.family();
  const [above, below] = [parent.lookup("bare"), child.lookup("bare")];
  for (let call = 0; call < 5; call++) await failureOf(below.breaker(failing()));
  assert.instance(await failureOf(below.breaker(() => 1)), CircuitOpenError);
  assert.instance(await failureOf(above.breaker(() => 1)), CircuitOpenError);
  await child.close();
  await parent.close();
});

test("a function can carry a policy", async () => {
  for (let call = 0; call < 5; call++) await failureOf(program.guarded(failing()));
  assert.match((await failureOf(program.guarded(() => 1))).message, /^guarded was not called/);
});

test("bad options name the method, and no policy hides them", async () => {
  const cases = [
    ["retry", { attempts: 0 }, "@Retry on Subject.retry (main.ts): attempts must be a whole number from 1 up"],
    ["retry", { delay: NaN }, "delay must be a number of milliseconds from 0 to 2147483647, but is NaN."],
    ["retry", { delay: 10, maxDelay: 5 }, "maxDelay (5) is less than delay (10)"],
    ["retry", { on: [() => true] }, "on must be an array of classes"],
    ["retry", { tries: 2 }, "there is no option tries. The options are attempts,"],
    ["retry", null, "the options must be an object, but are null"],
    ["limit", 2 ** 31, "@TimeLimit on Subject.limit"],
    ["limit", "5", "but is '5'"],
    ["breaker", { failures: 1.5 }, "@CircuitBreaker on Subject.breaker"],
    ["bulkhead", { queue: -1 }, "@Bulkhead on Subject.bulkhead"],
    ["fallback", { method: "spear" }, "the object has no method spear"],
    ["fallback", { method: "fallback" }, "it names the method itself"],
    ["fallback", {}, "give either method or handler"],
  ];
  const hiding = subject({ handler: () => "hidden" });
  for (const [method, options, message] of cases) {
    const work = failing(0);
    assert.match((await failureOf(hiding.fallback(() => subject(options)[method](work)))).message, message);
    assert.is(work.calls, 0);
  }
});

test("a bad constant among the options does not build", () => {
  const uses = [
    "Retry({ attempts: 0, on: [Error] })",
    "TimeLimit(0)",
    "CircuitBreaker({ failures: 1.5 })",
    "Bulkhead({ queue: -1 })",
  ];
  const { errors } = build(
    `import { Bulkhead, CircuitBreaker, Retry, TimeLimit } from "heddle/resilience";
    export class Feed { ${uses.map((use, index) => `@${use} async m${index}() {}`).join("\n")} }`,
  );
  assert.equal(
    errors.map(({ message }) => message.split(" must ")[0]),
    [
      "@Retry on Feed.m0: attempts",
      "@TimeLimit on Feed.m1: the limit",
      "@CircuitBreaker on Feed.m2: failures",
      "@Bulkhead on Feed.m3: queue",
    ],
  );
});

test("a fallback's method must exist, in the class, above it or below it", () => {
  const { errors } = build(
    `import { Fallback } from "heddle/resilience";
    class Base { inherited() {} }
    export class Feed extends Base {
      held = () => {};
      static spare() {}
      @Fallback({ method: "spear" }) misspelt() {}
      @Fallback({ method: "itself" }) itself() {}
      @Fallback({ method: "spare" }) ofTheClass() {}
      @Fallback({ method: "spare" }) static fine() {}
      @Fallback({ method: "inherited" }) above() {}
      @Fallback({ method: "added" }) below() {}
      @Fallback({ method: "held" }) field() {}
      @Fallback({ method: "merged" }) mixed() {}
    }
    export interface Feed { merged(): void }
    export class Heir extends Feed { added() {} }
    export abstract class Open { @Fallback({ method: "elsewhere" }) read() {} }
    @Fallback({ method: "none" }) export class Whole { read() {} }`,
  );
  assert.equal(
    errors.map(({ message }) => message),
    [
      "@Fallback on Feed.misspelt: the object has no method spear.",
      "@Fallback on Feed.itself: it names the method itself.",
      "@Fallback on Feed.ofTheClass: the object has no method spare.",
      "@Fallback on Whole: the object has no method none.",
    ],
  );
});

test("a policy that must wait is one build error on a synchronous method, and so is a bare fallback", () => {
  const names = ["Retry", "TimeLimit", "CircuitBreaker", "Bulkhead", "Fallback"];
  const methods = names.map((name) => `@${name} with${name}() { return 1; }`);
  const { errors } = build(
    `import { ${names} } from "heddle/resilience"; export class Feed {\n${methods.join("\n")} }`,
  );
  assert.equal(
    errors.map(({ line }) => line),
    [2, 3, 4, 5, 6],
  );
  for (const { code } of errors.slice(0, 4)) assert.is(code, 770302);
});

test.run();
