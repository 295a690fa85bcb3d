// What each kind of name leads to, and each reason that can be given.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, heddle, LEAN, leanProject } from "../support/command.mjs";
import { APP, PLUGIN } from "./app.mjs";
import { explained, insightOf, load, textOf } from "./insight.mjs";

const { select } = load("insight/selection");
const { snapshotOf } = load("insight/snapshot");
const { Topics } = load("insight/topics");

const app = insightOf(APP, { plugin: PLUGIN });

function says(insight, name, ...parts) {
  const text = textOf(explained(insight, name));
  for (const part of parts) assert.ok(text.includes(part), `"${part}" is not in:\n${text}`);
}

async function run(folder, ...args) {
  const ran = heddle(folder, ...args);
  return { status: await ran.status, output: ran.output };
}

test("every kind of member has a name", () => {
  const titles = {
    "Shop.buy()": ["execution Shop.buy"],
    buy: ["execution Shop.buy"],
    "Shop.constructor": ["execution Shop.new"],
    "Shop.size": ["execution Shop.size"],
    "Shop#stock": ["execution Shop.#stock", "call Shop.#stock"],
    "Shop.#stock": ["execution Shop.#stock", "call Shop.#stock"],
    "Shop.total": ["set Shop.total"],
    "shop.addTax": ["execution addTax"],
    "old.Stall.open": ["execution Stall@src/old/stall.ts.open"],
    "Mailer.send": ["execution Smtp.send", "execution Pigeon.send", "execution Push.send"],
  };
  for (const [name, expected] of Object.entries(titles))
    assert.equal(
      explained(app, name).joinPoints.map((one) => `${one.kind} ${one.name}`),
      expected,
      name,
    );
  assert.equal(new Topics(app).named("Stall").rivals, [
    "new.Stall (src/new/stall.ts:1)",
    "old.Stall (src/old/stall.ts:1)",
    "Stall (src/shop.ts:6)",
  ]);
});

test("an inherited method is explained for the class that is named", () => {
  const opened = (name) => explained(app, name).joinPoints[0].advice.find(({ method }) => method === "opened");
  assert.is(opened("Base.open").test, "the target is a Shop");
  assert.is(opened("Shop.open").test, undefined);
  assert.is(opened("Stall@src/shop.ts.open"), undefined);
  says(app, "Stall@src/shop.ts.open", "its run-time test never passes for a Stall");
});

test("what is never advised says so", () => {
  says(app, "Timing.helper", "Timing.helper is part of an aspect or interceptor");
  says(app, "Rules.shop", 'heddle match "Rules.shop()"');
  says(app, "Off", 'The plugin option "disable" switches it off.');
  says(app, "Base", "bean Shop");
  says(app, "Shop.ready", "Shop.ready is a lifecycle method", 'the plugin option "disable" lists it');
  says(app, "Shop.refund", "Shop.refund has no @Safe, which binds it");
  says(app, "addTax", "addTax is no bean of this project", "no list, binding or plugin option attaches it");
});

test("each clause that can fail gives its own reason", () => {
  const reasons = {
    "execution(* Shop.sell*(..))": "the name buy does not fit sell*",
    "execution(* Smtp.buy(..))": "buy is declared in Shop, not in Smtp",
    "execution(* Shop.size())": "Shop.size is a getter, which needs the modifier get",
    "execution(static * buy(..))": "Shop.buy is not static",
    "execution(@Safe * refund(..))": "Shop.refund has no annotation, which does not fit @Safe",
    "execution(* buy())": "the parameters are (item: number | string), not ()",
    "execution(void buy(..))": "the return type is string, not void",
    "execution(* buy(..)) && args(boolean)": "the arguments are (item: number | string), not (boolean)",
    "execution(* buy(..)) && target(Smtp)": "a Shop is never a Smtp",
    "execution(* buy(..)) && bean(smtp)": "a Shop is never a bean named smtp",
    "execution(* buy(..)) && lifecycle()": "Shop.buy is no lifecycle method",
    "execution(* buy(..)) && !within(Shop)": "it rules out Shop.buy",
    "execution(* buy(..)) && call(* buy(..))": "this is an execution, not a call",
    "execution(* buy(..)) && within('old/**')": "the file's path from the root is shop.ts",
    "execution(* buy(..)) && @within(Safe)": "Shop has no @Safe",
  };
  const advice = Object.keys(reasons).map((pointcut, index) => `@Before("${pointcut}") a${index}() {}`);
  const probe = `import { Aspect, Before } from "heddle"; @Aspect export class Probe { ${advice.join("\n")}
    @Before("within(Nowhere)") faulty() {} }`;
  const insight = insightOf({ ...APP, "src/probe.ts": probe }, { plugin: PLUGIN });
  for (const [index, [pointcut, reason]] of Object.entries(reasons).entries()) {
    const member = /size|refund/.exec(pointcut)?.[0] ?? "buy";
    const [{ notApplied }] = explained(insight, `Shop.${member}`, {
      holders: ["Probe"],
      method: `a${index}`,
    }).joinPoints;
    assert.equal(
      notApplied.flatMap(({ failures }) => failures.map((one) => one.reason)),
      [reason],
      pointcut,
    );
  }
  says(insight, "Probe", "Probe.faulty has an error, so it advises nothing.", "applies nowhere");
  const short = textOf(explained(insight, "Shop.buy"), false).split("Does not apply:\n")[1];
  assert.match(short, /and \d+ more\. To ask about one, add --aspect \w+$/);
  assert.ok(short.split("\n").length < 10, short);
});

