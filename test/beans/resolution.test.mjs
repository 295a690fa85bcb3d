// Which bean an injection point gets.
import { test } from "uvu";
import { IMPORTS, testValues } from "./wired.mjs";

const app = (parameters) => `@Singleton class App { constructor(${parameters}) {} }`;
const legacy = { mode: "cjs-legacy" };
const X = "c.get(App).x.id";

testValues(
  `interface Mail { id: string } interface Dao<T> { id: string; row?: T } class User { u = 1 } class Order { o = 1 }`,
  [
    [
      "an interface, through another and a base class",
      `interface Fast extends Mail {} abstract class Base implements Fast { id = "smtp" } @Singleton class Smtp extends Base {} ${app("public x: Mail, public y: Base")}`,
      `[${X}, c.get(App).y === c.get(Smtp), c.get(Base).id]`,
      ["smtp", true, "smtp"],
    ],
    ["never by shape", `@Singleton class Alike { id = "alike" } ${app("public x?: Mail")}`, "c.get(App).x", undefined],
    [
      "an alias, on either side",
      `type Post = Mail; type Of<T> = Dao<T>; @Singleton class A implements Post, Of<User> { id = "a" } ${app("public x: Mail, public y: Post, public z: Dao<User>")}`,
      "Object.values(c.get(App)).map((one) => one.id)",
      ["a", "a", "a"],
    ],
    [
      "aliases of object and function types",
      `type Options = { id: string }; type Clock = () => number; @Configuration class C { @Produces options(): Options { return { id: "o" } } @Produces clock(): Clock { return () => 7 } } ${app("public x: Options, public now: Clock")}`,
      `[${X}, c.get(App).now()]`,
      ["o", 7],
    ],
    [
      "two aliases of one shape",
      `type In = { id: string }; type Out = { id: string }; @Configuration class C { @Produces a(): In { return { id: "in" } } @Produces b(): Out { return { id: "out" } } } ${app("public x: Out")}`,
      X,
      "out",
    ],
    [
      "type arguments, nested too",
      `@Singleton class A implements Dao<User> { id = "a" } @Singleton class B implements Dao<Order> { id = "b" } @Singleton class C implements Dao<Dao<User>> { id = "c" } @Singleton class D implements Dao<User[]> { id = "d" } @Singleton class E implements Dao<"x" | "y"> { id = "e" } ${app(`public b: Dao<Order>, public c: Dao<Dao<User>>, public d: Dao<Array<User>>, public e: Dao<"y" | "x">`)}`,
      "Object.values(c.get(App)).map((one) => one.id)",
      ["b", "c", "d", "e"],
    ],
    [
      "a default type argument",
      `interface Box<T = User> { id: string; t?: T } @Singleton class A implements Box { id = "a" } ${app("public x: Box<User>")}`,
      X,
      "a",
    ],
    [
      "a generic bean",
      `@Singleton class Any<T> implements Dao<T> { id = "any" } ${app("public x: Dao<User>, public y: Any<Order>")}`,
      `[${X}, c.get(App).y.id, c.get(Any).id]`,
      ["any", "any", "any"],
    ],
    [
      "inherited constructors, fields and methods see the subclass's type arguments",
      `@Singleton class A implements Dao<User> { id = "a" } @Singleton class B implements Dao<Order> { id = "b" } abstract class Top<T, U> { @Inject y!: Dao<U>; z?: Dao<T>; constructor(public x: Dao<T>) {} @Inject use(z: Dao<T>) { this.z = z } } abstract class Middle<V> extends Top<V, User> {} @Singleton class App extends Middle<Order> {}`,
      `[${X}, c.get(App).y.id, c.get(App).z?.id]`,
      ["b", "a", "b"],
    ],
    [
      "two subclasses fill one inherited field differently",
      `@Singleton class A implements Dao<User> { id = "a" } @Singleton class B implements Dao<Order> { id = "b" } abstract class Top<T> { @Inject x!: Dao<T> } @Singleton class One extends Top<User> {} @Singleton class Two extends Top<Order> {}`,
      "[c.get(One).x.id, c.get(Two).x.id]",
      ["a", "b"],
    ],
    [
      "one name in two files",
      `import { Db as One } from "./one.js"; import * as two from "./two.js"; ${app("public x: two.Db, public y: One")}`,
      `[${X}, c.get(App).y.id, c.get(two.Db).id]`,
      ["two", "one", "two"],
      {
        files: Object.fromEntries(
          ["one", "two"].map((id) => [`src/${id}.ts`, `${IMPORTS} @Singleton export class Db { id = "${id}" }`]),
        ),
      },
    ],
    [
      "namespaces",
      `export namespace a { @Singleton export class Db { id = "a" } } export namespace b.deep { @Singleton export class Db { id = "b" } } ${app("public x: b.deep.Db")}`,
      `[${X}, c.get(a.Db).id]`,
      ["b", "a"],
    ],
    [
      "default exports, renamed exports and unexported beans",
      `import Store from "./one.js"; import { Renamed } from "./two.js"; ${app("public x: Store, public y: Renamed")}`,
      `[${X}, c.get(App).y.hidden.id]`,
      ["one", "hidden"],
      {
        files: {
          "src/one.ts": `${IMPORTS} @Singleton export default class Db { id = "one" }`,
          "src/two.ts": `${IMPORTS} @Singleton class Hidden { id = "hidden" } @Singleton class Two { constructor(public hidden: Hidden) {} } export { Two as Renamed };`,
        },
      },
    ],
    [
      "a generic class of the standard library",
      `@Configuration class C { @Produces a(): Map<string, User> { return new Map() } @Produces b(): Map<string, Order> { return new Map([["k", new Order()]]) } } ${app("public x: Map<string, Order>")}`,
      "c.get(App).x.size",
      1,
    ],
    [
      "lists with no bean",
      app("public x: Mail[], public y: readonly Mail[]"),
      "[c.get(App).x, c.get(App).y, c.getAll<Mail>()]",
      [[], [], []],
    ],
    [
      "optional requests with no bean",
      `@Singleton class App { @Inject f?: Mail; @Inject g: Mail = { id: "kept" }; constructor(public x: Mail = { id: "default" }, public y?: Mail, public z?: Provider<Mail>) {} }`,
      `[${X}, c.get(App).y, c.get(App).z, c.get(App).f, c.get(App).g.id]`,
      ["default", undefined, undefined, undefined, "kept"],
    ],
    [
      "named primitives",
      `@Configuration class C { @Produces port(): number { return 0 } @Produces({ name: 'a"b' }) host(): string { return "h" } } ${app(`public x: Named<number, "port">, public y: Named<string, 'a"b'>`)}`,
      `[c.get(App).x, c.get(App).y, c.get<number>("port")]`,
      [0, "h", 0],
    ],
    [
      "an overloaded constructor",
      `@Singleton class A { id = "a" } @Singleton class App { constructor(); constructor(x: A); constructor(public x?: A) {} }`,
      "c.get(App).x?.id",
      "a",
    ],
    [
      "InjectionPoint",
      `class Logger { constructor(public at: string) {} } @Configuration class C { @Produces({ scope: "transient" }) logger(at: InjectionPoint): Logger { return new Logger(at.className + "." + at.name) } } @Singleton class App { @Inject field!: Logger; constructor(public parameter: Logger, public later: Provider<Logger>) {} }`,
      "[c.get(App).field.at, c.get(App).parameter.at, c.get(App).later.get().at]",
      ["App.field", "App.parameter", "App.later"],
    ],
    [
      "private lifecycle methods of one name in a class and its base",
      `class Base { @PostConstruct #up() { log.push("base") } } @Singleton class App extends Base { @PostConstruct async #up() { await 0; log.push("app") } @PreDestroy #down() { log.push("down") } @PreDestroy private also() { log.push("also") } }`,
      "(await c.close(), log)",
      ["base", "app", "down", "also"],
    ],
    [
      "getAsync of an asynchronous transient",
      `@Transient class T { id = ""; @PostConstruct async up() { await 0; this.id = "up" } } @Transient class App { constructor(public x: T) {} }`,
      "[(await c.getAsync(App)).x.id, (await c.getAsync<T>()).id]",
      ["up", "up"],
    ],
    [
      "a bean with a then method is not awaited",
      `@Singleton class Query { id = "q"; then(done: (value: number) => void) { log.push("then"); done(0) } @PostConstruct async up() {} } @Singleton class App { constructor(public x: Query) {} }`,
      `[${X}, log]`,
      ["q", []],
    ],
  ],
);

