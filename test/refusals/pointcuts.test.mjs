import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { aspect, testRefusals } from "../support/refusals.mjs";

const prelude = `
  export const Audited = annotation();
  export class Invoices { send(to: string): void {} }
  export class Rules { @Pointcut("within(Invoices)") billing() {} @Pointcut("args(to)") sentTo(to: string) {} }`;
const before = (pointcut) => aspect(`@Before("${pointcut}") record() {}`);

testRefusals(prelude, [
  ["an empty pointcut", aspect(`@Before(«""») record() {}`)],
  ["a missing parenthesis", before("execution(* send(..)«»"), ")"],
  ["a stray character", before("within(Invoices) «%» within(Rules)")],
  ["a single &", before("within(Invoices) «&» args(*)"), "&&"],
  ["a missing return type", before("execution(«Invoices.send(»..))"), "return type"],
  ["the place counts escapes as written", before("within(\\u0049nvoices)\\n\\t&& «%»")],
  ["a misspelt designator", before("«exection(* send(..))»"), "execution"],
  ["a misspelt class", before("within(«Invoises»)"), "Invoises", "Invoices"],
  ["a misspelt annotation", before("@annotation(«Audted»)"), "Audted", "Audited"],
  ["a misspelt named pointcut", before("«Rules.biling»()"), "biling", "billing"],
  ["a type in the wrong folder", before("within(«shop.Invoices»)"), "Invoices"],
  ["a class where an annotation belongs", before("@annotation(«Invoices»)"), "Invoices", "annotation"],
  ["a wildcard where an exact type is needed", before("this(«Inv*»)")],
  ["too few arguments for a named pointcut", before("«Rules.sentTo()»"), "sentTo"],
  [
    "a pointcut that is not constant",
    `declare const text: string; ${aspect("@Before(«text») record() {}")}`,
    "build time",
  ],
  ["an order that is not constant", `@Aspect({ «order: Math.random()» }) export class Audit {}`, "order"],
  [
    "a named pointcut that uses itself",
    aspect(`«@Pointcut("loop()") loop»() {} @Before("loop()") record() {}`),
    "loop",
  ],
  [
    "named pointcuts that use each other",
    aspect(`«@Pointcut("pong()") ping() {} @Pointcut("ping()") pong»() {} @Before("ping()") record() {}`),
    "ping",
    "pong",
  ],
  [
    "a broken named pointcut is reported once, however often it is used",
    aspect(`@Pointcut("within(«Nope»)") p() {} @Before("p()") a() {} @After("p()") b() {}`),
    "Nope",
  ],
  ["a broken named pointcut that nothing uses", aspect(`@Pointcut("within(«Nope»)") p() {}`), "Nope"],
  [
    "another class's private pointcut",
    `export class Own { @Pointcut("within(Invoices)") private mine() {} } ${before("«Own.mine»()")}`,
    "private",
  ],
  [
    "an abstract pointcut that the aspect does not fill in",
    `«abstract class Base { abstract scope(): void; @Before("scope()") record() {} }
     @Aspect export class Audit extends Base { scope() {} }»`,
    "scope",
  ],
  [
    "a pointcut that is too long",
    aspect(`@Before(«"${"within(Invoices) || ".repeat(20_000)}within(Rules)"») record() {}`),
  ],
  ["a pointcut that is nested too deeply", before(`«${"(".repeat(900)}within(Invoices)${")".repeat(900)}»`)],
]);

testRefusals(
  prelude,
  [
    ["advice that matches nothing", aspect(`«@Before("execution(* Invoices.find*(..))") record»() {}`), "Audit.record"],
    [
      "advice that matches only members of aspects",
      aspect(`«@Before("within(Audit)") record»() {} help() {}`),
      "Audit.record",
    ],
  ],
  { severity: "warning" },
);

test("a name that two files declare is ambiguous, unless the aspect imports one", () => {
  const sources = (imports) => ({
    "src/a/vault.ts": `export class Vault { open() {} }`,
    "src/b/vault.ts": `export class Vault { open() {} }`,
    "src/main.ts": `import { Aspect, Before } from "heddle"; ${imports} ${before("within(Vault)")}`,
  });
  const { errors } = build(sources(""));
  assert.equal(
    errors.map(({ text }) => text),
    ["Vault"],
  );
  assert.match(errors[0].message, /a\.Vault[^]*b\.Vault/);

  const { report, outputs } = build(sources(`import type { Vault } from "./b/vault.js";`));
  assert.is(report, "");
  assert.equal(
    [outputs["dist/a/vault.js"], outputs["dist/b/vault.js"]].map((code) => code.includes("record")),
    [false, true],
  );
});

test("wildcards that would make a backtracking matcher run for years", () => {
  const { warnings } = build(`
    import { Aspect, Before } from "heddle";
    export class Long { ${"a".repeat(80)}(${Array.from({ length: 40 }, (_, i) => `p${i}: string`)}) {} }
    ${aspect(`
      @Before("execution(* ${"*a".repeat(30)}*b(..))") name() {}
      @Before("execution(* *(${".., string, ".repeat(18)}.., number))") parameters() {}
      @Before("within('${"**/".repeat(30)}${"*m".repeat(20)}x')") path() {}`)}`);
  assert.is(warnings.length, 3);
});

test("named pointcuts that double at each step do not stall the build", () => {
  const steps = Array.from({ length: 40 }, (_, i) => `@Pointcut("p${i}() && p${i}()") p${i + 1}() {}`);
  const { errors, outputs } = build(`
    import { Aspect, Before, Pointcut } from "heddle";
    export class Invoices { send() {} }
    ${aspect(`@Pointcut("within(Invoices)") p0() {} ${steps.join("\n")} @Before("p40()") record() {}`)}`);
  const isWoven = /send\(\) \{[^}]*record/.test(outputs["dist/main.js"]);
  assert.ok(isWoven || errors.some(({ code }) => code >= 770_000));
});

test.run();
