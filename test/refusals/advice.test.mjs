import { test } from "uvu";
import { aspect, testRefusals } from "../support/refusals.mjs";

const prelude = `
  export const Retry = annotation<{ times: number }>();
  export interface Shape { sides: number }
  export class Prices {
    /* heddle-ignore */ @Retry({ times: 1 }) find(id: string, page: number): number { return 1; }
    any(): any { return 1; }
    same<T>(value: T): T { return value; }
    open(value: unknown): void {}
    async load(): Promise<number> { return 1; }
    async *stream() { yield 1; }
    get total(): number { return 1; }
  }`;
const FIND = "execution(* Prices.find(..))";
const advice = (members) => aspect(`«${members}»`);

testRefusals(prelude, [
  ["a parameter that nothing binds", aspect(`@Before("${FIND}") record(«id: string») {}`), "id"],
  ["a name that is no parameter", advice(`@Before("${FIND} && args(idd, ..)") record(id: string) {}`), "id"],
  ["a parameter bound twice", advice(`@Before("${FIND} && args(id, id)") record(id: unknown) {}`), "id"],
  ["a parameter bound on one side of ||", advice(`@Before("args(id, ..) || ${FIND}") record(id: string) {}`), "id"],
  ["a parameter bound ambiguously", advice(`@Before("args(id, ..) || args(.., id)") record(id: unknown) {}`), "id"],
  [
    "a parameter bound ambiguously within a later side",
    advice(`@Before("${FIND} && (args(id, ..) || (args(id, ..) || args(.., id)))") record(id: unknown) {}`),
    "both sides",
  ],
  [
    "a parameter bound by either of two control flows",
    advice(
      `@Before("execution(* any()) && (cflow(${FIND} && args(id, ..)) || cflow(execution(* open(..)) && args(id)))") record(id: unknown) {}`,
    ),
    "both sides",
  ],
  [
    "options whose side only the run can choose",
    `@Retry({ times: 2 }) export class Feed { @Retry({ times: 3 }) read(from: unknown) {} }
     ${advice(`@Before("(@annotation(retry) && args(string)) || @within(retry)") record(retry: OptionsOf<typeof Retry>) {}`)}`,
    "both sides",
  ],
  ["a parameter bound under !", advice(`@Before("${FIND} && !args(id, ..)") record(id: string) {}`), "id"],
  [
    "a parameter whose type never fits",
    advice(`@Before("${FIND} && args(id, ..)") record(id: number) {}`),
    "id",
    "number",
    "string",
  ],
  ["options of the wrong type", advice(`@Before("@annotation(retry)") record(retry: string) {}`), "retry"],
  [
    "a type that cannot be tested at run time",
    advice(`@Before("execution(* open(..)) && args(shape)") record(shape: Shape) {}`),
    "Shape",
  ],
  [
    "a join point that is not first",
    advice(`@Before("${FIND} && args(id, ..)") record(id: string, jp: JoinPoint) {}`),
    "first",
  ],
  [
    "proceed outside around advice",
    advice(`@Before("${FIND}") record(jp: ProceedingJoinPoint) { jp.proceed(); }`),
    "Around",
  ],
  ["a result in before advice", aspect(`@Before("${FIND}") record(«result: number») {}`), "result"],
  ["a result in after advice", aspect(`@After("${FIND}") record(«result: number») {}`), "result"],
  ["an error in after-returning advice", aspect(`@AfterReturning("${FIND}") record(«error: Error») {}`), "error"],
  ["a named pointcut's parameter that nothing binds", advice(`@Pointcut("${FIND}") finds(id: string) {}`), "id"],

  [
    "async before advice on a synchronous method",
    advice(`@Before("${FIND}") async record() {}`),
    "Prices.find",
    "async",
  ],
  [
    "advice that returns a promise without saying async",
    advice(`@After("${FIND}") record() { return Promise.resolve(); }`),
    "Prices.find",
  ],
  [
    "async advice on a method that returns any",
    advice(`@Before("execution(* any())") async record() {}`),
    "Prices.any",
  ],
  [
    "async advice on a method that returns T",
    advice(`@After("execution(* same(..))") async record() {}`),
    "Prices.same",
  ],
  ["async advice on an async generator", advice(`@Before("execution(* stream())") async record() {}`), "Prices.stream"],
  ["async advice on a getter", advice(`@Before("execution(get * total())") async record() {}`), "Prices.total"],
  [
    "a constructor that uses, before super(), a name from the part that advice wraps",
    `export class Sale extends Prices { constructor() { const early = () => «late»; super(); const late = 1; early(); } }
     ${aspect(`@After("execution(Sale.new())") record() {}`)}`,
    "late",
  ],
  ["async advice on a constructor", advice(`@Before("execution(Prices.new())") async record() {}`), "Prices"],
  [
    "around advice of the wrong return type",
    advice(`@Around("${FIND}") record(): string { return ""; }`),
    "string",
    "number",
  ],
  [
    "around advice that returns nothing",
    advice(`@Around("${FIND}") record(jp: ProceedingJoinPoint): void { jp.proceed(); }`),
    "void",
    "number",
  ],
  [
    "around advice that promises the wrong type",
    advice(`@Around("execution(* load())") async record(): Promise<string> { return ""; }`),
    "Prices.load",
  ],
]);

testRefusals(
  prelude,
  [["a result whose type never fits", advice(`@AfterReturning("${FIND}") record(result: string) {}`), "result"]],
  { severity: "warning" },
);

test.run();
