import { test } from "uvu";
import * as assert from "uvu/assert";
import { seeded, seeds } from "../support/random.mjs";
import { built, failsIfStuck, latch, rejects, sleep, turn } from "./program.mjs";

const program = built(`
export const control = { made: 0, failsSetUp: false, failsTearDown: false };
const none = Number("0");

@Singleton export class Disk { @PreDestroy stop() { log.push("disk"); } }
class Tool { async inherited(work: Work) { return work(); } }

@Stateless({ max: 2, name: "workers" })
export class Worker extends Tool {
  #id = ++control.made;
  ready = false;
  constructor(readonly disk: Disk) { super(); }
  @PostConstruct async start() {
    await null;
    if (control.failsSetUp) throw new Error("no set-up");
    this.ready = true;
  }
  @PreDestroy stop() { log.push("worker " + this.#id); }
  async run(work: (self: Worker) => unknown) { return work(this); }
  async id() { return this.#id; }
  arrow = async () => this.#id;
  @AccessTimeout(none) async now() {}
  @AccessTimeout(5) async soon() {}
  @Asynchronous async later(work: Work) { return work(); }
  async then() { log.push("then"); }
}
@Singleton export class Office {
  constructor(readonly worker: Worker) {}
  @PreDestroy async stop() { log.push("office " + (await this.worker.id())); }
}
@Stateless({ max: Number("0") }) export class Empty { async run() {} }

@Stateful
export class Cart extends Tool {
  async run(work: Work) { return work(); }
  async name() { return "cart"; }
  @AccessTimeout(0) async now() {}
  @Remove async pay(work?: Work) { return work?.(); }
  @Remove({ retainIfException: true }) async tryToPay(work: Work) { return work(); }
  @PreDestroy async stop() {
    log.push(await this.name());
    if (control.failsTearDown) throw new Error("no tear-down");
  }
}
@Stateful({ idleTimeout: 5 })
export class Visit {
  ready = false;
  @PostConstruct async start() { this.ready = true; }
  async run(work: Work) { return work(); }
  @PreDestroy stop() { log.push("visit"); }
}
@Stateful({ idleTimeout: NaN }) export class Odd { async run() {} }

@Singleton
export class Mailer {
  @Lock("write") async locked(work: Work) { return work(); }
  @Asynchronous @Lock("write") async send(work: Work) { return work(); }
  @Asynchronous post(work: Work): void { work(); }
  @PreDestroy stop() { log.push("mailer"); }
}
export const open = () => createContainer();
`).load();
const { control, log, Worker, Office, Empty, Cart, Visit, Odd, Mailer } = program;
const { ConcurrentAccessTimeoutError, IllegalLoopbackError, NoSuchBeanError } = program;

let app;
failsIfStuck(test);
test.before.each(async () => {
  await turn();
  Object.assign(control, { made: 0, failsSetUp: false, failsTearDown: false });
  log.length = 0;
  app = await program.open();
});
// A test that failed may have left a call that never ends, and waiting for it would hide the failure.
test.after.each(() => void app.close());

const fail = () => Promise.reject(new RangeError("declined"));

test("a pool makes instances on demand, sets them up, and stands in for its class", async () => {
  const worker = await app.getAsync(Worker);
  assert.ok(worker instanceof Worker && worker === app.lookup("workers") && worker === app.get(Office).worker);
  assert.equal([control.made, worker.then, log], [0, undefined, []]);
  assert.equal([await worker.run((self) => self.ready), await worker.arrow(), await worker.id()], [true, 1, 1]);
  assert.throws(() => worker.ready, /Worker\.ready cannot be used from outside/);
  assert.throws(() => app.get(Empty), /@Stateless on Empty: max .* but is 0/);
});

test("a full pool makes calls wait, as long as each method allows", async () => {
  const worker = app.get(Worker);
  const [busy, third] = [latch(), latch()];
  const calls = [worker.run(busy.wait), worker.inherited(busy.wait), worker.inherited(third.wait)];
  await rejects(worker.now(), ConcurrentAccessTimeoutError, /Worker\.now .*the pool has 2/);
  await rejects(worker.soon(), ConcurrentAccessTimeoutError, /5 ms/);
  assert.not(third.hasStarted);
  busy.open();
  third.open();
  await Promise.all(calls);
  assert.is(control.made, 2);
});

test("self-calls stay on their instance, and keep it until they end", async () => {
  const worker = app.get(Worker);
  const lingering = latch();
  assert.is(await worker.run((self) => self.id()), 1);
  await worker.run((self) => void self.run(lingering.wait));
  assert.is(await worker.id(), 2);
  lingering.open();
});

