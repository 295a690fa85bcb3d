import pg from "pg";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sqliteFile, startPostgres } from "../support/databases.mjs";
import { seeded, seeds } from "../support/random.mjs";
import { STORES } from "../support/timer-stores.mjs";
import { nodesOf } from "./crash-nodes.mjs";

const TIMERS = 1000;
const KILLS_IN_CALLBACKS = 3;
const MOST_LIVES = 60;

let server;
let databases = 0;
test.before(async () => void (server = await startPostgres()));
test.after(() => server.stop());

async function newDatabase() {
  const name = `crash_${databases++}`;
  const client = new pg.Client(server.url);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  return server.url.replace(/\w+$/, name);
}

const all = (lives, step) => lives.flatMap(({ steps }) => steps[step]);
const diedInCallback = ({ steps }) => steps.began.length > steps.ended.length;
const twice = (ids) => ids.toSorted().filter((id, index, sorted) => id === sorted[index - 1]);

function without(ids, others) {
  const known = new Set(others);
  return ids.filter((id) => !known.has(id));
}

/** Ends and replaces nodes while they create and run timers. Then a last node runs what is left. */
async function churn(store, run, { seed, isKilled }) {
  const config = store.config(store.isServer ? await newDatabase() : sqliteFile());
  // Without kills, a node that a busy machine has stalled must not be taken for dead.
  const postgres = { pollInterval: 50, recoverAfter: isKilled ? 1000 : 60_000 };
  config.timers = { ...config.timers, retryDelay: 1, retries: MOST_LIVES, ...(store.isServer && { postgres }) };
  // Transactions on SQLite take turns, so long callbacks would add up.
  const settings = { config, longestWork: store.isAtomic && !store.isServer ? 4 : 30 };
  const lives = [];
  let total = 0;
  const live = async (task, exit, onStep) => {
    const life = await run({ ...settings, task }, onStep);
    assert.is(life.exit, exit, `A node ended with ${life.exit}:\n${life.stderr}`);
    if (!isKilled) assert.is(life.stderr, "");
    lives.push(life);
  };
  const isEnough = () => total > TIMERS && (!isKilled || lives.filter(diedInCallback).length >= KILLS_IN_CALLBACKS);

  if (store.isAtomic) await live("prepare", 0);
  const nodes = (store.isServer ? [0, 1, 2] : [0]).map(async (node) => {
    const random = seeded(seed * 3 + node);
    while (!isEnough()) {
      assert.ok(lives.length < MOST_LIVES, "Too few kills came during a callback.");
      const quota = (isKilled ? 40 : 150) + random.below(160);
      const [trigger, delay] = [random.pick(["created", "began", "began"]), random.below(settings.longestWork / 2)];
      let created = 0;
      let ending;
      await live("work", isKilled ? "SIGKILL" : 0, (step, child) => {
        if (step === "created") [created, total] = [created + 1, total + 1];
        if (step !== trigger || (created < quota && !isEnough())) return;
        ending ??= setTimeout(() => (isKilled ? child.kill("SIGKILL") : child.stdin.end()), delay);
      });
    }
  });
  await Promise.all(nodes);
  await live("finish", 0);
  assert.equal(without([...all(lives, "created"), ...all(lives, "began")], all(lives, "ended")), [], "lost timers");
  return lives;
}

for (const [name, store] of Object.entries(STORES)) {
  let run;
  for (const seed of seeds(1)) {
    test(`${name}: SIGKILL loses no timer (seed ${seed})`, async () => {
      const lives = await churn(store, (run ??= nodesOf(store)), { seed, isKilled: true });
      assert.ok(twice(all(lives, "began")).length >= KILLS_IN_CALLBACKS, "Interrupted callbacks must run again.");
      if (!store.isAtomic) return;
      // A timer commits with the work that created it, and goes with the work of its callback.
      const { placed, shipped } = lives.at(-1).steps;
      assert.equal(without(all(lives, "created"), placed), []);
      assert.equal(shipped.toSorted(), placed.toSorted());
    });

    if (store.isAtomic) continue;
    test(`${name}: nodes that close and restart fire no timer twice (seed ${seed})`, async () => {
      const lives = await churn(store, (run ??= nodesOf(store)), { seed, isKilled: false });
      assert.equal(all(lives, "began").toSorted(), all(lives, "created").toSorted());
    });
  }
}

test.run();
