// One advice on a tiny method of many classes. The advice counts: once, or for around advice before and after.
import { compile, repeat } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";
import { CALLERS, CLASSES, COUNT, expected, program } from "../harness/services.mjs";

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

export default async function* advice() {
  for (const [calling, caller] of Object.entries(CALLERS)) {
    const columns = [];
    for (const [kind, { counts }] of Object.entries(KINDS)) {
      const programs = Object.entries(SIDES).map(([side, parts]) => [
        side,
        compile(side, { "main.ts": program(parts(kind), caller) }),
      ]);
      const times = await fastestRounds(Object.fromEntries(programs), expected(counts));
      columns.push({ title: kind, values: times.map((ns) => ns / CLASSES), target: 2 });
    }
    yield { title: `Advice on ${CLASSES} classes, ${calling}: ns for each call`, sides: Object.keys(SIDES), columns };
  }
}
