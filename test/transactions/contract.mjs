// What must hold on every real database.
import { setImmediate, setTimeout } from "node:timers/promises";
import * as assert from "uvu/assert";
import { seeded } from "../support/random.mjs";
import { fail, failure, latch, PROPAGATIONS } from "./program.mjs";

/**
 * Returns `check(name, body, settings)`, which adds a test with a new container and an empty table. `send(db, sql)`
 * resolves to rows.
 */
export function checker(test, { open }, configure, send) {
  return (name, body, settings) =>
    test(name, async () => {
      const config = configure(settings);
      const opened = await open(config);
      const sql = (text) => send(opened.db, text);
      try {
        await sql("DROP TABLE IF EXISTS marks");
        await sql("CREATE TABLE marks (name TEXT PRIMARY KEY)");
        const put = (mark) => sql(`INSERT INTO marks VALUES ('${mark}')`);
        const marks = async () => (await sql("SELECT name FROM marks ORDER BY name")).map((row) => row.name).join(" ");
        await body({ ...opened, config, sql, put, marks });
      } finally {
        await opened.app.close();
      }
    });
}

/**
 * What is left, or "refused", when a call writes "inner" and: fails with no caller's transaction; succeeds in one that
 * then fails; fails in one that swallows the error and writes "outer".
 */
const TABLE = {
  required: ["", "", ""],
  requiresNew: ["", "inner", "outer"],
  nested: ["", "", "outer"],
  supports: ["inner", "", ""],
  notSupported: ["inner", "inner", "inner outer"],
  mandatory: ["refused", "", ""],
  never: ["inner", "refused", "refused outer"],
};

export function checkContract(check, { api }, differences = {}) {
  for (const propagation of PROPAGATIONS)
    check(`propagation ${propagation}`, async ({ calls, sql, put, marks }) => {
      const results = [];
      let refused;
      const inner = (then) =>
        calls[propagation](() => put("inner").then(then)).catch((error) => {
          refused = error instanceof api.TransactionError;
          if (!refused) assert.is(error.message, "injected");
        });
      const scenes = [
        () => inner(fail),
        () =>
          failure(
            calls.required(() => inner().then(fail)),
            /injected/,
          ),
        async () => {
          const outer = calls.required(() => inner(fail).then(() => put("outer")));
          await (TABLE[propagation][2] === "" ? failure(outer, /TransactionRolledBackError/) : outer);
        },
      ];
      for (const scene of scenes) {
        refused = false;
        await scene();
        results.push(`${refused ? "refused" : ""} ${await marks()}`.trim());
        await sql("DELETE FROM marks");
      }
      assert.equal(results, differences[propagation] ?? TABLE[propagation]);
    });

  check("a suspended transaction's writes are unseen, and it resumes", async ({ calls, transactions, put, marks }) => {
    await calls.required(async () => {
      await put("a");
      assert.is(await calls.notSupported(marks), "");
      assert.is(await transactions.run(marks, { propagation: "requiresNew", readOnly: true }), "");
      assert.is(await marks(), "a");
    });
  });

  check("read-only refuses writes, but not those of a new transaction", async ({ calls, transactions, put, marks }) => {
    await failure(
      transactions.run(() => put("a"), { readOnly: true }),
      /read-?only/,
    );
    await transactions.run(() => calls.requiresNew(() => put("b")), { readOnly: true });
    assert.is(await marks(), "b");
  });

  check("a savepoint undoes nothing that ran beside it", async ({ calls, put, marks }) => {
    const step = (mark, then) => () =>
      put(mark)
        .then(() => setTimeout(2))
        .then(then);
    const deeper = () => Promise.allSettled([calls.nested(step("e", fail)), calls.nested(step("f"))]);
    await calls.required(() =>
      Promise.allSettled([
        calls.nested(step("a", fail)),
        calls.nested(step("b", deeper)),
        setTimeout(1).then(step("c")),
        calls.nested(step("d", () => calls.nested(step("g")).then(fail))),
        calls.nested(() => put("h").then(() => calls.required(fail).catch(() => {}))),
      ]),
    );
    assert.is(await marks(), "b c f");
  });

  check("a transaction survives a failed statement in a nested call", async ({ calls, put, marks }) => {
    await calls.required(async () => {
      await put("a");
      await failure(
        calls.nested(() => put("a")),
        /unique/i,
      );
      await put("b");
    });
    assert.is(await marks(), "a b");
  });

  check("observers follow their savepoint, and may write", async ({ calls, put, marks }) => {
    const fire = (mark) =>
      calls.fire(
        () => put(`${mark}-kept`),
        () => calls.required(() => put(`${mark}-undone`)),
      );
    await calls.required(async () => {
      await calls.nested(() => fire("a"));
      await failure(
        calls.nested(() => (fire("b"), fail())),
        /injected/,
      );
      assert.is(await marks(), "");
    });
    await failure(
      calls.required(() => calls.nested(() => fire("c")).then(fail)),
      /injected/,
    );
    assert.is(await marks(), "a-kept b-undone c-undone");
  });

  check("work that outlives its transaction writes nowhere", async ({ calls, transactions, put, marks }) => {
    const later = latch();
    const late = [];
    const linger = () => {
      late.push(
        later.then(() => put("late")),
        later.then(() => calls.required(() => put("joined"))),
      );
    };
    await calls.required(linger);
    await failure(
      transactions.run(() => put("slow").then(linger).then(latch), { timeout: 100 }),
      /[Tt]imeout/,
    );
    const inSavepoint = latch();
    const abandon = async () => {
      late.push(
        calls.nested(() =>
          put("half")
            .then(inSavepoint.open)
            .then(() => later),
        ),
      );
      await inSavepoint;
    };
    await failure(calls.required(abandon), /Calls.nested was still running/);
    await calls.required(async () => {
      await put("next");
      later.open();
      await Promise.all(late.map((work) => failure(work, /TransactionEndedError/)));
    });
    assert.is(await marks(), "next");
  });

  check("a transaction that was kept cannot end the next one", async ({ calls, put, marks }) => {
    const kept = await calls.required(() => api.currentTransaction());
    await calls.required(async () => {
      await put("a");
      await kept.rollback();
      await failure(kept.commit(), /TransactionEndedError/);
    });
    assert.is(await marks(), "a");
  });

  check("a statement outside is not undone with an open transaction", async ({ calls, put, marks }) => {
    const begun = latch();
    const open = calls.required(() =>
      put("a")
        .then(begun.open)
        .then(() => setTimeout(10))
        .then(fail),
    );
    await Promise.all([failure(open, /injected/), begun.then(() => put("b"))]);
    assert.is(await marks(), "b");
  });

  check("a commit that the database refuses reaches the caller", async ({ calls, sql, put, marks }) => {
    await sql("CREATE TABLE links (name TEXT REFERENCES marks DEFERRABLE INITIALLY DEFERRED)");
    await failure(
      calls.required(() => put("a").then(() => sql("INSERT INTO links VALUES ('x')"))),
      /foreign key/i,
    );
    await calls.required(() => put("b"));
    await sql("DROP TABLE links");
    assert.is(await marks(), "b");
  });

  check("transaction control by hand is refused", async ({ calls, sql }) => {
    await failure(sql(" /* c */ begin"), /BEGIN cannot be sent by hand/);
    await failure(
      calls.required(() => sql("-- c\nCOMMIT")),
      /COMMIT cannot be sent by hand/,
    );
  });

  check("close waits for open and queued transactions", async ({ app, calls, put, marks }) => {
    const work = Array.from({ length: 15 }, (_, index) => calls.required(() => setTimeout(2).then(() => put(index))));
    await Promise.all([app.close(), ...work]);
    await failure(marks(), /closed with its container/);
  });
}

