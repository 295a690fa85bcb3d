// Ten calls at once on a method that awaits. Each proof checks how many of them overlapped.
const shared = `
  let inside = 0, most = 0;
  async function work(i: number) {
    most = Math.max(most, ++inside);
    await null;
    inside--;
    return i + 1;
  }`;

const overlap = (calls) => `const seen = most; most = 0; return seen === ${calls};`;

const inContainer = (name, onClass, onMethod = "") => `
  import { createContainer, Singleton } from "heddle";
  import { ${name} } from "heddle/concurrency";
  ${onClass} class Subject { ${onMethod} async add(i: number) { return work(i); } }
  const subject = (await createContainer()).get(Subject);`;

const PROMISE_CHAIN = `
  const subject = {
    last: Promise.resolve() as Promise<unknown>,
    add(i: number) {
      const result = this.last.then(() => work(i));
      this.last = result.catch(() => {});
      return result;
    },
  };`;

const common = { shared, batch: 10 };

export default {
  Lock: {
    ...common,
    hand: PROMISE_CHAIN,
    heddle: inContainer("Lock", "@Singleton", `@Lock("write")`),
    proof: overlap(1),
  },
  "Pool of 4": {
    ...common,
    hand: `
      class Worker { async add(i: number) { return work(i); } }
      const free = Array.from({ length: 4 }, () => new Worker());
      const waiting: ((worker: Worker) => void)[] = [];
      const subject = {
        async add(i: number) {
          const worker = free.pop() ?? (await new Promise<Worker>((resolve) => waiting.push(resolve)));
          try { return await worker.add(i); }
          finally { const next = waiting.shift(); if (next) next(worker); else free.push(worker); }
        },
      };`,
    heddle: inContainer("Stateless", "@Stateless({ max: 4 })"),
    proof: overlap(4),
  },
  Stateful: { ...common, hand: PROMISE_CHAIN, heddle: inContainer("Stateful", "@Stateful"), proof: overlap(1) },
  Asynchronous: {
    ...common,
    hand: `
      const pending = new Set<Promise<number>>();
      const subject = {
        add(i: number) {
          const result = new Promise(setImmediate).then(() => work(i)).finally(() => pending.delete(result));
          pending.add(result);
          return result;
        },
      };`,
    heddle: inContainer("Asynchronous", "@Singleton", "@Asynchronous"),
    proof: `most = 0;
      const call = subject.add(0);
      const startedAtOnce = most > 0;
      await call;
      return !startedAtOnce && most === 1;`,
  },
};
