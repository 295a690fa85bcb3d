import "../index.js";

export { PostgresTimerStore } from "./postgres-store.js";
