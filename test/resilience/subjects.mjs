// One program for the suites here. Each method runs the function that it is given, so a test chooses what happens.
import { mustBuild } from "../support/build.mjs";

const SOURCE = `
import { createContainer, PostConstruct, Singleton } from "heddle";
import { Bulkhead, CircuitBreaker, Fallback, Retry, TimeLimit } from "heddle/resilience";
export * from "heddle/resilience";
type Work = () => unknown;

export const open = () => createContainer();
export async function family() {
  const parent = await createContainer({ beans: [Bare] });
  return [parent, await createContainer({ parent, beans: [Bare] })];
}

@Singleton
export class Bare {
  @Retry async retry(work: Work) { return work(); }
  @TimeLimit async limit(work: Work) { return work(); }
  @CircuitBreaker async breaker(work: Work) { return work(); }
  @Bulkhead async bulkhead(work: Work) { return work(); }
}

export function subject(options: any) {
  class Subject {
    @Retry(options) async retry(work: Work) { return work(); }
    @TimeLimit(options) limit(work: Work) { return Promise.resolve(work()); }
    @CircuitBreaker(options) async breaker(work: Work) { return work(); }
    @Bulkhead(options) async bulkhead(work: Work) { return work(); }
    @Fallback(options) async fallback(work: Work, label?: string) { return work(); }
    @Fallback(options) fallbackNow(work: () => string): string { return work(); }
    private kept = "kept";
    spare(_work: Work, label: string) { return this.kept + " " + label; }
  }
  return new Subject();
}

@Singleton
@Retry({ attempts: 2, delay: 0 })
@CircuitBreaker({ failures: 2 })
export class Whole {
  @PostConstruct start() {}
  static make() { return new Whole(); }
  async first(work: Work) { return this.helper(work); }
  async second(work: Work) { return work(); }
  @Retry({ attempts: 1 }) async own(work: Work) { return work(); }
  private helper(work: Work) { return work(); }
}

@Fallback({ method: "spare" })
export class Spared {
  async main(work: Work) { return work(); }
  async spare(work: Work) { return work(); }
}

export class Stacked {
  @Bulkhead({ limit: 1 })
  @TimeLimit(10)
  @CircuitBreaker({ failures: 2 })
  @Retry({ attempts: 3, delay: 0 })
  @Fallback({ handler: (error) => error })
  async call(work: Work) { return work(); }
}

/** @CircuitBreaker */
export async function guarded(work: Work) { return work(); }
`;

export const program = mustBuild(SOURCE, { mode: "cjs-standard" }).load();

/** The error with which `promise` rejects. */
export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${value}.`)),
    (error) => error,
  );

/** Work that throws until it has run `times` times, and counts its `calls`. */
export function failing(times = Infinity, make = (call) => new Error(`failure ${call}`)) {
  const work = () => {
    if (++work.calls <= times) throw make(work.calls);
    return "done";
  };
  return Object.assign(work, { calls: 0 });
}

/** Work that ends when the test calls `finish`. */
export function held() {
  let finish;
  const promise = new Promise((resolve) => (finish = resolve));
  const work = () => {
    work.calls++;
    return promise;
  };
  return Object.assign(work, { calls: 0, finish });
}

/** The waits that `work` asks for. None of them really passes. */
export async function waitsOf(work) {
  const real = globalThis.setTimeout;
  const waits = [];
  globalThis.setTimeout = (then, wait) => {
    waits.push(wait);
    return real(then, 0);
  };
  try {
    await work();
  } finally {
    globalThis.setTimeout = real;
  }
  return waits;
}
