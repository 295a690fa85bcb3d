// The calls that are timed succeed. Each proof then makes one fail, stall or overflow.
const shared = `
  let runs = 0;
  let trouble: (() => Promise<number>) | undefined;
  const work = (i: number) => (runs++, trouble ? trouble() : i + 1);
  const fail = () => Promise.reject(new Error("down"));
  /** Makes calls at once that all meet trouble, and gives their outcomes and how often the method ran. */
  async function troubled(given: () => Promise<number>, calls: number) {
    [trouble, runs] = [given, 0];
    const outcomes = await Promise.allSettled(Array.from({ length: calls }, () => subject.add(0)));
    trouble = undefined;
    return { ran: runs, failed: outcomes.filter(({ status }) => status === "rejected").length };
  }`;

const annotated = (name, options, { more = "", body = "" } = {}) => `
  import { ${name}, currentSignal } from "heddle/resilience";
  class Subject { @${name}(${options}) async add(i: number) { ${body} return work(i); } ${more} }
  const subject = new Subject();`;

const byHand = (body, state = "") => `
  const attempt = async (i: number) => work(i);
  class Subject { ${state} async add(i: number): Promise<number> { ${body} } }
  const subject = new Subject();`;

export default {
  Retry: {
    shared,
    hand: byHand(`for (let left = 2; ; left--) {
      try { return await attempt(i); } catch (error) { if (left === 0) throw error; }
      await new Promise((resolve) => setTimeout(resolve, 0));
    }`),
    heddle: annotated("Retry", "{ attempts: 3, delay: 0 }"),
    proof: `return (await troubled(fail, 1)).ran === 3;`,
  },
  "Time limit": {
    shared: `${shared} let signal: AbortSignal;`,
    hand: byHand(`const controller = new AbortController();
      signal = controller.signal;
      let timer: NodeJS.Timeout | undefined;
      try {
        return await new Promise((resolve, reject) => {
          timer = setTimeout(() => { reject(new Error("late")); controller.abort(); }, 20);
          attempt(i).then(resolve, reject);
        });
      } finally { clearTimeout(timer); }`),
    heddle: annotated("TimeLimit", "20", { body: "signal = currentSignal();" }),
    // Waiting out the limit after each of the hundreds of warm-up rounds would take most of the run.
    proof: `return calls <= 20 || ((await troubled(() => new Promise(() => {}), 1)).failed === 1 && signal.aborted);`,
  },
  "Circuit breaker": {
    shared,
    hand: byHand(
      `const isTrial = this.failures >= 1;
      if (isTrial && (this.isTrying || Date.now() < this.openUntil)) throw new Error("open");
      this.isTrying = isTrial;
      try { const result = await attempt(i); this.failures = 0; return result; }
      catch (error) { this.failures++; this.openUntil = Date.now(); throw error; }
      finally { this.isTrying = false; }`,
      "failures = 0; openUntil = 0; isTrying = false;",
    ),
    heddle: annotated("CircuitBreaker", "{ failures: 1, halfOpenAfter: 0 }"),
    proof: `await troubled(fail, 1);
      const { ran, failed } = await troubled(async () => 1, 3);
      return ran === 1 && failed === 2;`,
  },
  Bulkhead: {
    shared,
    hand: byHand(
      `if (this.running >= 10) throw new Error("full");
      this.running++;
      try { return await attempt(i); } finally { this.running--; }`,
      "running = 0;",
    ),
    heddle: annotated("Bulkhead", "{ limit: 10 }"),
    proof: `return (await troubled(async () => 1, 11)).failed === 1;`,
  },
  Fallback: {
    shared,
    hand: byHand(`try { return await attempt(i); } catch { return 0; }`),
    heddle: annotated("Fallback", `{ method: "spare" }`, { more: "spare() { return 0; }" }),
    proof: `const { ran, failed } = await troubled(fail, 1); return ran === 1 && failed === 0;`,
  },
};
