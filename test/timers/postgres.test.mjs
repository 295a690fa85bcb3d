import pg from "pg";
import { suite } from "uvu";
import { startPostgres } from "../support/databases.mjs";
import { contract } from "./contract.mjs";

const imports = `
import "heddle/timers/postgres";
import { Postgres as Database } from "heddle/transactions/postgres";
`;

const { url, stop } = await startPostgres();
const admin = new pg.Client(url);
await admin.connect();

let count = 0;
/** A new schema in the server's first database, and an application that uses `database`. */
async function config(database) {
  const application = url.replace(/postgres$/, database);
  const client = new pg.Client(application);
  await client.connect();
  await client.query("DROP TABLE IF EXISTS marks").finally(() => client.end());
  const postgres = { schema: `timers${count++}`, pollInterval: 50, url: application === url ? undefined : url };
  return { postgres: { url: application }, timers: { postgres } };
}

const test = suite("in PostgreSQL");
test.after(() => admin.end().then(stop));
await admin.query("CREATE DATABASE apart");
for (const database of process.argv[2] ? [process.argv[2]] : ["postgres", "apart"])
  contract((name, body) => test(`${name} (application in ${database})`, body), {
    imports,
    config: () => config(database),
  });
test.run();
