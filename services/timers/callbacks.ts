import { createHash } from "node:crypto";
import type { Callback } from "heddle";
import type { Schedule, Timeout } from "./annotations.js";
import { checkOptions } from "./arguments.js";
import { calendarText } from "./repeats.js";
import type { StoredTimer } from "./store.js";

export type AnyCallback = Callback<typeof Schedule> | Callback<typeof Timeout>;

type Address = Pick<StoredTimer, "bean" | "method">;

interface Declared {
  readonly timer: Omit<StoredTimer, "due">;
  readonly persistent: boolean;
}

/** The methods that a container's timers call, and the timers that `@Schedule` declares. */
export class Callbacks {
  readonly declared: Declared[] = [];
  readonly #byAddress = new Map<string, AnyCallback>();
  readonly #byId = new Map<string, AnyCallback>();

  constructor(schedules: readonly Callback<typeof Schedule>[], timeouts: readonly Callback<typeof Timeout>[]) {
    for (const timeout of timeouts) this.#byAddress.set(keyOf({ bean: timeout.bean }), timeout);
    for (const schedule of schedules) this.#declare(schedule);
  }

  get addresses(): Address[] {
    return [...this.#byAddress].map(([key, { bean, method }]) =>
      key === keyOf({ bean }) ? { bean } : { bean, method },
    );
  }

  find(timer: Address & { id?: string }): AnyCallback | undefined {
    return this.#byId.get(timer.id ?? "") ?? this.#byAddress.get(keyOf(timer));
  }

  #declare(schedule: Callback<typeof Schedule>): void {
    const { bean, className, method, options } = schedule;
    const place = `@Schedule on ${className}.${method}`;
    const {
      info: given,
      persistent: isPersistent,
      transactional: _,
      ...fields
    } = typeof options === "string" ? {} : options;
    const { info, persistent } = checkOptions(place, { info: given, persistent: isPersistent });
    const repeat = calendarText(place, typeof options === "string" ? options : fields);
    // Stored timers are matched by this id, so a change to its recipe would drop the firings that they missed.
    let id = uuidOf(JSON.stringify([bean, method, repeat, info ?? null, persistent]));
    while (this.#byId.has(id)) id = uuidOf(id);
    this.#byId.set(id, schedule);
    this.#byAddress.set(keyOf(schedule), schedule);
    this.declared.push({ timer: { id, bean, method, info, repeat }, persistent });
  }
}

export function keyOf({ bean, method }: Address): string {
  return JSON.stringify([bean, method]);
}

function uuidOf(text: string): string {
  const hex = createHash("sha256").update(text).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}
