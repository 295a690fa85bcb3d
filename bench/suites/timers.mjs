// What pending timers cost while nothing is due, and how fast each store fires those that are.
import { strictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { sqliteFile, startPostgres } from "../../test/support/databases.mjs";
import { STORES } from "../../test/support/timer-stores.mjs";
import { runnerOf } from "../harness/timers.mjs";

const PENDING = [100, 10_000, 100_000];
/** Long enough to hold a search for the claims of dead nodes, which comes every 15 seconds. */
const IDLE = 16_000;
const STAGGER = 1500;
const DUE = 5000;
const FIRE = { task: "fire", count: DUE };
const IDLE_COLUMNS = { cpu: "CPU, µs a second", heap: "Heap, MB", rss: "Resident, MB", start: "Start, ms" };
const PAGES = `SELECT sum(heap_blks_hit + heap_blks_read + coalesce(idx_blks_hit + idx_blks_read, 0)) AS pages
  FROM pg_statio_user_tables`;

export default async function* timers(choice) {
  if (!choice.has("timers")) return;
  await import("../../scripts/databases.mjs");
  const rates = new Map();
  rates.set("Memory", (await runnerOf(STORES.SQLite)({ ...FIRE, config: STORES.SQLite.config(":memory:") })).rate);

  const server = await startPostgres();
  try {
    const makers = { SQLite: sqliteFile, PostgreSQL: (pending) => newDatabase(server.url, `pending${pending}`) };
    for (const [name, newPlace] of Object.entries(makers)) {
      const [plain, atomic] = [name, `${name}, in transactions`].map((title) => {
        const run = runnerOf(STORES[title]);
        return { title, run: (place, settings) => run({ ...settings, config: STORES[title].config(place) }) };
      });
      const [places, watches] = [[], []];
      for (const pending of PENDING) {
        const place = await newPlace(pending);
        // Both ways use the same tables, and one transaction fills them sooner.
        await atomic.run(place, { task: "fill", count: pending });
        strictEqual((await plain.run(place, { task: "count" })).pending, pending);
        const rest = (idle) => plain.run(place, { task: "idle", idle });
        places.push(place);
        watches.push(STORES[name].isServer ? await withPages(place, rest) : () => rest(IDLE));
      }
      // Each process counts its own CPU time, so they can rest side by side. Their starts are timed, so those take turns.
      const rows = await Promise.all(watches.map((watch, index) => sleep(index * STAGGER).then(watch)));
      const columns = { ...IDLE_COLUMNS, ...(STORES[name].isServer && { pages: "Server, pages a second" }) };
      yield {
        title: `${name}: an idle process`,
        sides: PENDING.map((pending) => `${pending.toLocaleString("en")} pending`),
        columns: Object.entries(columns).map(([key, title]) => ({ title, values: rows.map((row) => row[key]) })),
      };
      for (const { title, run } of [plain, atomic]) rates.set(title, (await run(places.at(-1), FIRE)).rate);
    }
  } finally {
    await server.stop();
  }
  yield {
    title: `${DUE.toLocaleString("en")} timers that are due at once`,
    sides: [...rates.keys()],
    columns: [{ title: "Firings a second", values: [...rates.values()] }],
  };
}

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query(sql).finally(() => client.end());
  // A connection reports its counts as it ends.
  await sleep(200);
  return rows[0];
}

async function newDatabase(server, name) {
  await query(server, `CREATE DATABASE ${name}`);
  return new URL(name, server).href;
}

/** A node could be idle and still make the server scan every timer at each poll. Gives the function that watches it. */
async function withPages(url, rest) {
  // Otherwise the server might do this by itself during the measurement.
  await query(url, "VACUUM ANALYZE");
  const pages = async () => Number((await query(url, PAGES)).pages);
  // A process that hardly rests tells what the start reads.
  const before = await pages();
  await rest(1);
  const between = await pages();
  return async () => {
    const figures = await rest(IDLE);
    return { ...figures, pages: ((await pages()) - between - (between - before)) / (IDLE / 1000) };
  };
}
