import { AsyncLocalStorage } from "node:async_hooks";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { sqliteFile } from "../support/databases.mjs";
import { built, fail, infos, refused, sleep, until, watched } from "./program.mjs";

const DAY = 86_400_000;
const START = new Date("2031-01-01T00:00:00Z");

const program = built(`
import { AroundInvoke, AroundTimeout, PostConstruct, PreDestroy, RequestScoped, type Container, type InvocationContext } from "heddle";
export const log: unknown[] = [];
@Singleton export class Reports {
  constructor(readonly timers: TimerService) {}
  @Schedule({ hour: 3, timezone: "UTC", info: "daily" })
  @Schedule({ cron: "0 0 1 * *", timezone: "UTC", info: "monthly", persistent: false })
  send(timer: Timer) { log.push(timer.info); }
  @Timeout ring() {}
}
@Singleton class Alone { @Schedule("* * * * *") tick() { log.push("tick"); } }
@Singleton class Early {
  constructor(private timers: TimerService) { void timers.createTimer(0, { info: "constructor" }); }
  @PostConstruct async setUp() { await this.timers.createTimer(0, { info: "set-up" }); }
  @Observes async started(_: ContainerStarted) { await new Promise((go) => setTimeout(go, 50)); log.push("started"); }
  @Timeout ring(timer: Timer) { log.push(timer.info); }
  @AroundTimeout around(context: InvocationContext) { log.push("around"); return context.proceed(); }
  @AroundInvoke business(context: InvocationContext) { log.push("business"); return context.proceed(); }
  @PreDestroy async tearDown() { await this.timers.createTimer(0); log.push("tear-down"); }
}
@RequestScoped export class Visit {}
@Singleton class Tenant { @Schedule({ second: "*", minute: "*", hour: "*", persistent: false }) tick() { log.push("tenant"); } }
export const starts = {
  manual: (config: Config, clock: Clock) => createContainer({ config, beans: [Reminders, Visit], overrides: [provide<Clock>(clock)] }),
  real: (config: Config) => createContainer({ config, beans: [Reminders, Visit] }),
  reports: (config: Config, clock: Clock) => createContainer({ config, beans: [Reports], overrides: [provide<Clock>(clock)] }),
  alone: (config: Config, clock: Clock) => createContainer({ config, beans: [Alone], overrides: [provide<Clock>(clock)] }),
  early: (config: Config) => createContainer({ config, beans: [Early] }),
};
export async function family(config: Config, clock: Clock) {
  const parent = await createContainer({ config, beans: [Reports], overrides: [provide<Clock>(clock)] });
  const child: Container = await createContainer({ parent, beans: [Tenant, Reminders] });
  return { parent, child };
}`).load();

const { log } = program;

function check(name, work, { start = "manual", ...limits } = {}) {
  test(name, () =>
    watched(async (stderr, own) => {
      log.length = 0;
      const clock = new program.ManualClock(START);
      const app = own(await program.starts[start]({ timers: { file: ":memory:", ...limits } }, clock));
      const bean = ["manual", "real"].includes(start) ? app.get(program.Reminders) : undefined;
      await work({ app, clock, stderr, bean, timers: bean?.timers });
    }),
  );
}

check(
  "a year of schedules runs on a manual clock",
  async ({ app, clock }) => {
    await clock.advance(365 * DAY);
    assert.equal(
      ["daily", "monthly"].map((info) => log.filter((one) => one === info).length),
      [365, 12],
    );
    assert.equal(log.slice(30, 33), ["daily", "monthly", "daily"]);
    assert.equal(await infos(app.get(program.Reports).timers), ["daily", "monthly"]);
  },
  { start: "reports" },
);

check(
  "a schedule alone brings in the service",
  async ({ clock }) => {
    await clock.advance(120_000);
    assert.equal(log, ["tick", "tick"]);
  },
  { start: "alone" },
);

check("timers of every kind fire in order, each at its own time", async ({ timers, clock, bean }) => {
  const times = [];
  bean.work = async ({ nextTimeout }) =>
    times.push([(await sleep(1, clock.now())) - START, nextTimeout && nextTimeout - START]);
  await timers.createTimer(100 * DAY, { info: "far", persistent: false });
  await timers.createIntervalTimer(DAY, 60 * DAY, { info: "interval" });
  await timers.createCalendarTimer({ year: 2031, month: 2, dayOfMonth: 1, timezone: "UTC" }, { info: "calendar" });
  await timers.createTimer(new Date(0), { info: "past" });
  await clock.advance(100 * DAY);
  assert.equal(bean.fired, ["past", "interval", "calendar", "interval", "far"]);
  const inDays = times.map((pair) => pair.map((time) => time && time / DAY));
  assert.equal(inDays, [
    [0, undefined],
    [1, 61],
    [31, undefined],
    [61, 121],
    [100, undefined],
  ]);
});

check("each retry waits twice as long, and then the timer is kept", async ({ timers, clock, bean, stderr }) => {
  const seconds = [];
  bean.work = () => seconds.push((clock.now() - START) / 1000) && fail();
  await timers.createTimer(0);
  await clock.advance(DAY);
  assert.equal(seconds, [0, 1, 3, 7, 15, 31]);
  assert.equal([stderr.length, bean.failures.length, bean.failures[0].error.message], [7, 1, "no luck"]);
  await bean.failures[0].timer.cancel();
  assert.equal(await timers.getTimers(), []);
});

