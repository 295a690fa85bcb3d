import { test } from "uvu";
import * as assert from "uvu/assert";
import { seeded, seeds } from "../support/random.mjs";
import { built, failsIfStuck, latch, rejects, sleep, turn } from "./program.mjs";

const { Shelf, Hasty, Odd, alone, ConcurrentAccessTimeoutError, IllegalLoopbackError } = built(`
const brief = Number("5");
@Lock("write")
export class Shelf {
  async write(work: Work) { return work(); }
  @Lock("read") async read(work: Work) { return work(); }
  @AccessTimeout(0) async writeNow(work: Work) { return work(); }
  @Lock("read") @AccessTimeout(0) async readNow(work: Work) { return work(); }
  @AccessTimeout(brief) async writeSoon(work: Work) { return work(); }
  @AccessTimeout(2 ** 32) async writeOneDay(work: Work) { return work(); }
  arrow = async (work: Work) => work();
  @Lock("write") static async shared(work: Work) { return work(); }
  static helper() { return 1; }
  private tidy() {}
  [Symbol.dispose]() { this.tidy(); }
}
@Lock("write") @AccessTimeout(0)
export class Hasty {
  async now(work: Work) { return work(); }
  @AccessTimeout(-1) async patient(work: Work) { return work(); }
}
export class Odd {
  @Lock("write") @AccessTimeout(Number("-2")) async timeout() {}
  @Lock("both" as "read") async mode() {}
}
/** @Lock("write") */
export async function alone(work: Work) { return work(); }
`).load();

failsIfStuck(test);
const nothing = () => {};

test("each instance has its own lock, with no container, and a free lock delays nothing", async () => {
  const [first, second, third] = [latch(), latch(), latch()];
  const shelf = new Shelf();
  const calls = [shelf.write(first.wait), new Shelf().write(second.wait), shelf.arrow(third.wait)];
  assert.equal([first.hasStarted, second.hasStarted, third.hasStarted], [true, true, false]);
  for (const one of [first, second, third]) one.open("done");
  assert.equal(await Promise.all(calls), ["done", "done", "done"]);
});

test("a static method locks its class, and a function itself", async () => {
  for (const call of [(work) => Shelf.shared(work), alone]) {
    const [first, second] = [latch(), latch()];
    const calls = [call(first.wait), call(second.wait)];
    await turn();
    assert.not(second.hasStarted);
    first.open();
    second.open();
    await Promise.all(calls);
  }
});

test("re-entry follows EJB's table", async () => {
  const shelf = new Shelf();
  assert.is(await shelf.write(() => shelf.writeNow(() => 1)), 1);
  assert.is(await shelf.write(() => shelf.readNow(() => shelf.writeNow(() => 2))), 2);
  assert.is(await shelf.read(() => shelf.readNow(() => 3)), 3);
  assert.is(await shelf.write(() => new Shelf().read(() => shelf.writeNow(() => 4))), 4);
  await rejects(
    shelf.read(() => shelf.write(nothing)),
    IllegalLoopbackError,
    /Shelf\.write needs the write lock/,
  );
  assert.is(await shelf.writeNow(() => 5), 5);
});

test("a waiting writer holds back new readers, but not a reader's own calls", async () => {
  const shelf = new Shelf();
  const order = [];
  const reading = latch();
  const calls = [
    shelf.read(() => reading.wait().then(() => shelf.read(() => order.push("own")))),
    shelf.write(() => order.push("writer")),
    shelf.read(() => order.push("late")),
  ];
  reading.open();
  await Promise.all(calls);
  assert.equal(order, ["own", "writer", "late"]);
});

test("calls made at once under a writer take turns", async () => {
  const shelf = new Shelf();
  let count = 0;
  const add = async () => {
    const seen = count;
    await turn();
    count = seen + 1;
  };
  await shelf.write(() => Promise.all([shelf.write(add), shelf.read(() => shelf.write(add)), shelf.write(add)]));
  assert.is(count, 3);
});

