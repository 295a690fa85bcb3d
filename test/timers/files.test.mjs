import fs from "node:fs";
import path from "node:path";
import Driver from "better-sqlite3";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sqliteFile } from "../support/databases.mjs";
import { temporaryFolder } from "../support/files.mjs";
import { node } from "../support/process.mjs";
import { built, infos, refused, sleep, until, watched } from "./program.mjs";

const HOUR = 3_600_000;

const program = built(`
export const log: unknown[] = [];
@Singleton({ name: "report" }) class Report {
  @Schedule({ hour: 3, timezone: "UTC", info: "daily" })
  @Schedule({ year: 2031, month: 1, dayOfMonth: 2, timezone: "UTC", info: "last" })
  send(timer: Timer) { log.push(timer.info); }
}
@Singleton({ name: "report" }) class Passing { @Schedule({ hour: 3, timezone: "UTC", info: "daily", persistent: false }) send() {} }
export const starts = {
  report: (config: Config, clock: Clock) => createContainer({ config, beans: [Reminders, Report], overrides: [provide<Clock>(clock)] }),
  passing: (config: Config, clock: Clock) => createContainer({ config, beans: [Reminders, Passing], overrides: [provide<Clock>(clock)] }),
};`).load();

const withDatabase = built(`
import { Sqlite } from "heddle/transactions/sqlite";
@Singleton export class Books {
  work: () => unknown = () => {};
  constructor(readonly db: Sqlite, readonly timers: TimerService) {}
  @Timeout({ transactional: false }) ring() { return this.work(); }
}
export const starts = {
  books: (config: Config) => createContainer({ config, beans: [Reminders, Books] }),
};`).load();

function check(name, work) {
  test(name, () =>
    watched((stderr, own) => {
      program.log.length = 0;
      const file = sqliteFile();
      async function start(variant, time = "2031-01-01") {
        const clock = new program.ManualClock(new Date(time));
        const [{ starts, Reminders }, config] =
          variant === "books" ? [withDatabase, { sqlite: { file } }] : [program, { timers: { file } }];
        const app = own(await starts[variant](config, clock));
        const bean = app.get(Reminders);
        return { app, clock, bean, timers: bean.timers };
      }
      return work({ file, start, stderr });
    }),
  );
}

function edit(file, script) {
  new Driver(file).exec(script).close();
}

const VERSION_1 = fs.readFileSync(new URL("version-1.sql", import.meta.url), "utf8");

check("a database of version 1 opens, and its timers fire", async ({ file, start }) => {
  edit(file, VERSION_1);
  const { clock, bean, timers } = await start("report", "2031-01-10");
  await clock.advance(0);
  assert.equal(program.log, ["daily", "last"]);
  assert.equal(bean.fired, [{ order: 7 }, "interval", "calendar"]);
  const left = (await timers.getTimers()).map(({ info, nextTimeout, failure }) => [
    info,
    nextTimeout?.toISOString() ?? failure,
  ]);
  assert.equal(left, [
    ["interval", "2031-01-10T01:00:00.000Z"],
    ["calendar", "2031-01-13T09:00:00.000Z"],
    ["kept", "Error: no luck"],
  ]);
});

check("a newer database is refused and left as it is, and so is a file that is none", async ({ file, start }) => {
  edit(file, `${VERSION_1} UPDATE heddle_timers_schema SET version = 2;`);
  const before = fs.readFileSync(file);
  await refused(start("report"), /schema version 2, and this release of Heddle reads version 1/);
  assert.ok(before.equals(fs.readFileSync(file)));
  fs.writeFileSync(file, "a shopping list");
  await refused(start("report"), /Cannot read the timers in ".*test\.db"/);
});

check("a schedule that stops being persistent leaves the store", async ({ start }) => {
  await (await start("report")).app.close();
  const { bean } = await start("passing");
  assert.equal(
    (await bean.all.getTimers()).map(({ persistent }) => persistent),
    [false],
  );
});

check("one container at a time has a file", async ({ start }) => {
  const [first, late] = [await start("passing"), await start("passing")];
  await first.timers.createTimer(HOUR, { info: "mine" });
  await Promise.all([start("passing"), late.timers.createTimer(0)].map((use) => refused(use, /in use by another/)));
  await first.app.close();
  assert.equal(await infos((await start("passing")).timers), ["mine"]);
});

