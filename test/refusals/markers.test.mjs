// A marker that would do nothing where it stands must not pass in silence.
import { test } from "uvu";
import { aspect, testRefusals } from "../support/refusals.mjs";

const prelude = `export class Job { run(): void {} } export const Mark = annotation();`;
const ADVICE = `@Before("within(Job)")`;

testRefusals(prelude, [
  ["advice outside an aspect", `export class Plain { «${ADVICE} record»() {} }`, "@Aspect"],
  ["advice on a field", aspect(`«${ADVICE} count» = 0;`), "Before"],
  ["advice on a getter", aspect(`«${ADVICE} get count»() { return 0; }`), "Before"],
  ["advice on a static method", aspect(`«${ADVICE} static record»() {}`), "static"],
  ["advice on a class", `«${ADVICE}» export class Plain {}`, "Before"],
  ["advice that is a generator, whose body would never run", aspect(`«${ADVICE} *record»() {}`), "generator"],
  ["a pointcut on a field", aspect(`«@Pointcut("within(Job)") jobs» = 0;`), "Pointcut"],
  ["@Aspect on a method", `export class Plain { «@Aspect run»() {} }`, "Aspect"],
  ["an aspect with no name", `«@Aspect export default class» { ${ADVICE} record() {} }`, "name"],
  ["@Singleton on a method", `export class Plain { «@Singleton run»() {} }`, "Singleton"],
  ["@Singleton on an abstract class", `«@Singleton export abstract class Plain» {}`, "abstract"],
  ["@Inject on a class", `«@Inject export class Plain» {}`, "Inject"],
  ["@PostConstruct on a field", `@Singleton export class Plain { «@PostConstruct ready» = true; }`, "PostConstruct"],
  ["@PostConstruct outside a bean", `export class Plain { «@PostConstruct start»() {} }`, "PostConstruct"],
  ["a marker applied by a call", `«Before("within(Job)")»(Job.prototype, "run");`, "Before"],
  [
    "an annotation with its options kept in a variable",
    `const Retry = annotation<number>(); const Thrice = «Retry»(3); export class Plain { @Thrice run() {} }`,
    "@Retry",
  ],
  [
    "the same for an annotation whose declaration is wrapped",
    `const Retry = annotation<number>() satisfies object; export const thrice = () => «Retry»(3);`,
    "@Retry",
  ],
  ["a marker kept in a variable", `export const OnJobs = «Before("within(Job)")»;`, "Before"],
]);

testRefusals(prelude, [["advice on a parameter", aspect(`record(«${ADVICE} jp»: JoinPoint) {}`), "Before"]], {
  mode: "cjs-legacy",
});

testRefusals(prelude, [
  [
    "options from helpers that call each other without end",
    `const ping = (): any => [pong(), pong()], pong = (): any => [ping(), ping()];
     @Aspect({ order: «ping()» }) export class Audit {}`,
    "build time",
  ],
  [
    "an annotation that no variable holds",
    `const All = { Timed: «annotation»() }; export class Plain { @All.Timed run() {} }`,
    "const Name = annotation()",
  ],
  [
    "options known only to the run, from which an implied marker would take its name",
    `const Service = annotation<{ name?: string; size?: number }>({ implies: [Singleton] });
     declare const named: { name: string }, sized: { size: number };
     @Service(«named») export class Plain {}
     @Service(sized) export class Other {}`,
    "build time",
  ],
]);

testRefusals(
  prelude,
  [
    [
      "a JSDoc tag that stands for a marker",
      `const Service = annotation({ implies: [Singleton] });\n/** «@Service» */ export class Plain {}`,
      "@Singleton",
      "decorator",
    ],
    ...Object.entries({
      "a nested function": "export function outer() { TAG function inner() {} inner(); }",
      "a function in a let": "TAG export let run = () => {};",
      "a method of an object literal": "export const api = { TAG run() {} };",
      "a function in an object literal": "export const api = { TAG run: () => {} };",
    }).map(([where, code]) => [
      `a JSDoc tag on ${where}`,
      `/** @Timed is for functions. */ const Timed = annotation();\n${code.replace("TAG", "\n/** «@Timed» */")}`,
      "cannot be advised",
    ]),
  ],
  { severity: "warning" },
);

test.run();
