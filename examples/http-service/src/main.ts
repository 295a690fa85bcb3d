import { createContainer } from "heddle";

await createContainer({ closeOnSignals: true, config: { sqlite: { file: process.env.SQLITE_FILE ?? ":memory:" } } });
