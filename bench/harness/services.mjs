// The program on which advice and interceptors are timed: many classes with one tiny method each.
import { compile, repeat } from "./programs.mjs";
import { fastestRounds } from "./rounds.mjs";

export const CLASSES = 50;
export const COUNT = "stats.count++;";

/** The words by which a synchronous program and an asynchronous one differ. */
export const SYNC = { async: "", await: "", type: "number", work: (sum) => `(${sum}) | 0` };
export const ASYNC = { async: "async", await: "await", type: "Promise<number>", work: (sum) => `await work(${sum})` };

/** Both make the same calls. No call site sees two classes, since its dispatch would hide the cost of the advice. */
const CALLERS = {
  "a hot loop for each class": (way) => `
    ${repeat(CLASSES, (i) => `${way.async} function loop${i}(sum: number, n: number) { for (let j = 0; j < n; j++) sum = ${way.await} s${i}.add(sum, j); return sum; }`)}
    export ${way.async} function workload(n: number) { let sum = 0; ${repeat(CLASSES, (i) => `sum = ${way.await} loop${i}(sum, n);`)} return sum; }`,
  "the classes called in turn": (way) => `
    ${way.async} function turn(sum: number, j: number) { ${repeat(CLASSES, (i) => `sum = ${way.await} s${i}.add(sum, j);`)} return sum; }
    export ${way.async} function workload(n: number) { let sum = 0; for (let j = 0; j < n; j++) sum = ${way.await} turn(sum, j); return sum; }`,
};

/**
 * A comparison for each way of calling, with a column for each of `kinds`, whose calls each count `counts` times. A side
 * is a function from a kind and the `way` to the parts of its program.
 */
export async function* compareCalls(choice, { subject, kinds, sides, target, way = SYNC }) {
  const chosen = choice.sides(sides);
  for (const [calling, caller] of Object.entries(CALLERS)) {
    const title = `${subject}, ${calling}`;
    const columns = [];
    for (const [name, kind] of Object.entries(kinds)) {
      if (!choice.has(title, name)) continue;
      const programs = chosen.map(([side, parts]) => [
        side,
        compile(side, { "main.ts": program(parts(kind, way), kind, way, caller(way)) }),
      ]);
      const times = await fastestRounds(Object.fromEntries(programs), expected(kind.counts));
      columns.push({ title: name, values: times.map((ns) => ns / CLASSES), target });
    }
    yield { title, unit: "ns for each call", sides: chosen.map(([side]) => side), columns };
  }
}

/** `setUp` comes before the classes and `start` after them. `mark` stands on each method. `check` follows each round. */
function program(parts, { onlyOnFailure }, way, caller) {
  const { setUp = "", mark = "", start = () => "", check = "" } = parts;
  const { body = (sum) => `return ${sum};`, make = (name) => `new ${name}()` } = parts;
  const service = (i, result) =>
    `class Service${i} { step${i} = ${i}; ${mark} ${way.async} add(a: number, b: number): ${way.type} { ${body(result)} } }`;
  // Advice that the timed calls never run would pass even if it were absent, so one more class fails, once.
  const failure = `try { ${way.await} ${make(`Service${CLASSES}`)}.add(0, 0); } catch {}
    if (stats.count-- !== 1) throw new Error("The advice did not see the failure.");`;
  return `const stats = { count: 0 };
    async function work(sum: number) { return sum | 0; }
    function fail(): number { throw new Error("As planned."); }
    ${setUp}
    ${repeat(CLASSES, (i) => service(i, way.work(`a + b + this.step${i}`)))}
    ${onlyOnFailure ? service(CLASSES, "fail()") : ""}
    ${start(repeat(CLASSES + (onlyOnFailure ? 1 : 0), (i) => `Service${i}`, ", "))}
    ${onlyOnFailure ? failure : ""}
    ${repeat(CLASSES, (i) => `const s${i} = ${make(`Service${i}`)};`)}
    ${caller}
    export function outcome(sum: number) { ${check} const { count } = stats; stats.count = 0; return { sum, count }; }`;
}

const sumBelow = (n) => (BigInt(n) * BigInt(n - 1)) / 2n;

/** The outcome of `n` steps, if each call counts `counts` times. */
const expected = (counts) => (n) => ({
  sum: Number(BigInt.asIntN(32, BigInt(CLASSES) * sumBelow(n) + BigInt(n) * sumBelow(CLASSES))),
  count: n * CLASSES * counts,
});
