import {
  type Callback,
  type Container,
  ContainerClosing,
  ContainerStarted,
  type Emitter,
  Observes,
  PostConstruct,
  PreDestroy,
  Singleton,
  type Value,
} from "heddle";
import { onClose } from "heddle/woven";
import type { TransactionManager } from "../transactions/api.js";
import type { Sqlite } from "../transactions/sqlite/sqlite.js";
import type { Schedule, Timeout } from "./annotations.js";
import type { AllTimers, Timer, TimerFailed } from "./api.js";
import { checkCount, checkSpan } from "./arguments.js";
import { Callbacks } from "./callbacks.js";
import { chooseStore } from "./choose-store.js";
import { type Clock, systemClock } from "./clock.js";
import { Engine } from "./engine.js";
import type { TimerStore } from "./store.js";

/** Ties the engine to its container's beans, configuration and life. */
@Singleton({ name: "heddle.timers" })
export class Timers implements AllTimers {
  readonly engine: Engine;
  readonly #stopListening: () => void;

  constructor(
    private readonly container: Container,
    schedules: Callback<typeof Schedule>[],
    timeouts: Callback<typeof Timeout>[],
    failures: Emitter<TimerFailed>,
    clock: Clock = systemClock,
    manager?: TransactionManager,
    store?: TimerStore,
    sqlite?: Sqlite,
    sqliteFile?: Value<string, "sqlite.file">,
    readonly file?: Value<string, "timers.file">,
    // A transaction holds a connection, and PostgreSQL's pool has ten.
    concurrency: Value<number, "timers.concurrency"> = manager ? 8 : 100,
    retries: Value<number, "timers.retries"> = 5,
    retryDelay: Value<number, "timers.retryDelay"> = 1000,
  ) {
    const { parent } = container as { parent?: Container };
    const isGuest = parent !== undefined && (file === undefined || file === fileOf(parent));
    this.engine = new Engine({
      callbacks: new Callbacks(schedules, timeouts),
      clock,
      manager,
      store: chooseStore({ store, file, manager, sqlite, sqliteFile, clock, isGuest, isChild: !!parent }),
      limits: {
        concurrency: checkCount("timers.concurrency", concurrency, 1),
        retries: checkCount("timers.retries", retries, 0),
        retryDelay: checkSpan("timers.retryDelay", retryDelay, 1),
      },
      inScope: (work) => container.runInScope(work),
      announce: (event) => failures.fireAsync(event),
    });
    this.#stopListening = onClose((closes) => closes(container) && this.engine.excuseCaller());
  }

  getTimers(): Promise<Timer[]> {
    return this.engine.list();
  }

  @PostConstruct
  async open(): Promise<void> {
    try {
      await this.engine.open();
    } catch (error) {
      // A bean whose set-up fails is not destroyed.
      await this.close();
      throw error;
    }
  }

  /** After the program's own observers. A child container's events come here too. */
  @Observes({ order: 1_000_000 })
  async start({ container }: ContainerStarted): Promise<void> {
    if (container === this.container) await this.engine.start();
  }

  @Observes({ order: -1_000_000 })
  async stop({ container }: ContainerClosing): Promise<void> {
    if (container === this.container) await this.engine.stop();
  }

  /** After the program's own observers, which may tell a callback to end, and before asynchronous calls are awaited. */
  @Observes({ order: 999_999 })
  async finish({ container }: ContainerClosing): Promise<void> {
    if (container === this.container) await this.engine.finish();
  }

  @PreDestroy
  async close(): Promise<void> {
    try {
      await this.engine.close();
    } finally {
      this.#stopListening();
    }
  }
}

function fileOf(container: Container): string | undefined {
  return container.getAll<Timers>()[0]?.file;
}
