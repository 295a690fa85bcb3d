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
const DUE = 5000;
const IDLE_COLUMNS = { cpu: "CPU, µs a second", heap: "Heap, MB", rss: "Resident, MB", start: "Start, ms" };
const PAGES = `SELECT sum(heap_blks_hit + heap_blks_read + coalesce(idx_blks_hit + idx_blks_read, 0)) AS pages
  FROM pg_statio_user_tables`;

export default async function* timers() {
  await import("../../scripts/databases.mjs");
  const rates = new Map();
  const fire = async (name, run, config) => rates.set(name, (await run({ task: "fire", count: DUE, config })).rate);
  await fire("Memory", runnerOf(STORES.SQLite), STORES.SQLite.config(":memory:"));

  const server = await startPostgres();
  try {
    for (const [name, place] of Object.entries({ SQLite: sqliteFile(), PostgreSQL: server.url })) {
      const [plain, atomic] = [name, `${name}, in transactions`].map((title) => {
        const store = STORES[title];
        return { title, run: runnerOf(store), config: store.config(place) };
      });
      const rows = [];
      for (const [index, pending] of PENDING.entries()) {
        // Both ways use the same tables, and one transaction fills them sooner.
        await atomic.run({ task: "fill", count: pending - (PENDING[index - 1] ?? 0), config: atomic.config });
        strictEqual((await plain.run({ task: "count", config: plain.config })).pending, pending);
        const rest = (idle) => plain.run({ task: "idle", idle, config: plain.config });
        rows.push(await (STORES[name].isServer ? withPages(place, rest) : rest(IDLE)));
      }
      const columns = { ...IDLE_COLUMNS, ...(STORES[name].isServer && { pages: "Server, pages a second" }) };
      yield {
        title: `${name}: an idle process`,
        sides: PENDING.map((pending) => `${pending.toLocaleString("en")} pending`),
        columns: Object.entries(columns).map(([key, title]) => ({ title, values: rows.map((row) => row[key]) })),
      };
      for (const { title, run, config } of [plain, atomic]) await fire(title, run, config);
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

/** A node could be idle and still make the server scan every timer at each poll. */
async function withPages(url, rest) {
  const query = async (sql) => {
    const client = new pg.Client(url);
    await client.connect();
    const { rows } = await client.query(sql).finally(() => client.end());
    // A connection reports its counts as it ends.
    await sleep(200);
    return rows[0];
  };
  // Otherwise the server might do this by itself during the measurement.
  await query("VACUUM ANALYZE");
  const pages = async () => Number((await query(PAGES)).pages);
  // A process that hardly rests tells what the start reads.
  const before = await pages();
  await rest(1);
  const between = await pages();
  const figures = await rest(IDLE);
  return { ...figures, pages: ((await pages()) - between - (between - before)) / (IDLE / 1000) };
}
