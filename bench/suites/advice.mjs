// One advice on a tiny method of many classes. The advice counts: once, or for around advice before and after.
import { compile, repeat } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";

const CLASSES = 50;
const COUNT = "stats.count++;";

/** Each kind's logic, wrapped around an expression. */
const KINDS = {
  Before: { counts: 1, wrap: (call) => `${COUNT} return ${call};` },
  After: { counts: 1, wrap: (call) => `try { return ${call}; } finally { ${COUNT} }` },
  Around: { counts: 2, wrap: (call) => `${COUNT} const result = ${call}; ${COUNT} return result;` },
};

/** Each side's `setUp` comes before the classes and its `start` after them. `mark` stands on each method. */
const SIDES = {
  "By hand": (kind) => ({ body: KINDS[kind].wrap }),
  Heddle: (kind) => ({
    setUp: `import { Aspect, ${kind}, type ProceedingJoinPoint } from "heddle";
      @Aspect class Counting {
        @${kind}("execution(* Service*.add(..))")
        ${kind === "Around" ? `count(jp: ProceedingJoinPoint) { ${KINDS[kind].wrap("jp.proceed()")} }` : `count() { ${COUNT} }`}
      }`,
  }),
  "Hand-made decorator": (kind) => ({
    setUp: `function Counted(_target, _name, descriptor) {
      const method = descriptor.value;
      descriptor.value = function (...args) { ${KINDS[kind].wrap("method.apply(this, args)")} };
    }`,
    mark: "@Counted",
  }),
  "ts-aspect": (kind) => ({
    setUp: `import { Advice, UseAspect } from "ts-aspect"; const counting = { execute() { ${COUNT} } };`,
    mark: `@UseAspect(Advice.${kind === "After" ? "TryFinally" : kind}, counting)`,
  }),
  "@toss/nestjs-aop": (kind) => ({
    setUp: `import { Module } from "@nestjs/common";
      import { NestFactory } from "@nestjs/core";
      import { AopModule, Aspect, createDecorator } from "@toss/nestjs-aop";
      const KEY = Symbol();
      @Aspect(KEY) class Counting { wrap({ method }) { return (...args) => { ${KINDS[kind].wrap("method(...args)")} }; } }`,
    mark: "@createDecorator(KEY)",
    start: `@Module({ imports: [AopModule], providers: [Counting, ${repeat(CLASSES, (i) => `Service${i}`, ", ")}] })
      class App {}
      const app = await NestFactory.createApplicationContext(App, { logger: false });`,
    make: (name) => `app.get(${name})`,
  }),
  "@aspectjs/core": (kind) => ({
    setUp: `import { AnnotationFactory, AnnotationKind } from "@aspectjs/common";
      import { Aspect, ${kind}, getWeaver, on } from "@aspectjs/core";
      const Counted = new AnnotationFactory("bench").create(AnnotationKind.METHOD, "Counted", function Counted() {});
      @Aspect() class Counting {
        @${kind}(on.methods.withAnnotations(Counted))
        count(_context, proceed, args) { ${kind === "Around" ? KINDS[kind].wrap("proceed(...args)") : COUNT} }
      }
      getWeaver().enable(new Counting());`,
    mark: "@Counted()",
  }),
};

/** Both make the same calls. No call site sees two classes, since its dispatch would hide the cost of the advice. */
const CALLERS = {
  "a hot loop for each class": `
    ${repeat(CLASSES, (i) => `function loop${i}(sum: number, n: number) { for (let j = 0; j < n; j++) sum = s${i}.add(sum, j); return sum; }`)}
    export function workload(n: number) { let sum = 0; ${repeat(CLASSES, (i) => `sum = loop${i}(sum, n);`)} return sum; }`,
  "the classes called in turn": `
    function turn(sum: number, j: number) { ${repeat(CLASSES, (i) => `sum = s${i}.add(sum, j);`)} return sum; }
    export function workload(n: number) { let sum = 0; for (let j = 0; j < n; j++) sum = turn(sum, j); return sum; }`,
};

function program(
  { setUp = "", mark = "", start = "", body = (sum) => `return ${sum};`, make = (name) => `new ${name}()` },
  caller,
) {
  return `const stats = { count: 0 };
    ${setUp}
    ${repeat(CLASSES, (i) => `class Service${i} { step${i} = ${i}; ${mark} add(a: number, b: number): number { ${body(`(a + b + this.step${i}) | 0`)} } }`)}
    ${start}
    ${repeat(CLASSES, (i) => `const s${i} = ${make(`Service${i}`)};`)}
    ${caller}
    export function outcome(sum: number) { const { count } = stats; stats.count = 0; return { sum, count }; }`;
}

const sumBelow = (n) => (BigInt(n) * BigInt(n - 1)) / 2n;

export default async function* advice() {
  for (const [calling, caller] of Object.entries(CALLERS)) {
    const columns = [];
    for (const [kind, { counts }] of Object.entries(KINDS)) {
      const programs = Object.entries(SIDES).map(([side, parts]) => [
        side,
        compile(side, { "main.ts": program(parts(kind), caller) }),
      ]);
      const times = await fastestRounds(Object.fromEntries(programs), (n) => ({
        sum: Number(BigInt.asIntN(32, BigInt(CLASSES) * sumBelow(n) + BigInt(n) * sumBelow(CLASSES))),
        count: n * CLASSES * counts,
      }));
      columns.push({ title: kind, values: times.map((ns) => ns / CLASSES), target: 2 });
    }
    yield { title: `Advice on ${CLASSES} classes, ${calling}: ns for each call`, sides: Object.keys(SIDES), columns };
  }
}