test("a dependency tells who chose it, and why each rival lost", () => {
  const [root, child] = explained(app, "Shop").beans[0].heldBy;
  const choices = ({ dependencies }) =>
    dependencies
      .filter(({ via }) => via === "constructor")
      .map(({ chosenBy, beans, rivals }) => [
        chosenBy,
        beans[0].bean,
        ...rivals.map(({ bean, reason }) => `${bean}: ${reason}`),
      ]);
  assert.equal(choices(root), [
    ["primary", "Smtp", "Pigeon: it is not @Primary", "Push: it has the qualifier @Fast, so it is no plain Mailer"],
    ["name", "Pigeon", 'Smtp: its name is "smtp"', 'Push: its name is "push"'],
    ["qualifier", "Push", "Smtp: it has no @Fast", "Pigeon: it has no @Fast"],
    ["alternative", "Memory", "Disk: it is no @Alternative"],
    ["option", "Disk", "Memory: the plugin option names another"],
    ["only", "Setup.clock"],
  ]);
  assert.equal(choices(child).at(-1), [
    "override",
    "provide<Clock>()",
    "Setup.clock: it is in src/main.ts, and a nearer container goes first",
  ]);
  says(app, "shop", "Smtp from the parent src/main.ts", "set-up     Shop.ready", "tear-down  Shop.stop");
  says(app, "Setup.clock", "its owner = Setup", "needed by  Shop.clock  src/shop.ts:16");
});

test("a base class's injected field leads to the beans that inherit it", () => {
  const insight = insightOf(`import { createContainer, Inject, Singleton } from "heddle";
@Singleton class Lamp {}
abstract class Desk { @Inject lamp!: Lamp; }
@Singleton class Office extends Desk {}
await createContainer();
`);
  says(insight, "Desk.lamp", "bean Office", "lamp: Lamp = Lamp");
});

test("a container says why it lacks a bean", () => {
  const main = `import { createContainer, provide } from "heddle";
import { Clock, Disk } from "./parts.js";
await createContainer({ overrides: [provide<Clock>(new Clock())] });
await createContainer({ beans: [Disk] });
`;
  const insight = insightOf({ "src/parts.ts": APP["src/parts.ts"], "src/main.ts": main });
  says(insight, "Memory", "src/main.ts, src/main.ts#2: it is an @Alternative that is not listed in alternatives.");
  says(
    insight,
    "Setup.clock",
    "src/main.ts: provide<Clock>() in overrides replaces it.",
    "#2: it is not in this container's beans.",
  );
});

test("libraries' aspects and beans, timers, flows and rules", () => {
  const insight = insightOf(`import * as h from "heddle";
import { Retry } from "heddle/resilience";
import { Schedule, Timeout, type TimerService } from "heddle/timers";
@h.Interceptor class Timed {
  @h.AroundTimeout wrap(c: h.InvocationContext) { return c.proceed(); }
  @h.AroundConstruct make(c: h.InvocationContext) { return c.proceed(); }
}
@h.Singleton @h.Interceptors(Timed) class Reports {
  constructor(timers: TimerService) {}
  @Schedule({ hour: 1 }) send() {}
  @Timeout due() {}
  @Retry async run() {}
}
@h.Aspect class Flow {
  @h.Before("execution(* send()) && cflow(execution(* run()))") within() {}
  @h.DeclareWarning("call(* due())", "Leave it to the timer") rule() {}
}
await h.createContainer();
`);
  assert.equal(insight.problems(), []);
  says(
    insight,
    "Reports.send",
    "in    Timed.wrap  @AroundTimeout",
    "only if it is in the control flow of execution(* run())",
  );
  says(insight, "Reports.run", "with options from @Retry", "A control flow that Flow.within tests for starts here.");
  says(
    insight,
    "Reports",
    "made when the container starts",
    "from the library heddle",
    "wrapped by Timed.make  @AroundConstruct",
  );
  says(insight, "Timed", "execution of Reports.due", "execution of Reports.new");
  says(insight, "@Retry", "order 1210  heddle", "execution of Reports.run");
  says(insight, "send", "It is a callback, which is called because of @Schedule.");
  says(insight, "TimerService.cancel", "is in the library heddle");
  says(insight, "Flow", 'Flow.rule is a rule that the build checks: @DeclareWarning("call(* due())").');
});

