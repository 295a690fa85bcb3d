// Advice that counts, as each library has it written. Around advice counts before and after.
import { COUNT } from "./services.mjs";

/** Each kind's logic, around statements that set `result`. */
const LOGIC = {
  Before: (inner) => `${COUNT} ${inner}`,
  After: (inner) => `try { ${inner} } finally { ${COUNT} }`,
  AfterReturning: (inner) => `${inner} ${COUNT}`,
  AfterThrowing: (inner) => `try { ${inner} } catch (error) { ${COUNT} throw error; }`,
  Around: (inner) => `${COUNT} ${inner} ${COUNT}`,
};

/** The body of a function that makes `call` inside the logic of `stack`, whose outermost kind is first. */
const wrap = (stack, call) =>
  `let result; ${stack.reduceRight((inner, kind) => LOGIC[kind](inner), `result = ${call};`)} return result;`;

export const KINDS = {
  Before: { stack: ["Before"], counts: 1 },
  After: { stack: ["After"], counts: 1 },
  "After returning": { stack: ["AfterReturning"], counts: 1 },
  "After throwing": { stack: ["AfterThrowing"], counts: 0, onlyOnFailure: true },
  Around: { stack: ["Around"], counts: 2 },
  "Three stacked": { stack: ["Before", "Around", "After"], counts: 4 },
};

const each = (stack, write, separator = "\n") => stack.map(write).join(separator);

/** Before advice need not wait for the call, so nobody would make its wrapper asynchronous. */
const wrapper = (kind, way, call) =>
  kind === "Before"
    ? `function (...args) { ${wrap([kind], call)} }`
    : `${way.async} function (...args) { ${wrap([kind], `${way.await} ${call}`)} }`;

export const OWN_SIDES = {
  "By hand": ({ stack }) => ({ body: (sum) => wrap(stack, sum) }),
  Heddle: ({ stack }, way) => ({
    setUp: `import { Aspect, ${stack}, type ProceedingJoinPoint } from "heddle";
      ${each(
        stack,
        (kind) => `@Aspect class Counting${kind} {
          @${kind}("execution(* Service*.add(..))")
          ${
            kind === "Around"
              ? `${way.async} count(jp: ProceedingJoinPoint) { ${COUNT} const result = ${way.await} jp.proceed(); ${COUNT} return result; }`
              : `count() { ${COUNT} }`
          }
        }`,
      )}`,
  }),
  "Hand-made decorator": ({ stack }, way) => ({
    setUp: each(
      stack,
      (kind) => `function ${kind}(_target, _name, descriptor) {
        const method = descriptor.value;
        descriptor.value = ${wrapper(kind, way, "method.apply(this, args)")};
      }`,
    ),
    mark: each(stack, (kind) => `@${kind}`),
  }),
};

const TS_ASPECT = { After: "TryFinally", AfterReturning: "After", AfterThrowing: "TryCatch" };
const ASPECTJS = { AfterReturning: "AfterReturn", AfterThrowing: "AfterThrow" };

export const PEERS = {
  "ts-aspect": ({ stack }) => ({
    setUp: `import { Advice, UseAspect } from "ts-aspect"; const counting = { execute() { ${COUNT} } };`,
    mark: each(stack, (kind) => `@UseAspect(Advice.${TS_ASPECT[kind] ?? kind}, counting)`),
  }),
  "@toss/nestjs-aop": ({ stack }, way) => ({
    setUp: `import { Module } from "@nestjs/common";
      import { NestFactory } from "@nestjs/core";
      import { AopModule, Aspect, createDecorator } from "@toss/nestjs-aop";
      ${each(stack, (kind) => `@Aspect("${kind}") class ${kind} { wrap({ method }) { return ${wrapper(kind, way, "method(...args)")}; } }`)}`,
    mark: each(stack, (kind) => `@createDecorator("${kind}")`),
    start: (classes) => `@Module({ imports: [AopModule], providers: [${stack}, ${classes}] }) class App {}
      const app = await NestFactory.createApplicationContext(App, { logger: false });`,
    make: (name) => `app.get(${name})`,
  }),
  "@aspectjs/core": ({ stack }) => ({
    setUp: `import { AnnotationFactory, AnnotationKind } from "@aspectjs/common";
      import { Aspect, ${stack.map((kind) => ASPECTJS[kind] ?? kind)}, getWeaver, on } from "@aspectjs/core";
      const Counted = new AnnotationFactory("bench").create(AnnotationKind.METHOD, "Counted", function Counted() {});
      @Aspect() class Counting {
        ${each(
          stack,
          (kind) => `@${ASPECTJS[kind] ?? kind}(on.methods.withAnnotations(Counted))
            count${kind}(_context, given, args) {
              ${kind === "Around" ? wrap([kind], "given(...args)") : COUNT}
              ${{ AfterReturning: "return given;", AfterThrowing: "throw given;" }[kind] ?? ""}
            }`,
        )}
      }
      getWeaver().enable(new Counting());`,
    mark: "@Counted()",
  }),
};
