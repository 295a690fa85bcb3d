// With a user's own manager, which can only begin, commit and roll back.
import { setTimeout } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { fail, failure, latch, load } from "./program.mjs";

const { open, api, Harmless } = load(`
  import type { Transaction, TransactionManager } from "heddle/transactions";
  @Singleton
  class Manager implements TransactionManager {
    readonly log: string[] = [];
    broken = "";
    async begin(): Promise<Transaction> {
      const step = (name: string) => async () => {
        this.log.push(name);
        if (name === this.broken) throw new Error(name + " broke");
      };
      await step("begin")();
      return { commit: step("commit"), rollback: step("rollback") };
    }
  }`);

const check = (name, body) =>
  test(name, async () => {
    const { app, db, ...beans } = await open();
    const { error } = console;
    const reported = [];
    console.error = (...words) => reported.push(words.join(" "));
    try {
      await body({ ...beans, db, reported, steps: () => db.log.splice(0).join(" ") });
    } finally {
      console.error = error;
      await app.close();
    }
  });

check("whatever is thrown rolls back, unless its class is listed", async ({ calls, steps }) => {
  await failure(
    calls.lenient(() => Promise.reject("text")),
    /^text$/,
  );
  assert.is(steps(), "begin rollback");
  const harmless = () => Promise.reject(new (class extends Harmless {})("mild"));
  await failure(calls.lenient(harmless), /mild/);
  assert.is(steps(), "begin commit");
  await calls.required(() => calls.lenient(harmless).catch(() => {}));
  assert.is(steps(), "begin commit");
});

check("the caller is told when a participant's failure was swallowed", async ({ calls, steps }) => {
  const swallow = () => calls.mandatory(fail).catch(() => {});
  const error = await failure(
    calls.required(swallow),
    /Calls.required was rolled back, because Calls.mandatory failed/,
  );
  assert.instance(error, api.TransactionRolledBackError);
  assert.is(error.cause.message, "injected");
  await failure(
    calls.lenient(() => swallow().then(() => Promise.reject(new Harmless()))),
    /RolledBack/,
  );
  assert.is(steps(), "begin rollback begin rollback");
});

check("rollback-only is quiet only for the method that began", async ({ calls, transactions, steps }) => {
  const mark = () => {
    const before = transactions.isRollbackOnly;
    transactions.setRollbackOnly();
    return [before, transactions.isRollbackOnly];
  };
  assert.equal(await calls.required(mark), [false, true]);
  await failure(
    calls.required(() => calls.supports(mark)),
    /Calls.supports called setRollbackOnly/,
  );
  assert.is(steps(), "begin rollback begin rollback");
  assert.throws(mark, /outside a transaction/);
});

check("a class's annotation covers its public methods, and a method's own wins", async ({ whole }) => {
  assert.ok(await whole.inherits());
  assert.is(await whole.overrides(), undefined);
  assert.is(whole.atStart, undefined);
});

check("what the manager lacks, and options that make no sense, are errors", async ({ calls, transactions, steps }) => {
  const refused = [
    [{ isolation: "serializable" }, /Manager does not list "isolation"/],
    [{ readOnly: true }, /Manager does not list "readOnly"/],
    [{ timeout: 0 }, /timeout of fail must be above 0/],
    [{ timeout: Infinity }, /at most/],
    [{ propagation: "new" }, /unknown propagation "new"/],
    [{ isolation: "strict" }, /unknown isolation "strict"/],
    [{ propagation: "never", timeout: 5 }, /timeout would do nothing/],
  ];
  for (const [options, message] of refused) await failure(transactions.run(fail, options), message);
  assert.is(steps(), "");
  await failure(
    calls.required(() => calls.nested(fail)),
    /Manager have no savepoint/,
  );
  await failure(
    calls.required(() => transactions.run(fail, { isolation: "serializable" })),
    /needs the isolation/,
  );
});