const MAILERS = `interface Mail { id: string } const Fast = qualifier(); const Safe = qualifier();
@Singleton @Primary class Smtp implements Mail { id = "smtp" }
@Singleton @Named("spare") class Backup implements Mail { id = "backup" }
@Transient @Fast class Quick implements Mail { id = "quick" }
@Singleton @Fast @Safe @Primary class Both implements Mail { id = "both" }`;
const IDS = "Object.values(c.get(App)).map((one) => one.id)";
const PLAIN = "c.get(App).x.map((one) => one.id)";

testValues(MAILERS, [
  [
    "names and qualifiers as types",
    app(
      `public a: Mail, public b: Named<Mail, "spare">, public c: Qualified<Mail, typeof Safe>, public d: Qualified<Qualified<Mail, typeof Fast>, typeof Safe>, public e: Named<Mail, "smtp">`,
    ),
    IDS,
    ["smtp", "backup", "both", "both", "smtp"],
  ],
  [
    "names and qualifiers through aliases",
    `type Spare = Named<Mail, "spare">; type Again = Spare; type Safely<T> = Qualified<T, typeof Safe>; type By<N extends string> = Named<Mail, N>; ${app(`public a: Again, public b: Safely<Mail>, public c: By<"spare">, public d: Spare | undefined, public e?: Spare`)}`,
    IDS,
    ["backup", "both", "backup", "backup", "backup"],
  ],
  [
    "names and qualifiers on fields",
    `@Singleton class App { @Inject @Named("spare") a!: Mail; @Inject @Safe b!: Mail }`,
    IDS,
    ["backup", "both"],
  ],
  [
    "names and qualifiers on parameters",
    app(`@Named("spare") public a: Mail, @Safe public b: Mail, @Inject public c: Mail`),
    IDS,
    ["backup", "both", "smtp"],
    legacy,
  ],
  [
    "a name inside or outside a Provider",
    `type Later<T> = Provider<T>; ${app(`public a: Provider<Named<Mail, "spare">>, public b: Named<Provider<Mail>, "spare">, public c: Later<Qualified<Mail, typeof Safe>>`)}`,
    "Object.values(c.get(App)).map((one) => one.get().id)",
    ["backup", "backup", "both"],
  ],
  [
    "an inherited constructor keeps its names",
    `class Base { constructor(public x: Named<Mail, "spare">) {} } @Singleton class App extends Base {}`,
    X,
    "backup",
  ],
  [
    "a name given as a type argument of the base",
    `class Base<T> { constructor(public x: T) {} } @Singleton class App extends Base<Named<Mail, "spare">> {}`,
    X,
    "backup",
  ],
  ["a list holds every bean, in source order", app("public x: Mail[]"), PLAIN, ["smtp", "backup", "quick", "both"]],
  ["a qualified list", app("public x: ReadonlyArray<Qualified<Mail, typeof Fast>>"), PLAIN, ["quick", "both"]],
  ["a Provider of a list", app("public x: Provider<Mail[]>"), "c.get(App).x.get().length", 4],
  [
    "a rest parameter",
    `@Singleton class App { x: Mail[]; constructor(...x: Mail[]) { this.x = x } }`,
    PLAIN,
    ["smtp", "backup", "quick", "both"],
  ],
  [
    "setters and methods",
    `@Singleton class App { @Inject set a(a: Named<Mail, "spare">) { log.push(a.id) } @Inject @Safe set b(b: Mail) { log.push(b.id) } @Inject #use(c: Mail) { log.push(c.id) } @PostConstruct up() { log.push("up") } }`,
    "(c.get(App), log)",
    ["backup", "both", "smtp", "up"],
  ],
  [
    "get, getAsync, getAll and lookup",
    "",
    `[c.get<Mail>(), c.get<Mail>("spare"), c.get<Named<Mail, "spare">>(), c.get<Qualified<Mail, typeof Safe>>(), await c.getAsync<Mail>("spare"), c.get<Mail>("spa" + "re".trim()), c.lookup("quick") as Mail, ...c.getAll<Qualified<Mail, typeof Fast>>()].map((one) => one.id)`,
    ["smtp", "backup", "backup", "both", "backup", "backup", "quick", "quick", "both"],
  ],
  [
    "a class known only at run time",
    "const find = <T>(c: Container, type: new () => T) => c.get(type);",
    "find(c, Backup).id",
    "backup",
  ],
  [
    "lookup of an unknown name",
    "",
    `await (async () => c.lookup("constructor"))().catch((error) => error.message.includes("constructor"))`,
    true,
  ],
]);

test.run();