test("a call whose own callers hold the whole pool is refused, unless it is asynchronous", async () => {
  const worker = app.get(Worker);
  const nested = (work) => worker.run(() => worker.run(work));
  await rejects(
    nested(() => worker.id()),
    IllegalLoopbackError,
    /own callers hold all 2/,
  );
  const [later] = await nested(() => [worker.later(() => "ran")]);
  assert.is(await later, "ran");
});

test("a failed set-up or call costs the pool no place", async () => {
  const worker = app.get(Worker);
  control.failsSetUp = true;
  await Promise.all([1, 2, 3].map(() => rejects(worker.id(), Error, /no set-up/)));
  control.failsSetUp = false;
  await Promise.all([1, 2, 3].map(() => rejects(worker.run(fail), RangeError, /declined/)));
  await Promise.all([worker.now(), worker.now()]);
});

test("close finishes a pool's calls, then destroys its holders, its instances and their needs", async () => {
  const { worker } = app.get(Office);
  const calls = [1, 2, 3].map(() => worker.run(() => sleep(2).then(() => log.push("call"))));
  await app.close();
  await Promise.all(calls);
  assert.match(log.join(), /^call,call,call,office \d,worker 2,worker 1,disk$/);
  await rejects(worker.id(), NoSuchBeanError, /after its container closed/);
});

test("random schedules never put two calls on one pooled instance", async () => {
  const worker = app.get(Worker);
  for (const seed of seeds(40)) {
    const random = seeded(seed);
    const inside = new Set();
    const calls = [];
    const use = async (self) => {
      assert.not(inside.has(self), `seed ${seed}`);
      inside.add(self);
      if (random.chance(0.5)) await turn();
      inside.delete(self);
      if (random.chance(0.3)) calls.push(turn().then(() => self.run(use)));
    };
    for (let left = 15; left > 0; left--) {
      calls.push(worker.run(use));
      if (random.chance(0.3)) await turn();
    }
    while (calls.length > 0) await calls.pop();
  }
  assert.is(control.made, 2);
});

test("each stateful instance serves one call at a time, inherited methods too", async () => {
  const [cart, other] = [app.get(Cart), app.get(Cart)];
  const [first, second] = [latch(), latch()];
  const calls = [cart.run(first.wait), cart.inherited(second.wait)];
  await rejects(cart.now(), ConcurrentAccessTimeoutError, /Cart\.now/);
  await other.run(() => other.now());
  assert.not(second.hasStarted);
  first.open();
  second.open();
  await Promise.all(calls);
});

test("@Remove destroys once, before it returns, and refuses the calls behind it", async () => {
  const cart = app.get(Cart);
  const paid = cart.pay(() => turn().then(() => "paid"));
  const refused = [cart.name(), cart.pay()].map((call) => rejects(call, NoSuchBeanError, /removed by Cart\.pay/));
  assert.equal([await paid, log], ["paid", ["cart"]]);
  await Promise.all(refused);
  await rejects(cart.inherited(turn), NoSuchBeanError, /removed/);
  await app.close();
  assert.equal(log, ["cart", "disk"]);
});

test("@Remove from inside waits for the outer call, awaited or not", async () => {
  const [cart, other] = [app.get(Cart), app.get(Cart)];
  await cart.run(async () => {
    await cart.pay();
    log.push(`still a ${await cart.name()}`);
  });
  assert.equal(log, ["still a cart", "cart"]);
  const [paying] = await other.run(() => [other.pay(turn)]);
  await paying;
  assert.equal(log, ["still a cart", "cart", "cart"]);
});

test("a failure removes the bean unless it is retained, and no error is lost", async () => {
  const cart = app.get(Cart);
  await rejects(cart.run(fail), RangeError, /declined/);
  await rejects(cart.tryToPay(fail), RangeError, /declined/);
  assert.equal(log, []);
  await rejects(cart.pay(fail), RangeError, /declined/);
  assert.equal(log, ["cart"]);
  control.failsTearDown = true;
  await rejects(app.get(Cart).tryToPay(turn), Error, /no tear-down/);
  await rejects(app.get(Cart).pay(fail), AggregateError, /declined.*no tear-down/);
});

