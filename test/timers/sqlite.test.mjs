import { suite } from "uvu";
import { sqliteFile } from "../support/databases.mjs";
import { contract } from "./contract.mjs";

const imports = `import { Sqlite as Database } from "heddle/transactions/sqlite";`;

const shared = suite("in the program's database");
contract(shared, { imports, config: () => ({ sqlite: { file: sqliteFile() } }) });
shared.run();

const apart = suite("in a file of their own");
contract(apart, { imports, config: () => ({ sqlite: { file: sqliteFile() }, timers: { file: sqliteFile() } }) });
apart.run();