check(
  "a success clears the failure of a repeating timer",
  async ({ timers, clock, bean }) => {
    bean.work = () => bean.fired.length > 1 || fail();
    await timers.createIntervalTimer(0, DAY);
    const failureAfter = async (time) => (await clock.advance(time), (await timers.getTimers())[0].failure);
    assert.equal([await failureAfter(0), await failureAfter(DAY)], ["Error: no luck", undefined]);
  },
  { retries: 0 },
);

check(
  "slow callbacks hold up no others, up to the limit",
  async ({ timers, bean }) => {
    const releases = [];
    bean.work = () => new Promise((resolve) => releases.push(resolve));
    for (const info of [1, 2, 3, 4, 5]) await timers.createTimer(info * 5, { info });
    await until(() => releases.length >= 3);
    await sleep(60);
    const whileFull = [...bean.fired];
    bean.work = () => {};
    releases[1]();
    await until(() => bean.fired.length === 5).finally(() => releases.forEach((release) => release()));
    assert.equal(whileFull, [1, 2, 3]);
  },
  { start: "real", concurrency: 3 },
);

check(
  "a delay beyond what setTimeout takes does not fire early",
  async ({ timers, bean }) => {
    await timers.createTimer(2 ** 31 + 5);
    await sleep(40);
    assert.equal(bean.fired, []);
  },
  { start: "real" },
);

check(
  "a callback has a request scope of its own, and nothing of its creator's",
  async ({ app, timers, bean }) => {
    const storage = new AsyncLocalStorage();
    let seen;
    bean.work = () => (seen = { visit: app.get(program.Visit), store: storage.getStore() });
    await app.runInScope(async () => {
      await storage.run("creator", () => timers.createTimer(0));
      await until(() => seen);
      assert.is.not(seen.visit, app.get(program.Visit));
    });
    assert.is(seen.store, undefined);
  },
  { start: "real" },
);

check(
  "set-up may create timers, which fire after the start, through @AroundTimeout",
  async ({ app }) => {
    await until(() => log.includes("set-up"));
    await app.close();
    assert.equal(log, ["business", "started", "around", "constructor", "around", "set-up", "tear-down"]);
  },
  { start: "early" },
);

check(
  "callbacks may await close, first or not",
  async ({ app, timers, bean }) => {
    let ended = 0;
    bean.work = () =>
      sleep(20)
        .then(() => app.close())
        .then(() => ended++);
    await Promise.all([timers.createTimer(0), timers.createTimer(0)]);
    await until(() => ended === 2);
  },
  { start: "real" },
);

check("bad arguments are named", async ({ timers, clock }) => {
  const loop = {};
  loop.self = loop;
  const withInfo = (info) => timers.createTimer(1, { info });
  for (const when of [-1, NaN, Infinity, "5", undefined, new Date(NaN)])
    await refused(timers.createTimer(when), /^The time of createTimer in Reminders must be/);
  await refused(timers.createIntervalTimer(0, 0), /interval .* from 1 /);
  await refused(timers.createCalendarTimer({ hour: 24 }), /createCalendarTimer in Reminders: .*hour/);
  await refused(timers.createCalendarTimer({ year: 2030 }), /no firing after 2031/);
  await refused(timers.createTimer(1, { persistant: false }), /no option "persistant"/);
  await refused(timers.createTimer(1, { persistent: "no" }), /true or false/);
  await refused(withInfo({ at: [new Date()] }), /must be JSON, but info\.at\[0\] is an instance of Date/);
  await refused(withInfo(loop), /info\.self contains itself/);
  for (const info of [1n, NaN, fail, [undefined], new Map()]) await refused(withInfo(info), /must be JSON/);
  await refused(clock.advance(-1), /argument of advance/);
  await refused(program.starts.real({ timers: { concurrency: 0 } }), /timers\.concurrency must be/);
  assert.equal(await timers.getTimers(), []);
});

test("a child container has timers of its own, and leaves its parent's store alone", () =>
  watched(async (stderr, own) => {
    log.length = 0;
    const clock = new program.ManualClock(START);
    const { parent, child } = await program.family({ timers: { file: sqliteFile() } }, clock);
    own(parent);
    const { timers, fired } = child.get(program.Reminders);
    await refused(timers.createTimer(0), /child container/);
    await timers.createTimer(0, { info: "child", persistent: false });
    await clock.advance(1000);
    await child.close();
    await clock.advance(DAY);
    assert.equal([log, fired, stderr], [["tenant", "daily"], ["child"], []]);
  }));

test("misuses do not build", () => {
  const lines = [
    [`@Singleton class A { @Timeout ring(n: number) {} }`, /no parameter, or one Timer/],
    [`@Singleton class B { @Schedule("* * * * *") run(t: Timer, n: number) {} }`, /no parameter, or one Timer/],
    [`@Singleton class C { @Schedule({ hour: 24 }) run() {} }`, /hour/],
    [`@Singleton class D { constructor(t: TimerService) {} }`, /Timeout/],
    [`@RequestScoped class E { @Timeout ring() {} }`, /request/i],
    [`@Singleton class F { @Timeout({ transactional: false }) private ring(t?: Timer) {} }`],
    [`@Singleton class G { @Schedule({ hour: 1, transactional: false }) async run(t: Timer) {} }`],
  ];
  const head = `import { createContainer, RequestScoped, Singleton } from "heddle"; import { Schedule, Timeout, type Timer, type TimerService } from "heddle/timers"; void createContainer();`;
  const { diagnostics, report } = build([head, ...lines.map(([source]) => source)].join("\n"));
  lines.forEach(([source, expected], index) => {
    const messages = diagnostics.filter(({ line }) => line === index + 2).map(({ message }) => message);
    assert.is(messages.length, expected ? 1 : 0, `${source}\n${report}`);
    if (expected) assert.match(messages[0], expected);
  });
});

test.run();
