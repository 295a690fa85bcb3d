import "../index.js";

export { Sqlite, type SqliteChanges } from "./sqlite.js";
