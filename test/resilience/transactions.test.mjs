import { test } from "uvu";
import * as assert from "uvu/assert";
import { linesOf } from "../support/build.mjs";

const SOURCE = `
import { once } from "node:events";
import { createContainer, Singleton } from "heddle";
import { currentSignal, Fallback, Retry, TimeLimit } from "heddle/resilience";
import { currentTransaction, Transactional, type TransactionManager } from "heddle/transactions";

const steps: string[] = [];

@Singleton
class Recording implements TransactionManager {
  private begun = 0;
  async begin() {
    const id = ++this.begun;
    steps.push("begin " + id);
    return { commit: async () => void steps.push("commit " + id), rollback: async () => void steps.push("rollback " + id) };
  }
}

@Singleton
class Orders {
  private attempts = 0;

  @Transactional
  @Retry({ delay: 0 })
  async place() {
    if (++this.attempts < 3) throw new Error("conflict");
  }

  @Transactional
  @TimeLimit(20)
  @Fallback({ handler: () => steps.push("fallback in " + currentTransaction()) })
  async late() {
    if (!currentSignal().aborted) await once(currentSignal(), "abort");
  }
}

const orders = (await createContainer()).get(Orders);
await orders.place();
console.log(steps.splice(0).join());
await orders.late();
await new Promise(setImmediate);
console.log(steps.sort().join());
`;

test("each attempt gets a fresh transaction, and a call that returns after its limit does not commit", async () => {
  assert.equal(await linesOf(SOURCE), [
    "begin 1,rollback 1,begin 2,rollback 2,begin 3,commit 3",
    "begin 4,fallback in undefined,rollback 4",
  ]);
});

test.run();