check(
  "a time-out rolls back, also when the work blocks or is a participant",
  async ({ calls, transactions, steps }) => {
    const options = { timeout: 5, noRollbackFor: [Error] };
    await failure(transactions.run(latch, options), /past its timeout of 5 ms/);
    const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    await failure(transactions.run(block, options), /past its timeout/);
    await failure(
      calls.required(() => transactions.run(latch, options).catch(() => {})),
      /RolledBack/,
    );
    assert.is(await transactions.run(() => 7, { timeout: 60_000 }), 7);
    assert.is(steps(), "begin rollback begin rollback begin rollback begin commit");
  },
);

check("half of an unawaited participant is never committed", async ({ calls, steps }) => {
  await failure(
    calls.required(() => void calls.mandatory(latch)),
    /Calls.mandatory was still running/,
  );
  assert.is(steps(), "begin rollback");
});

check(
  "observers run after the outcome, outside the transaction, before the caller goes on",
  async ({ calls, db, steps }) => {
    const note = (word) => async () => {
      await setTimeout(1);
      db.log.push(api.currentTransaction() ? "inside" : word);
    };
    const fire = () => calls.fire(note("yes"), note("no"));
    await calls.required(() => calls.requiresNew(fire));
    assert.is(steps(), "begin begin commit yes commit");
    await failure(
      calls.required(() => (fire(), fail())),
      /injected/,
    );
    assert.is(steps(), "begin rollback no");
    db.broken = "commit";
    await failure(calls.required(fire), /commit broke/);
    assert.is(steps(), "begin commit no");
  },
);

check("an event with no transaction, or after its end, is not lost", async ({ calls, db, steps }) => {
  const fire = () =>
    calls.fire(
      () => db.log.push("yes"),
      () => db.log.push("no"),
    );
  fire();
  assert.is(steps(), "yes no");
  const later = latch();
  const [late] = await calls.required(() => [later.then(fire)]);
  later.open();
  await late;
  assert.is(steps(), "begin commit yes");
});

check("a failing observer or rollback is reported, and hides nothing", async ({ calls, db, steps, reported }) => {
  await calls.required(() => [fail, () => db.log.push("next")].forEach((observer) => calls.fire(observer, fail)));
  assert.is(steps(), "begin commit next");
  db.broken = "rollback";
  await failure(calls.required(fail), /injected/);
  assert.match(reported.join("\n"), /^An afterCommit observer .* injected\nThe rollback of Calls.required .* broke$/);
});

check("containers never share a transaction", async ({ calls, db, steps }) => {
  const other = await open();
  await calls.required(async () => {
    const ours = api.currentTransaction();
    await failure(other.calls.mandatory(fail), /outside a transaction/);
    await other.calls.required(async () => {
      assert.is.not(api.currentTransaction(), ours);
      assert.is(api.currentTransaction(db), ours);
      assert.is(await calls.mandatory(api.currentTransaction), ours);
    });
  });
  assert.equal([steps(), other.db.log.join(" ")], ["begin commit", "begin commit"]);
  await other.app.close();
});

test("no manager, and a synchronous method, are build errors", () => {
  const { report } = build(`
    import { createContainer, Singleton } from "heddle";
    import { Transactional } from "heddle/transactions";
    @Singleton class Orders {
      @Transactional async place() {}
      @Transactional count() { return 1; }
    }
    (await createContainer()).get(Orders);`);
  assert.match(report, /error TS\d+: .*needs a TransactionManager/);
  assert.match(report, /main\.ts\(6,\d+\): error TS\d+: .*count/);
});

test("a constant timeout that no timer could keep does not build", () => {
  const { errors } = build(`import { Transactional } from "heddle/transactions";
    export class Bank { @Transactional({ timeout: 0 }) async pay() {} @Transactional({ timeout: 5 }) async save() {} }`);
  assert.equal(
    errors.map(({ message }) => message.split(" must ")[0]),
    ["@Transactional on Bank.pay: timeout"],
  );
});

test.run();
