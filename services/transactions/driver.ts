// What the managers of real databases have in common.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Transaction } from "./api.js";
import { TransactionEndedError, TransactionError, TransactionRolledBackError } from "./errors.js";

/** Loads an optional peer. It is never bundled: one driver is native, and neither works inside an ES module bundle. */
export function loadDriver<Driver>(entry: string, name: string, range = ""): Driver {
  // In such a bundle this file has no name of its own, so the search starts at the program's.
  const from = typeof __filename === "string" ? __filename : (process.argv[1] ?? "index.js");
  try {
    return createRequire(resolve(from))(name) as Driver;
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw cause;
    throw new Error(`heddle/transactions/${entry} needs its driver. Run: npm install ${name}${range}`, { cause });
  }
}

const CONTROL =
  /^(?:\s|--.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(begin|start\s+transaction|commit|end|abort|rollback|savepoint|release)\b/i;

/** A transaction opened by hand would stay on a shared connection, and take in the next caller's statements. */
export function refuseControl(sql: string): void {
  const word = CONTROL.exec(sql)?.[1];
  if (word) throw controlError(word.toUpperCase());
}

export function controlError(statement: string): TransactionError {
  return new TransactionError(`${statement} cannot be sent by hand. Use @Transactional or Transactions.run.`);
}

/** For any use of a transaction whose connection may by now be another's. */
export function endedError(): TransactionEndedError {
  return new TransactionEndedError("The transaction has already ended.");
}

/** Savepoints are strictly nested, and both databases take a name to mean the latest, so one name serves all. */
export async function savepoint(send: (sql: string) => unknown): Promise<Transaction> {
  await send("SAVEPOINT heddle");
  const rollback = async () => void (await send("ROLLBACK TO SAVEPOINT heddle; RELEASE SAVEPOINT heddle"));
  return {
    rollback,
    async commit() {
      try {
        await send("RELEASE SAVEPOINT heddle");
      } catch (cause) {
        await rollback();
        throw new TransactionRolledBackError("A nested call was rolled back, because a statement in it failed.", {
          cause,
        });
      }
    },
  };
}
