import "../index.js";

export { Postgres } from "./postgres.js";
export type { PostgresResult } from "./session.js";
