// Each wiring mistake gets one error, at its line, with its path and a fix.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../support/build.mjs";
import { testRefusals } from "../support/refusals.mjs";
import { IMPORTS, MORE_IMPORTS } from "./wired.mjs";

const bean = (name, parameters = "", marker = "Singleton") =>
  `@${marker} class ${name} { constructor(${parameters}) {} }`;
const config = (members) => `class Pool { end() {} } @Configuration class Setup { ${members} }`;
const POOL = "@Produces pool(): Pool { return new Pool() }";
const mailers = (marker = "") =>
  ["Smtp", "Ses"].map((name) => `@Singleton ${marker} class ${name} implements Mail {}`).join(" ");
const SLOW = `@Transient class Slow { @PostConstruct async up() {} }`;
const VISIT = bean("Visit", "", "RequestScoped");

testRefusals(`${MORE_IMPORTS} interface Mail {} const ready = createContainer(); const c = await ready;`, [
  [
    "missing",
    `class Smtp implements Mail {} ${bean("Api", "s: SignUp")} ${bean("SignUp", "«m: Mail»")}`,
    "Api -> SignUp -> Mail",
    "Smtp",
    "@Singleton",
  ],
  [
    "missing in a base of two beans",
    `class Base { «@Inject m!: Mail» } @Singleton class A extends Base {} @Singleton class B extends Base {}`,
    "Mail",
  ],
  ["missing behind a Provider", bean("A", "«m: Provider<Mail>»"), "Mail"],
  ["missing in two containers", `${bean("A", "«m: Mail»")} await createContainer();`, "Mail"],
  ["missing for a bean that is asked for", `${bean("A", "«m: Mail»")} c.get(A);`, "Mail"],
  ["missing for a get", "«c.get<Mail>()»;", "Mail"],
  ["a mistyped name", `${mailers()} ${bean("A", `«m: Named<Mail, "smpt">»`)}`, "smtp"],
  [
    "only a qualified bean",
    `const Fast = qualifier(); @Singleton @Fast class Smtp implements Mail {} ${bean("A", "«m: Mail»")}`,
    "Fast",
  ],
  [
    "other type arguments",
    `interface Dao<T> { t?: T } @Singleton class Texts implements Dao<string> {} ${bean("A", "«d: Dao<number>»")}`,
    "Dao<number>",
  ],
  ["a lifetime is not inherited", `${bean("A")} class B extends A { b = 1 } «c.get(B)»;`, "@Singleton"],
  [
    "ambiguous",
    `${mailers()} ${bean("Api", "a: A")} ${bean("A", "«m: Mail»")}`,
    "Api -> A -> Mail",
    "Smtp",
    "Ses",
    "@Primary",
  ],
  ["ambiguous though optional", `${mailers()} ${bean("A", "«m?: Mail»")}`, "Smtp", "Ses"],
  ["two primaries", `${mailers("@Primary")} ${bean("A", "«m: Mail»")}`, "@Primary"],
  [
    "a cycle",
    `${bean("A", "«b: B»")} ${bean("B", "c: C")} ${bean("C", "a: A")} ${bean("D", "a: A")}`,
    "A -> B -> C -> A",
    "Provider<B>",
  ],
  ["a cycle of one", bean("A", "«a: A»", "Transient"), "A -> A"],
  [
    "a cycle through a list and a field",
    `@Singleton class A implements Mail { «@Inject b!: B» } ${bean("B", "m: Mail[]")}`,
    "A -> B -> A",
  ],
  ["a cycle through a producer's class", config(`«constructor(p: Pool) {} ${POOL}»`), "Setup.pool", "Provider<Pool>"],
  ["a cycle of @DependsOn", `${bean("A", "«b: B»")} @Singleton @DependsOn(A) class B {}`, "A -> B -> A"],
  [
    "a request's bean in a singleton",
    `${VISIT} ${bean("T", "v: Visit", "Transient")} ${bean("A", "«t: T»")} ${bean("Top", "a: A")}`,
    "A -> T -> Visit",
    "Provider<T>",
  ],
  [
    "a request's bean in a list",
    `@RequestScoped class Visit implements Mail {} ${bean("A", "«m: Mail[]»")}`,
    "A -> Visit",
  ],
  [
    "a request's bean in a producer",
    `${VISIT} ${config("@Produces pool(«v: Visit»): Pool { return new Pool() }")}`,
    "Setup.pool -> Visit",
  ],
  ["a request's bean made at start", `«@RequestScoped @Startup class Visit» {}`, "Startup"],
  ["get of an asynchronous bean", `${SLOW} ${bean("A", "s: Slow", "Transient")} «c.get(A)»;`, "A -> Slow", "getAsync"],
  ["getAll of an asynchronous bean", `${SLOW} «c.getAll<Slow>()»;`, "Slow", "getAsync"],
  ["a Provider of an asynchronous bean", `${SLOW} ${bean("A", "«s: Provider<Slow>»")}`, "Slow", "getAsync"],
  ["a duplicate name", `@Singleton({ name: "x" }) class A {} «@Singleton @Named("x") class B» {}`, '"x"', "A"],
  [
    "a duplicate name that is asked for",
    `@Singleton({ name: "x" }) class A implements Mail {} «@Singleton({ name: "x" }) class B» implements Mail {} ${bean("C", `m: Named<Mail, "x">`)}`,
    '"x"',
  ],
  ...["any", "unknown", "string", "number[]", "object", "Provider<any>", "any[]", "Mail | Date"].map((type) => [
    `a dependency of type ${type}`,
    `${bean("A", `«x: ${type}»`)} ${bean("B", "a: A")} c.get(B);`,
  ]),
  ["a product of type any", config("«@Produces pool(): any» { return 1 }"), "any"],
  ["a producer that returns nothing", config("«@Produces pool(): void» {}"), "void"],
  ["new with injected fields", `${bean("A")} @Singleton class B { @Inject a!: A } «new B()»;`, "new B", "constructor"],
  [
    "new with inherited injected fields",
    `${bean("A")} @Singleton class B { @Inject a!: A } class C extends B {} «new C()»;`,
    "new C",
  ],
  ["a private constructor", `«@Singleton class A { private constructor() {} }»`, "private"],
  ["a disposer with no producer", config("«@Disposes end(p: Pool)» {}"), "Pool", "@Produces"],
  ["a disposer with no parameter", config(`${POOL} «@Disposes end()» {}`), "first parameter"],
  ["two disposers", config(`${POOL} @Disposes a(p: Pool) {} «@Disposes b(p: Pool)» {}`), "two disposers"],
  ["a disposer of a wrong product", config("«@Produces pool(): any» { return 1 } @Disposes end(p: Pool) {}"), "any"],
  ["a disposer's missing dependency", config(`${POOL} @Disposes end(p: Pool, «m: Mail») {}`), "Mail"],
  ["a lifecycle method with a parameter", `@Singleton class A { @PostConstruct up(«n: number») {} }`, "no arguments"],
  ["a static lifecycle method", `@Singleton class A { «@PreDestroy static down»() {} }`, "static"],
  ["a lifecycle method that is a generator", `@Singleton class A { «@PostConstruct *up»() {} }`, "generator"],
  ["a mistyped initMethod", `@Singleton({ «initMethod: "strat"» }) class A { start() {} }`, '"start"'],
  [
    "a product's destroyMethod with a parameter",
    `«class Pool { end(code: number) {} } @Configuration class Setup { @Produces({ destroyMethod: "end" }) pool»(): Pool { return new Pool() } }`,
    "no arguments",
  ],
  ["two lifetimes", `«@Singleton @Transient class A» {}`, "Singleton", "Transient"],
]);