test("the idle time-out strikes only between calls", async () => {
  const visit = await app.getAsync(Visit);
  assert.ok(visit.ready);
  const [lingering] = await visit.run(() => [visit.run(() => sleep(20))]);
  await Promise.all([lingering, visit.run(() => sleep(20))]);
  assert.equal(log, []);
  await app.getAsync(Visit);
  await sleep(20);
  await turn();
  assert.equal(log, ["visit", "visit"]);
  await rejects(visit.run(turn), NoSuchBeanError, /idle for 5 ms/);
  assert.throws(() => app.get(Odd), /@Stateful on Odd: idleTimeout .* but is NaN/);
});

test("close lets a stateful call end, then destroys the bean once", async () => {
  const cart = app.get(Cart);
  const call = cart.run(() => sleep(5).then(() => log.push("call")));
  await app.close();
  await call;
  await rejects(cart.pay(), NoSuchBeanError, /with its container/);
  assert.equal(log, ["call", "cart", "disk"]);
});

test("an asynchronous call starts after its caller goes on, outside the caller's lock", async () => {
  const mailer = app.get(Mailer);
  const [sent] = await mailer.locked(async () => {
    const sending = mailer.send(() => log.push("sent"));
    assert.is(
      mailer.post(() => log.push("posted")),
      undefined,
    );
    await Promise.resolve();
    log.push("caller");
    await sleep(5);
    log.push("unlocked");
    return [sending];
  });
  assert.is(await sent, 4);
  assert.equal(log, ["caller", "posted", "unlocked", "sent"]);
  await rejects(mailer.send(fail), RangeError, /declined/);
});

test("close waits for asynchronous calls and for those that they make", async () => {
  const mailer = app.get(Mailer);
  mailer.post(() => mailer.send(() => sleep(5).then(() => log.push("sent"))));
  await app.close();
  assert.equal(log, ["sent", "mailer", "disk"]);
});

test("a call may close its own container", async () => {
  const close = () => app.close().then(() => "closed");
  for (const call of [
    () => app.get(Mailer).send(close),
    () => app.get(Cart).run(close),
    () => app.get(Worker).run(close),
  ]) {
    assert.is(await call(), "closed");
    app = await program.open();
  }
});

test("a call may await close when another has begun it", async () => {
  for (const call of [
    (work) => app.get(Mailer).send(work),
    (work) => app.getAsync(Visit).then((visit) => visit.run(work)),
    (work) => app.get(Worker).run(work),
  ]) {
    // Before closing comes to wait for the call, and after.
    for (const pause of [() => {}, () => sleep(5)]) {
      const begun = latch();
      const calling = call(() =>
        begun
          .wait()
          .then(pause)
          .then(app.close)
          .then(() => "closed"),
      );
      await sleep(1);
      const closing = app.close();
      begun.open();
      assert.equal(await Promise.all([calling, closing]), ["closed", undefined]);
      app = await program.open();
    }
  }
});

test("close still waits for a call that closes another container", async () => {
  const other = await program.open();
  const mailer = app.get(Mailer);
  const sending = mailer.send(async () => {
    await sleep(2);
    await other.close();
    await sleep(5);
    log.length = 0;
    log.push("sent");
  });
  await app.close();
  await sending;
  assert.equal(log, ["sent", "mailer", "disk"]);
});

test("a process hears of every unawaited failure, keeps no dead bean, and ends despite idle time-outs", async () => {
  const { stdout, output } = await built(
    `
@Asynchronous class Jobs {
  plain(): void { throw new Error("void"); }
  async ignored() { throw new Error("ignored"); }
  async caught() { throw new Error("caught"); }
}
@Stateful({ idleTimeout: 3_600_000 }) class Slow { @Remove async end() {} @PreDestroy stop() {} }
@Stateful({ idleTimeout: 0 }) class Quick { @PreDestroy stop() { throw new Error("idle"); } }
@Stateful class Forgotten { async use() {} }

process.on("unhandledRejection", (error) => log.push((error as Error).message));
const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
const app = await createContainer();
const jobs = new Jobs();
jobs.plain();
void jobs.ignored();
await jobs.caught().catch(() => {});
async function use() {
  const beans = [app.get(Slow), app.get(Forgotten), app.get(Quick), app.get(Slow)] as const;
  await beans[0].end();
  await beans[1].use();
  return beans.map((bean) => new WeakRef(bean));
}
const references = await use();
await pause();
await pause();
globalThis.gc!();
console.log(log.join(), references.map((one) => one.deref() !== undefined).join());
`,
    { mode: "esm-standard" },
  ).run("dist/main.js", ["--expose-gc"]);
  assert.is(stdout, "void,ignored,idle false,false,false,true\n", output);
});

test.run();
