import { annotation, Singleton, Transient } from "heddle";

/** Takes the instance's lock for the call. Readers share it, and a writer holds it alone. */
export const Lock = annotation<"read" | "write">();

/** How many milliseconds a call may wait for its turn: 0 for not at all, -1 for as long as it takes. */
export const AccessTimeout = annotation<number>({ check: "./checks.js#accessTimeout" });

/** A bean whose calls are shared out among at most `max` instances, each of which serves one at a time. */
export const Stateless = annotation<{ name?: string; max?: number }>({
  implies: [Singleton],
  check: "./checks.js#stateless",
});

/** A bean with an instance for each injection, which serves one call at a time until it is removed or idle for too long. */
export const Stateful = annotation<{ name?: string; idleTimeout?: number }>({
  implies: [Transient],
  check: "./checks.js#stateful",
});

/** Destroys a stateful bean when the method ends. */
export const Remove = annotation<{ retainIfException?: boolean }>();

/** Runs the method after its caller has gone on, outside the caller's transaction and locks. */
export const Asynchronous = annotation();