test("all mistakes are reported in one run", () => {
  const mistakes = [
    [770101, `interface Gone {} ${bean("A", "g: Gone")}`],
    [770102, `interface Mail {} ${mailers()} ${bean("B", "m: Mail")}`],
    [770103, `${bean("C", "d: D, a: A")} ${bean("D", "c: C")}`],
    [770104, `${VISIT} ${bean("E", "v: Visit, c: C")}`],
    [770105, `${SLOW} void createContainer().then((app) => app.get(Slow));`],
    [770106, `@Singleton({ name: "x" }) class F {} @Singleton({ name: "x" }) class G {}`],
    [770107, bean("H", "x: any")],
    [770108, `@Singleton class I { @Inject h!: H } new I();`],
    [770109, config("@Disposes end(p: Pool) {}")],
  ];
  const { diagnostics, report } = build(`${mistakes.map(([, source]) => source).join("\n")}\n${IMPORTS}`);
  assert.equal(
    diagnostics.map(({ code, line }) => [code, line]),
    mistakes.map(([code], index) => [code, index + 1]),
    report,
  );
});

test("a cycle does not hide a request's bean that is held through it", () => {
  const cycle = `${bean("A", "b: B, v: Visit", "Transient")} ${bean("B", "a: A", "Transient")}`;
  const { diagnostics, report } = build(
    `${IMPORTS}${VISIT} ${cycle} ${bean("S", "a: A")} ${bean("T", "b: B")} await createContainer();`,
  );
  assert.equal(
    diagnostics.map(({ code }) => code),
    [770103, 770104, 770104],
    report,
  );
});

test.run();