test("a call that outlives its holder keeps the lock, and a later one has no claim", async () => {
  const shelf = new Shelf();
  const [inner, later] = [latch(), latch()];
  let running, leftBehind;
  await shelf.write(() => {
    running = shelf.write(inner.wait);
    leftBehind = later.wait().then(() => shelf.writeNow(nothing));
  });
  later.open();
  await rejects(leftBehind, ConcurrentAccessTimeoutError, /writeNow/);
  await rejects(shelf.readNow(nothing), ConcurrentAccessTimeoutError, /readNow/);
  inner.open();
  await running;
  await shelf.write(nothing);

  await shelf.read(() => void (leftBehind = turn().then(() => shelf.write(() => "upgraded"))));
  assert.is(await leftBehind, "upgraded");
});

test("a long chain of calls that outlive each other lets go in the end", async () => {
  const shelf = new Shelf();
  let left = 20_000;
  const step = () => shelf.write(() => Promise.resolve().then(() => void (--left > 0 && step())));
  await step();
  assert.is(await shelf.write(() => left), 0);
});

test("a writer that gives up does not run, and wakes the readers behind it", async () => {
  const shelf = new Shelf();
  const [reading, never] = [latch(), latch()];
  const held = shelf.read(reading.wait);
  const [writer, reader] = [shelf.writeSoon(never.wait), shelf.read(() => "read")];
  await rejects(writer, ConcurrentAccessTimeoutError, /Shelf\.writeSoon gave up after waiting 5 ms/);
  assert.is(await reader, "read");
  reading.open();
  await held;
  await shelf.writeNow(nothing);
  assert.not(never.hasStarted);
});

test("a method's time-out beats its class's", async () => {
  const hasty = new Hasty();
  const held = hasty.now(turn);
  const patient = hasty.patient(() => "served");
  await rejects(hasty.now(nothing), ConcurrentAccessTimeoutError, /@AccessTimeout\(0\)/);
  assert.equal(await Promise.all([held, patient]), [undefined, "served"]);
});

test("a very long time-out neither fires at once nor leaves its timer behind", async () => {
  const timers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
  const shelf = new Shelf();
  await turn();
  const before = timers();
  await Promise.all([shelf.write(() => sleep(10)), shelf.writeOneDay(nothing)]);
  await turn();
  assert.is(timers(), before);
});

test("bad options name the method and the value", async () => {
  await rejects(new Odd().timeout(), RangeError, /@AccessTimeout on Odd\.timeout: .* but is -2/);
  await rejects(new Odd().mode(), RangeError, /@Lock on Odd\.mode: .* but is 'both'/);
});

test("random schedules show no writer beside another holder, and lose no wake-up", async () => {
  const outcomes = { ran: 0, timedOut: 0, refused: 0, shared: 0 };
  for (const seed of seeds(150)) {
    const random = seeded(seed);
    const shelf = new Shelf();
    const [inside, calls, faults] = [new Set(), [], []];
    const pause = async () => {
      for (let left = random.below(4); left > 0; left--) await (random.chance(0.3) ? turn() : undefined);
    };
    const call = (callers) => {
      const method = random.pick(["read", "read", "read", "write", "write", "readNow", "writeNow", "writeSoon"]);
      const me = { writes: method.startsWith("write") };
      const body = async () => {
        const others = [...inside].filter((other) => !callers.includes(other));
        if (others.some((other) => other.writes || me.writes)) faults.push(`${method} ran beside another holder`);
        outcomes.ran++;
        outcomes.shared += others.length;
        inside.add(me);
        try {
          await pause();
          const line = [...callers, me];
          const inner = () => (random.chance(0.3) ? calls.push(pause().then(() => call(line))) : call(line));
          const started = line.length < 4 ? random.several(0, 2, inner) : [];
          await Promise.all(started.filter(() => random.chance(0.6)));
          if (random.chance(0.2)) throw me;
        } finally {
          inside.delete(me);
        }
      };
      const ended = shelf[method](body).catch((error) => {
        if (error instanceof ConcurrentAccessTimeoutError) outcomes.timedOut++;
        else if (error instanceof IllegalLoopbackError) outcomes.refused++;
        else if (error !== me) faults.push(error);
      });
      calls.push(ended);
      return ended;
    };
    for (let left = 12; left > 0; left--) await pause().then(() => void call([]));
    while (calls.length > 0) await calls.pop();
    await turn();
    assert.equal(faults, [], `seed ${seed}`);
    assert.is(await shelf.writeNow(() => "free"), "free", `seed ${seed}`);
  }
  for (const [name, count] of Object.entries(outcomes)) assert.ok(count > 0, `No schedule has a call that ${name}.`);
});

test.run();
