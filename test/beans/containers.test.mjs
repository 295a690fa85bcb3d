import { test } from "uvu";
import { prints, refuses } from "./program.mjs";

const MAIL = `export interface Mailer { send(): string }
  @Singleton @Startup export class Smtp implements Mailer { constructor() { log("smtp made"); } send() { return "smtp"; } }
  @Singleton export class SignUp { constructor(readonly mailer: Mailer, readonly all: Mailer[]) {} }`;

test("an overridden bean is never made, and the override takes its name", () =>
  prints(
    `${MAIL}
     const fake = () => provide<Mailer>({ send: () => "fake" });
     const app = await createContainer({ overrides: [fake()] });
     log(app.get(SignUp).mailer.send(), app.get(SignUp).all.length, (app.lookup("smtp") as Mailer).send(), app.get<Mailer>().send());`,
    ["fake 1 fake fake"],
  ));

test("an override by name replaces that bean alone, and one with no bean is an addition", () =>
  prints(
    `interface Db { id: string } interface Extra { n: number }
     @Singleton @Named("main") class A implements Db { id = "a"; }
     @Singleton @Named("spare") class B implements Db { id = "b"; }
     @Singleton class Use { constructor(all: Db[], extra: Extra) { log(all.map((db) => db.id), extra.n); } }
     (await createContainer({ overrides: [provide<Db>({ id: "x" }, "main"), provide<Extra>({ n: 1 })] })).get(Use);`,
    ["x,b 1"],
  ));

test("two containers from one call share nothing, aspects included", () =>
  prints(
    `let made = 0;
     @Singleton class Work { constructor() { this.run(); } run() {} }
     @Aspect class Count { id = ++made; @Before("execution(* Work.run())") note() { log("aspect", this.id); } }
     const boot = () => createContainer();
     const [one, two] = [await boot(), await boot()];
     const [a, b] = [one.get(Work), two.get(Work)];
     a.run(); b.run();
     await two.close();
     new Work();`,
    ["aspect 1", "aspect 2", "aspect 1", "aspect 2", "aspect 1"],
  ));

test("test files and other programs stay out unless they are named", () =>
  prints(
    {
      "src/api.ts":
        "export interface Part { id: string }\n@Singleton export class Real implements Part { id = 'real'; }",
      "src/extra/more.ts":
        "import type { Part } from '../api.js';\n@Singleton class More implements Part { id = 'more'; }",
      "src/a.test.ts":
        "import type { Part } from './api.js';\n@Singleton export class Fake implements Part { id = 'fake'; }",
      "src/tool.ts":
        "import type { Part } from './api.js';\n@Singleton class Tool implements Part { id = 'tool'; }\nvoid createContainer();",
      "src/main.ts": `import type { Part } from "./api.js"; import { Fake } from "./a.test.js";
        const ids = (app: Container) => log(app.getAll<Part>().map((part) => part.id));
        ids(await createContainer());
        ids(await createContainer({ exclude: ["./extra"] }));
        ids(await createContainer({ include: ["./api.js"], beans: [Fake] }));`,
    },
    ["real,more", "real", "fake,real"],
  ));

test("a bean whose file imports the calling file loads after it", async () => {
  const sources = {
    "src/bean.ts":
      "import { Base } from './main.js';\n@Singleton export default class Impl extends Base { id = 'impl'; }",
    "src/main.ts":
      "export abstract class Base { abstract id: string }\nvoid createContainer().then((app) => log(app.get(Base).id));",
  };
  for (const mode of ["esm-standard", "cjs-legacy"]) await prints(sources, ["impl"], { mode });
});

test("beans declared in a function belong to the container made there", () =>
  prints(
    `async function one() { @Singleton class Local { id = 1; } log((await createContainer()).get(Local).id); }
     async function two() { @Singleton class Local { id = 2; } log((await createContainer()).get(Local).id); }
     await one(); await two();`,
    ["1", "2"],
  ));

test("a child lists its parent's beans, may wrap one, and is closed with it", () =>
  prints(
    `interface Step { id: string }
     @Singleton class Top implements Step { id = "top"; @PreDestroy stop() { log("top gone"); } }
     @Singleton class Low implements Step { id: string; constructor(inner: Step) { this.id = "over " + inner.id; } @PreDestroy stop() { log("low gone"); } }
     @Singleton class Use { constructor(readonly steps: Step[]) {} }
     const parent = await createContainer({ beans: [Top] });
     const child = await createContainer({ parent, beans: [Low, Use] });
     log(child.get(Use).steps.map((step) => step.id), child.getAll<Step>().length, parent.getAll<Step>().length);
     await parent.close();`,
    ["top,over top 2 1", "low gone", "top gone"],
  ));

test("a child is checked at build time when its parent can be traced", () =>
  refuses(
    `@Singleton class Top {} @Singleton class Low { constructor(readonly top: Top) {} }
     async function boot() { return createContainer({ beans: [] }); }
     await createContainer({ parent: await boot(), beans: [Low] });`,
    [/Low needs a Top[^]*not in this container's beans/],
  ));

test("otherwise it is checked when it starts, with all faults together", () =>
  prints(
    `@Singleton class Top {} @RequestScoped class Visit {}
     @Singleton class Low { constructor(readonly top: Top, readonly visit: Visit) {} }
     const under = (parent: Container) => createContainer({ parent, beans: [Low] });
     await fails(async () => under(await createContainer({ beans: [Visit] })));`,
    [
      "The container cannot start:",
      /Low needs Top from the parent container, which has no such bean/,
      /Low needs Visit .* lasts one request/,
    ],
  ));

test("a class known only at run time, and a name, still find their beans", () =>
  prints(
    `abstract class Base {} @Singleton class One extends Base {}
     const app = await createContainer();
     const resolve = <T,>(type: abstract new () => T) => app.get(type);
     const name = ["one"][0];
     log(resolve(One) === resolve(Base), app.get<Base>(name) === app.get(One));
     await fails(() => resolve(Date));
     await fails(() => app.lookup("two"));`,
    ["true true", "The container has no bean of type Date.", 'The container has no bean named "two".'],
  ));

test("discovery: all makes unmarked classes injectable as transients", () =>
  prints(
    `interface Clock { now(): number }
     class System implements Clock { now() { return 7; } }
     class Repo { constructor(readonly clock: Clock) {} }
     class Unused { constructor(readonly text: string) {} }
     @Singleton class Service { constructor(readonly a: Repo, readonly b: Repo) {} }
     const app = await createContainer();
     log(app.get(Service).a.clock.now(), app.get(Service).a === app.get(Service).b, app.get(Repo).clock.now());`,
    ["7 false 7"],
    { plugin: { discovery: "all" } },
  ));

test("options that cannot work are refused", () =>
  refuses(
    `class Plain {} @Singleton class Bean {} declare const later: string[];
     await createContainer({ beans: [Plain], alternatives: [Bean], include: ["./nowhere/**"], exclude: later,
       overrides: [provide(new Plain()), provide(new Plain()), provide(1)] });`,
    [
      /Plain is listed in beans/,
      /Bean is listed in alternatives/,
      /matches no file/,
      /exclude of createContainer must be known/,
      /replaces no bean/,
      /overridden twice/,
      /type number/,
    ],
  ));

test.run();