const ACCOUNTS = 100;

/**
 * Starts 10,000 transfers at once. Some throw between debit and credit, and some call `sabotage` there. Each balance must
 * be just what the transfers that reported success made it.
 */
export async function checkTransfers({ calls, sql }, sabotage) {
  await sql("CREATE TABLE accounts (id INTEGER PRIMARY KEY, balance INTEGER NOT NULL CHECK (balance >= 0))");
  const expected = Array.from({ length: ACCOUNTS }, () => 500);
  await sql(`INSERT INTO accounts VALUES ${expected.map((balance, id) => `(${id}, ${balance})`)}`);
  const add = (id, amount) => sql(`UPDATE accounts SET balance = balance + ${amount} WHERE id = ${id}`);
  const random = seeded(6);
  const counts = { committed: 0, injected: 0, sabotaged: 0 };
  const transfer = async () => {
    // Rows are locked in the order of their ids, so that transfers cannot deadlock.
    const first = random.below(ACCOUNTS - 1);
    const second = first + 1 + random.below(ACCOUNTS - 1 - first);
    const amount = random.below(201) - 100;
    const fault = random.chance(0.1) ? "injected" : random.chance(0.005) ? "sabotaged" : undefined;
    const inner = random.chance(0.1) ? "nested" : "mandatory";
    try {
      await calls.required(async () => {
        await add(first, -amount);
        await (fault === "sabotaged" ? sabotage().catch(() => {}) : setImmediate());
        await calls[inner](() => add(second, amount).then(fault === "injected" ? fail : undefined));
      });
    } catch (error) {
      if (fault) counts[fault]++;
      else assert.match(error.message, /check constraint/i);
      return;
    }
    assert.is(fault, undefined);
    counts.committed++;
    expected[first] -= amount;
    expected[second] += amount;
  };
  await Promise.all(Array.from({ length: 10_000 }, transfer));
  const balances = (await sql("SELECT balance FROM accounts ORDER BY id")).map((row) => row.balance);
  assert.is(
    balances.reduce((sum, balance) => sum + balance),
    ACCOUNTS * 500,
  );
  assert.equal(balances, expected);
  assert.ok(counts.committed > 7000 && counts.injected > 500 && counts.sabotaged > 20, JSON.stringify(counts));
}
