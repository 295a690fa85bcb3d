// What every persistent store must do. It runs in real time, because a store may keep the database's.
import * as assert from "uvu/assert";
import { built, fail, infos, refused, sleep, until, watched } from "./program.mjs";

const source = (imports) => `${imports}
import { Transactions } from "heddle/transactions";
export const ticks: unknown[] = [];
@Singleton({ name: "report" }) class Yearly { @Schedule({ month: 1, dayOfMonth: 1, info: "yearly" }) run() {} }
@Singleton({ name: "report" }) class Often {
  @Schedule({ second: "*", minute: "*", hour: "*", info: "often" }) run(timer: Timer) { ticks.push(timer.info); }
}
@Singleton export class Admin { constructor(readonly all: AllTimers, readonly transactions: Transactions, readonly database: Database) {} }
export const starts = {
  plain: (config: Config) => createContainer({ config, beans: [Admin, Reminders] }),
  yearly: (config: Config) => createContainer({ config, beans: [Admin, Reminders, Yearly] }),
  often: (config: Config) => createContainer({ config, beans: [Admin, Reminders, Often] }),
  empty: (config: Config) => createContainer({ config, beans: [Admin] }),
};`;

const CASES = {
  async "a one-off timer fires once, on time, with a copy of its info"({ timers, bean }) {
    const info = { z: [1.5, null, "'); --\0\ud800"], a: { "": true } };
    let firedAt;
    bean.work = () => (firedAt = Date.now());
    const timer = await timers.createTimer(300, { info });
    await until(async () => (await timers.getTimers()).length === 0);
    assert.is(JSON.stringify(bean.fired), JSON.stringify([info]));
    assert.ok(firedAt >= timer.nextTimeout.getTime());
  },

  async "timers are listed soonest first, and a cancelled one never fires"({ timers, bean }) {
    const far = await timers.createTimer(400 * 86_400_000, { info: "far" });
    const near = await timers.createTimer(1000, { info: "near" });
    const listed = await timers.getTimers();
    assert.equal(
      listed.map(({ id, nextTimeout }) => [id, nextTimeout]),
      [near, far].map(({ id, nextTimeout }) => [id, nextTimeout]),
    );
    await listed[0].cancel();
    await near.cancel();
    await timers.createTimer(1100, { info: "last" });
    await until(async () => (await timers.getTimers()).length === 1);
    assert.equal(bean.fired, ["last"]);
  },

  async "runs of one timer never overlap, and it can cancel itself"({ timers, bean }) {
    let [runs, release] = [0];
    const held = new Promise((resolve) => (release = resolve));
    bean.work = async (timer) => {
      if (++runs === 1) await held;
      if (runs === 3) await timer.cancel();
    };
    await timers.createIntervalTimer(0, 20);
    await until(() => runs > 0);
    await sleep(400);
    const whileHeld = runs;
    release();
    await until(async () => (await timers.getTimers()).length === 0);
    assert.equal([whileHeld, runs], [1, 3]);
  },

  async "what was missed fires after a restart, and repeats are merged"({ timers, restart }) {
    const first = Date.now() + 500;
    await timers.createTimer(new Date(first), { info: "once" });
    await timers.createIntervalTimer(new Date(first - 10 * 3_600_000 + 1800_000), 3_600_000, { info: "hourly" });
    await timers.createTimer(new Date(first), { info: "passing", persistent: false });
    const before = await restart("plain", 600);
    const { bean, timers: after } = before;
    await until(async () => (await infos(after)).length === 1 && (await after.getTimers())[0].nextTimeout > first);
    assert.equal([...before.firedEarlier, ...bean.fired].toSorted(), ["hourly", "once"]);
    assert.is((await after.getTimers())[0].nextTimeout.getTime(), first + 1800_000);
  },

  async "creating and cancelling follow the transaction and its savepoints"({ timers, transactions }) {
    for (const persistent of [true, false]) {
      const create = (info) => timers.createTimer(60_000, { info, persistent });
      const old = await create("old");
      const undone = async () => {
        await create("undone");
        await old.cancel();
        assert.equal(await infos(timers), ["undone"]);
        fail();
      };
      await refused(transactions.run(undone), /no luck/);
      assert.equal(await infos(timers), ["old"]);
      await transactions.run(async () => {
        await refused(transactions.run(undone, { propagation: "nested" }), /no luck/);
        assert.equal(await infos(timers), ["old"]);
        await transactions.run(() => create("new"), { propagation: "nested" });
        await old.cancel();
      });
      assert.equal(await infos(timers), ["new"]);
      await (await timers.getTimers())[0].cancel();
    }
  },

  async "a timer waits for the commit of its transaction"({ timers, bean, transactions }) {
    await transactions.run(async () => {
      for (const persistent of [true, false]) await timers.createTimer(0, { persistent });
      await sleep(300);
      assert.equal(bean.fired, []);
    });
    await until(() => bean.fired.length === 2);
  },

  async "a failed callback is rolled back and retried, then reported, kept, and retried by hand"(world) {
    const { timers, bean, database, stderr } = world;
    const marks = async () => (await database.query("SELECT * FROM marks")).rows.length;
    const mark = () => database.query("INSERT INTO marks VALUES ('x')");
    await database.query("CREATE TABLE marks (name TEXT)");
    bean.work = () => mark().then(fail);
    const { id } = await timers.createTimer(0);
    await until(() => bean.failures.length > 0);
    assert.equal([bean.fired.length, await marks(), bean.failures[0].timer.id], [2, 0, id]);
    assert.match(stderr.join("\n"), /Reminders\.ring was given up at attempt 2\. It is kept/);
    const after = await world.restart("plain");
    const [kept] = await after.timers.getTimers();
    assert.equal([kept.id, kept.nextTimeout, kept.failure], [id, undefined, "Error: no luck"]);
    await kept.retry();
    await until(async () => (await after.timers.getTimers()).length === 0);
    assert.is(after.bean.fired.length, 1);
  },

  async "a repeating timer outlives a firing that is given up"({ timers, bean, transactions }) {
    bean.work = () => transactions.setRollbackOnly();
    const { nextTimeout } = await timers.createIntervalTimer(0, 3_600_000);
    await until(() => bean.failures.length > 0);
    const [timer] = await timers.getTimers();
    assert.is(timer.nextTimeout - nextTimeout, 3_600_000);
    assert.match(timer.failure, /setRollbackOnly/);
  },

  async "a schedule is kept if unchanged, replaced if changed, and dropped if removed"({ restart, program }) {
    const listed = async (variant) =>
      (await (await restart(variant)).all.getTimers()).map(({ id, info }) => [id, info]);
    const yearly = await listed("yearly");
    assert.equal(
      yearly.map(([, info]) => info),
      ["yearly"],
    );
    assert.equal(await listed("yearly"), yearly);
    const { all } = await restart("often");
    await until(() => program.ticks.length >= 2);
    assert.equal(await infos(all), ["often"]);
    assert.equal(await listed("plain"), []);
  },

  async "a timer whose bean is gone is reported once, and fires when the bean is back"({ timers, restart, stderr }) {
    await timers.createTimer(500, { info: "patient" });
    const { all } = await restart("empty");
    await sleep(800);
    assert.equal(await infos(all), ["patient"]);
    assert.is(stderr.length, 1, stderr.join("\n"));
    assert.match(stderr[0], /no bean named "reminders"/i);
    const { bean } = await restart("plain");
    await until(() => bean.fired.length === 1);
  },

  async "close waits for a callback, whose firing is then done"({ timers, bean, restart }) {
    let hasEnded = false;
    bean.work = () => sleep(200).then(() => (hasEnded = true));
    await timers.createTimer(0);
    await until(() => bean.fired.length > 0);
    const after = await restart("plain");
    assert.ok(hasEnded);
    assert.equal([await infos(after.timers), after.bean.fired], [[], []]);
    await refused(timers.createTimer(0), /closed/);
  },
};

/**
 * Adds the cases to a uvu `test`. `imports` loads the store and imports the manager as `Database`. `config` gives, or
 * resolves to, the configuration of a new, empty database.
 */
export function contract(test, { imports, config }) {
  const program = built(source(imports)).load();
  for (const [name, check] of Object.entries(CASES)) {
    test(name, () =>
      watched(async (stderr, own) => {
        const settings = await config();
        const timers = { retries: 1, retryDelay: 50, ...settings.timers };
        let last;
        async function restart(variant, downtime = 0) {
          await last?.app.close();
          await sleep(downtime);
          const app = own(await program.starts[variant]({ ...settings, timers }));
          const bean = variant === "empty" ? undefined : app.get(program.Reminders);
          return (last = {
            app,
            bean,
            timers: bean?.timers,
            firedEarlier: last?.bean?.fired,
            all: app.get(program.Admin).all,
            database: app.get(program.Admin).database,
            transactions: app.get(program.Admin).transactions,
          });
        }
        await check({ ...(await restart("plain")), restart, stderr, program });
      }),
    );
  }
}
