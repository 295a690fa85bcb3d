import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { TransactionManager } from "../transactions/api.js";
import type { Sqlite } from "../transactions/sqlite/sqlite.js";
import type { Clock } from "./clock.js";
import { OwnFile, SharedFile } from "./local/databases.js";
import { MemoryShelf } from "./local/memory.js";
import type { Shelf } from "./local/shelf.js";
import { SqliteShelf } from "./local/sqlite.js";
import { LocalStore } from "./local/store.js";
import type { TimerStore } from "./store.js";

const DEFAULT_FILE = "heddle-timers.db";

/** In its parent's store, a child would take the parent's schedules for removed ones, and the parent the child's. */
const NO_SHELF: Shelf = {
  async prepare() {
    throw new Error("A child container's timers need { persistent: false }, or a timers.file of the child's own.");
  },
  async use(access) {
    if (access === "create") await this.prepare?.();
    return undefined;
  },
};

interface Choices {
  readonly store: TimerStore | undefined;
  readonly file: string | undefined;
  readonly manager: TransactionManager | undefined;
  readonly sqlite: Sqlite | undefined;
  readonly sqliteFile: string | undefined;
  readonly clock: Clock;
  /** The container is a child with no `timers.file` of its own. */
  readonly isGuest: boolean;
  readonly isChild: boolean;
}

/** Where persistent timers are kept. */
export function chooseStore({
  store,
  file,
  manager,
  sqlite,
  sqliteFile,
  clock,
  isGuest,
  isChild,
}: Choices): TimerStore {
  if (file === ":memory:") return new LocalStore(new MemoryShelf(), clock);
  if (isGuest) return new LocalStore(NO_SHELF, clock);
  if (file === "") throw new RangeError(`timers.file must be a path or ":memory:", but is empty.`);
  if (store && file !== undefined && !isChild)
    throw new Error(`timers.file is "${file}", but ${store.constructor.name} keeps the timers. Take one of them away.`);
  const shared = sqlite === manager ? sqlite : undefined;
  if (file === undefined && (store || shared) && existsSync(DEFAULT_FILE))
    console.error(
      `Any timers in "${resolve(DEFAULT_FILE)}" will not fire, because this program keeps its timers in its database. ` +
        `Delete that file once they are not needed.`,
    );
  if (store && !isChild) return store;
  const sharedFile = !sqliteFile || sqliteFile === ":memory:" ? "" : resolve(sqliteFile);
  const isShared = shared && (file === undefined || resolve(file) === sharedFile);
  const database = isShared ? new SharedFile(shared, sharedFile) : new OwnFile(resolve(file ?? DEFAULT_FILE));
  return new LocalStore(new SqliteShelf(database), clock);
}