check("a store that fails is reported, and rests before it goes on", async ({ file, start, stderr }) => {
  const { clock, timers, bean } = await start("passing");
  await timers.createTimer(1);
  edit(file, "ALTER TABLE heddle_timers RENAME TO away");
  await clock.advance(6000);
  assert.equal(
    stderr.map((line) => /store of timers failed/.test(line)),
    [true, true],
  );
  edit(file, "ALTER TABLE away RENAME TO heddle_timers");
  await clock.advance(6000);
  assert.is(bean.fired.length, 1);
});

check("the program's database gains tables only with a persistent timer, and has its last word", async ({ start }) => {
  const { app, bean, timers } = await start("books");
  const { db } = app.get(withDatabase.Books);
  await timers.createTimer(HOUR, { persistent: false });
  assert.equal(await db.all("SELECT name FROM sqlite_master"), []);
  await timers.createTimer(HOUR);
  await db.exec(`CREATE TABLE marks (name);
    CREATE TRIGGER stuck BEFORE DELETE ON heddle_timers BEGIN SELECT RAISE(ABORT, 'stuck'); END`);
  bean.work = () => db.run("INSERT INTO marks VALUES (1)");
  await timers.createTimer(0);
  await until(() => bean.fired.length > 0);
  assert.equal(await db.all("SELECT * FROM marks"), []);
});

check("a callback without a transaction leaves the writer to others", async ({ start }) => {
  const { app, bean, timers } = await start("books");
  const books = app.get(withDatabase.Books);
  let hasSeen = false;
  books.work = () => timers.createTimer(0).then(() => until(() => (hasSeen = bean.fired.length > 0)));
  await books.timers.createTimer(0);
  await until(() => hasSeen);
});

check("a callback that waits for the writer can still be cancelled", async ({ start }) => {
  const { bean, timers } = await start("books");
  const at = new Date(Date.now() + 100);
  await timers.createTimer(at, { info: "first" });
  const second = await timers.createTimer(at, { info: "second" });
  bean.work = () => sleep(20).then(() => second.cancel());
  await until(async () => (await timers.getTimers()).length === 0);
  await sleep(20);
  assert.equal(bean.fired, ["first"]);
});

check("a callback that awaits close in its transaction is rolled back, not deadlocked", async ({ start, stderr }) => {
  const { app, bean, timers } = await start("books");
  let isClosed = false;
  bean.work = () => app.close().then(() => (isClosed = true));
  await timers.createTimer(0, { info: "again" });
  await until(() => isClosed);
  assert.match(stderr[0], /rolled back, because it called close\(\)/);
  assert.equal(await infos((await start("books")).timers), ["again"]);
});

test("a process lives while timers are pending, and finds them after SIGKILL", async () => {
  const folder = built(`
    void createContainer().then(async (app) => {
      const bean = app.get(Reminders);
      const [mode] = process.argv.slice(2);
      bean.work = ({ info }) => (mode === "crash" ? process.kill(process.pid, "SIGKILL") : console.log(info));
      if (mode === "resume") return;
      await bean.timers.createTimer(50, { info: mode, persistent: mode === "crash" });
      await (await bean.timers.createTimer(1e9, { persistent: false })).cancel();
    }).catch((error: Error) => console.log(error.message));
    declare const process: { argv: string[]; pid: number; kill(pid: number, signal: string): void };`).write();
  const [main, bundle, cwd] = [
    path.join(folder, "dist/main.js"),
    path.join(temporaryFolder(), "app.mjs"),
    temporaryFolder(),
  ];
  const run = async (...args) => (await node(args, { cwd, timeout: 30_000 })).output;

  buildSync({ entryPoints: [main], outfile: bundle, bundle: true, platform: "node", format: "esm" });
  assert.is(await run(bundle, "passing"), "passing\n");
  assert.match(await run(bundle, "crash"), /^Persistent timers need a driver\. Run: npm install better-sqlite3@12/);
  assert.equal(fs.readdirSync(cwd), []);

  assert.is(await run(main, "crash"), "");
  assert.ok(fs.existsSync(path.join(cwd, "heddle-timers.db")));
  assert.is(await run(main, "resume"), "crash\n");
  assert.is(await run(main, "resume"), "");
});

test.run();
