// One woven program for the suites of this folder, loaded into their process.
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";

export const PROPAGATIONS = ["required", "requiresNew", "nested", "supports", "notSupported", "mandatory", "never"];

/** `manager` is source text that brings in a manager, exported as `Manager`. */
export function load(manager) {
  const source = `
    import { createContainer, Observes, PostConstruct, Singleton, type Emitter } from "heddle";
    import { currentTransaction, Transactional, Transactions } from "heddle/transactions";
    export * as api from "heddle/transactions";
    ${manager}
    type Work = () => unknown;
    export class Harmless extends Error {}
    class Happened { constructor(readonly committed: Work, readonly rolledBack: Work) {} }

    @Singleton
    class Calls {
      constructor(private readonly events: Emitter<Happened>) {}
      ${PROPAGATIONS.map((name) => `@Transactional({ propagation: "${name}" }) async ${name}(work: Work) { return await work(); }`).join("\n")}
      @Transactional({ noRollbackFor: [Harmless] }) async lenient(work: Work) { return await work(); }
      fire(committed: Work, rolledBack: Work) { this.events.fire(new Happened(committed, rolledBack)); }
      @Observes({ during: "afterCommit" }) committed(event: Happened) { return event.committed(); }
      @Observes({ during: "afterRollback" }) rolledBack(event: Happened) { return event.rolledBack(); }
    }

    @Singleton
    @Transactional
    class Whole {
      atStart: unknown = "unset";
      @PostConstruct start() { this.atStart = currentTransaction(); }
      async inherits() { return this.peek(); }
      @Transactional({ propagation: "never" }) async overrides() { return this.peek(); }
      private peek() { return currentTransaction(); }
    }

    export async function open(config: Record<string, unknown> = {}) {
      const app = await createContainer({ config });
      return { app, db: app.get(Manager), calls: app.get(Calls), whole: app.get(Whole), transactions: app.get(Transactions) };
    }`;
  return mustBuild(source, { mode: "cjs-standard" }).load();
}

export function fail() {
  throw new Error("injected");
}

/** The error of a call that must fail with a message like `pattern`. */
export async function failure(promise, pattern) {
  const error = await promise.then(
    () => assert.unreachable(`It did not fail with ${pattern}`),
    (thrown) => thrown,
  );
  assert.match(String(error), pattern);
  return error;
}

/** A promise that is resolved by calling its `open`. */
export function latch() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