test("match says why it selects nothing", () => {
  const notes = {
    "execution(* Shop.by(..))": "Nothing is named by. Did you mean buy?",
    "execution(* helper())": "Timing.helper would fit, but the code of aspects and interceptors is never advised.",
    "get(* missing)": "No code of the project reads a field named missing.",
    "execution(number Shop.buy(..))": "Not the execution of Shop.buy: the return type is string, not number.",
  };
  for (const [pointcut, note] of Object.entries(notes))
    assert.equal(select(app, pointcut), { joinPoints: [], notes: [note] });
  assert.match(select(app, "args(id, ..)").message, "no advice here whose parameters could be bound");
});

test("the whole project's JSON changes with the weaving, and not when code moves", () => {
  const shop = APP["src/shop.ts"];
  const after = (text) => snapshotOf(insightOf({ ...APP, "src/shop.ts": text }, { plugin: PLUGIN }));
  const refund = "  refund(id: number) {}\n";
  const moved = `\n\n${shop.replace(refund, "").replace("  total = 0;\n", `${refund}  total = 0;\n`)}`;
  assert.is(JSON.stringify(after(moved)), JSON.stringify(snapshotOf(app)));
  assert.not.equal(after(shop.replace("@Audited @Safe", "@Audited")), snapshotOf(app));
});

test("lines, files and mistakes in arguments", async () => {
  const folder = leanProject(APP, { plugin: PLUGIN });
  const cases = [
    [["src/shop.ts(22,5)"], 0, /^call of Shop.#stock in Shop.buy[^]*^execution of Shop.buy/m],
    [["src/shop.ts:14"], 0, /needs +store: Store = Memory .*\n.*\n +needed by/],
    [["src/main.ts:6"], 0, /^container src\/main.ts#2, child of src\/main.ts/m],
    [["Shop.refund", "--aspect", "Safe"], 0, /Does not apply:\n +Guard .*\n.*\n$/],
    [["src/shop.ts:99"], 1, /src\/shop.ts has no line 99/],
    [["src/shop.ts:1"], 1, /no class, function, bean or container at src\/shop.ts:1/],
    [["stall.ts"], 1, /could be any of these:\n {2}src\/new\/stall.ts\n {2}src\/old\/stall.ts/],
    [["src/shp.ts:3"], 1, /Did you mean src\/shop.ts\?/],
    [["Shop.buy", "--aspect", "Adit"], 1, /Did you mean Audit\?/],
    [[], 1, /Name what to explain/],
  ];
  for (const [args, expected, pattern] of cases) {
    const { status, output } = await run(folder, "explain", ...args);
    assert.is(status, expected, output);
    assert.match(output, pattern);
  }
});

test("in a solution, the project that knows the name answers", async () => {
  const project = (name) => ({
    [`${name}/tsconfig.json`]: { compilerOptions: { ...LEAN, composite: true, module: "nodenext", target: "es2022" } },
    [`${name}/index.ts`]: `import { Aspect, Before } from "heddle"; export class ${name} { go() {} }
      @Aspect export class ${name}Audit { @Before("execution(* *.go())") note() {} }`,
  });
  const references = [{ path: "Left" }, { path: "Right" }];
  const folder = folderWith({ "tsconfig.json": { files: [], references }, ...project("Left"), ...project("Right") });
  const { projects } = JSON.parse((await run(folder, "explain", "Right.go", "--json")).output);
  assert.equal(
    projects.map(({ tsconfig, joinPoints }) => [tsconfig, joinPoints[0].at.file]),
    [["Right/tsconfig.json", "index.ts"]],
  );
  assert.is(
    (await run(folder, "match", "within(Left)")).output,
    "execution of Left.go  Left/index.ts:1\n\n1 join point.\n",
  );
  const elsewhere = await run(folder, "explain", "Right.go", "--aspect", "LeftAudit");
  assert.is(elsewhere.status, 0);
  assert.match(elsewhere.output, "LeftAudit is no part of Right/tsconfig.json, so it applies to nothing there.");
  assert.match((await run(folder, "explain", "Right.go", "--aspect", "LeftAudi")).output, /Did you mean.*LeftAudit/);
});

test("a rival with no name is said to have none, and a static namesake implements nothing", () => {
  const insight = insightOf(`import { createContainer, type Named, provide, Singleton } from "heddle";
    export interface Mailer { send(): void }
    export interface Courier extends Mailer { track(): void }
    @Singleton export class Smtp implements Mailer { send() {} static send() {} }
    @Singleton export class Shop { constructor(readonly mailer: Named<Mailer, "smtp">, readonly courier: Courier) {} }
    createContainer({ overrides: [provide<Courier>({ send() {}, track() {} })] });`);
  says(insight, "Shop", "not provide<Courier>(): it has no name");
  assert.equal(
    explained(insight, "Mailer.send").joinPoints.map((one) => [one.name, one.static]),
    [["Smtp.send", undefined]],
  );
});

test.run();
