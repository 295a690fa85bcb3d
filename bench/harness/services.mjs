// The program on which advice and interceptors are timed: many classes with one tiny method each.
import { repeat } from "./programs.mjs";

export const CLASSES = 50;
export const COUNT = "stats.count++;";

/** Both make the same calls. No call site sees two classes, since its dispatch would hide the cost of the advice. */
export const CALLERS = {
  "a hot loop for each class": `
    ${repeat(CLASSES, (i) => `function loop${i}(sum: number, n: number) { for (let j = 0; j < n; j++) sum = s${i}.add(sum, j); return sum; }`)}
    export function workload(n: number) { let sum = 0; ${repeat(CLASSES, (i) => `sum = loop${i}(sum, n);`)} return sum; }`,
  "the classes called in turn": `
    function turn(sum: number, j: number) { ${repeat(CLASSES, (i) => `sum = s${i}.add(sum, j);`)} return sum; }
    export function workload(n: number) { let sum = 0; for (let j = 0; j < n; j++) sum = turn(sum, j); return sum; }`,
};

/** `check` runs after every round. */
export function program(
  { setUp = "", mark = "", start = "", check = "", body = (sum) => `return ${sum};`, make = (name) => `new ${name}()` },
  caller,
) {
  return `const stats = { count: 0 };
    ${setUp}
    ${repeat(CLASSES, (i) => `class Service${i} { step${i} = ${i}; ${mark} add(a: number, b: number): number { ${body(`(a + b + this.step${i}) | 0`)} } }`)}
    ${start}
    ${repeat(CLASSES, (i) => `const s${i} = ${make(`Service${i}`)};`)}
    ${caller}
    export function outcome(sum: number) { ${check} const { count } = stats; stats.count = 0; return { sum, count }; }`;
}

const sumBelow = (n) => (BigInt(n) * BigInt(n - 1)) / 2n;

/** The outcome of `n` steps, if each call counts `counts` times. */
export const expected = (counts) => (n) => ({
  sum: Number(BigInt.asIntN(32, BigInt(CLASSES) * sumBelow(n) + BigInt(n) * sumBelow(CLASSES))),
  count: n * CLASSES * counts,
});
