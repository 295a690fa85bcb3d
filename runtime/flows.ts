// `cflow`. An entry point of its own, so that only programs that use it load AsyncLocalStorage.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Body } from "./advice/join-point.js";
import { after } from "./advice/outcome.js";

type Values = Readonly<Record<string, unknown>>;

interface Frame {
  /** Gone once the join point has ended: work that it only scheduled is not in its flow. */
  values: Values | undefined;
  readonly outer: Frame | undefined;
}

class Flow {
  readonly #storage = new AsyncLocalStorage<Frame>();

  /** What the innermost join point that is still under way bound. */
  get values(): Values | undefined {
    return live(this.#storage.getStore())?.values;
  }

  run(values: Values, body: Body, ...args: unknown[]): unknown {
    const frame: Frame = { values, outer: live(this.#storage.getStore()) };
    return after(
      () => this.#storage.run(frame, body, ...args),
      () => void (frame.values = undefined),
    );
  }
}

function live(frame: Frame | undefined): Frame | undefined {
  while (frame && !frame.values) frame = frame.outer;
  return frame;
}

const flows = new Map<string, Flow>();

export function flow(key: string): Flow {
  const found = flows.get(key) ?? new Flow();
  flows.set(key, found);
  return found;
}
