import fs from "node:fs";
import path from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { eventually, LEAN } from "../support/command.mjs";
import { repository } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { succeed } from "../support/process.mjs";
import { projectFiles } from "../support/project.mjs";
import { KINDS, SHOP } from "./shop.mjs";
import { Editor } from "./tsserver.mjs";

const [MAIL, SHOP_FILE, ASPECTS, TILL, MAIN] = Object.keys(SHOP);
const settingsWith = (plugin, options) => ({
  compilerOptions: { ...LEAN, ...options },
  plugin: { name: "heddle/editor", ...plugin },
});

/** tsserver looks for plugins from its own real path, so it must be a copy in the project's node_modules and no link. */
function installServer(project, compiler) {
  const server = path.join(project.modules, `server-${compiler}`);
  const filter = (name) => fs.statSync(name).isDirectory() || !/_tsc\.js$|\.generated\.json$/.test(name);
  if (!fs.existsSync(server))
    fs.cpSync(path.join(repository, "node_modules", compiler), server, { recursive: true, filter });
  return server;
}

for (const compiler of ["typescript", "typescript5"]) {
  const test = suite(compiler);
  const editors = [];
  let editor, project;

  async function start(sources, { server, ...options } = {}) {
    const made = await installedProject(sources, settingsWith());
    editors.push(
      new Editor(made.folder, server ?? installServer(made, compiler), { ...options, flags: options.flags?.(made) }),
    );
    return [editors.at(-1), made];
  }

  /** Makes an edit for the length of `check`. */
  async function edited(name, old, typed, check) {
    await editor.replace(name, old, typed);
    try {
      await check();
    } finally {
      await editor.replace(name, typed, old);
      await editor.diagnostics(name);
    }
  }

  async function leadsTo(name, rows) {
    for (const [marked, ...expected] of rows) {
      const { targets, plain } = await editor.definitions(name, marked);
      assert.equal(targets, expected, marked);
      assert.equal(plain, expected, marked);
    }
  }

  const plans = async () => (await editor.probe()).plans;

  test.before(async () => {
    [editor, project] = await start(SHOP);
    await editor.open(...Object.keys(SHOP));
  });
  test.after(() => Promise.all(editors.map((one) => one.end())));

  test("it plans when first asked, and once for a program", async () => {
    await editor.request("completionInfo", { file: editor.pathOf(MAIN), line: 5, offset: 5 });
    await editor.definitions(MAIN, "|app.get<");
    assert.is(await plans(), 0);
    for (const name of Object.keys(SHOP)) assert.equal(await editor.diagnostics(name), []);
    await editor.hover(SHOP_FILE, "|buy");
    await editor.definitions(SHOP_FILE, "private |mailer");
    assert.is(await plans(), 1);
  });

  test("an unsaved edit in one file gives the build's error in another", () =>
    edited(MAIL, "@Singleton @Primary", "@Singleton /**/", async () => {
      const [error, ...others] = await editor.diagnostics(SHOP_FILE);
      assert.equal([error.on, error.category, error.source, others], ["mailer", "error", "heddle", []]);
      project.write({ [MAIL]: editor.textOf(MAIL) });
      const { output } = await project.build("--noEmit");
      project.write({ [MAIL]: SHOP[MAIL] });
      assert.match(output, `${SHOP_FILE}(7,13): error TS${error.code}: ${error.text}`);
    }));

  test("errors point inside a pointcut, warnings are warnings, and TypeScript's own errors stay", async () => {
    await edited(ASPECTS, "Smtp.send", "Smpt.send", async () => {
      const [{ on, text }] = await editor.diagnostics(ASPECTS);
      assert.is(on, "Smpt");
      assert.match(text, "Did you mean Smtp?");
      await leadsTo(ASPECTS, [["Sm|pt"]]);
    });
    await edited(ASPECTS, `Smtp.send(..))") post() {}`, `Smtp.sent(..))") post(): number {}`, async () => {
      const all = (await editor.diagnostics(ASPECTS)).map(({ category, source }) => [category, source]);
      assert.equal(all, [
        ["error", undefined],
        ["warning", "heddle"],
      ]);
    });
  });

  test("a method's hover lists its advice in running order", async () => {
    const advice = `Advice on [Shop.buy -> shop.ts:14 buy], in running order:
1. @Around [Outer.time -> aspects.ts:5 time]
2. @Before [Inner.check -> aspects.ts:9 check], if the argument item is a string
3. The body
4. @AfterReturning [Inner.done -> aspects.ts:10 done]
5. @After [Outer.last -> aspects.ts:6 last]`;
    for (const [name, marked] of [
      [SHOP_FILE, "b|uy("],
      [MAIN, ".|buy("],
    ]) {
      const { displayString, text, full } = await editor.hover(name, marked);
      assert.is(displayString, "(method) Shop.buy(item: unknown): void");
      assert.is(text, `Sells one.\n\n${advice}`);
      assert.match(full, "time] (`src/aspects.ts:5`)");
    }
    assert.is((await editor.hover(SHOP_FILE, "|plain")).text, "");
    assert.is((await editor.hover(SHOP_FILE, "plain(|count")).text, "");
  });

  test("through an interface, it lists the advice of the call and of each implementation", async () => {
    const body = `Advice on [Smtp.send -> mail.ts:3 send], in running order:\n1. @Before [Inner.post -> aspects.ts:11 post]\n2. The body`;
    const call = `Advice on this call, in running order:\n1. @Before [Inner.calling -> aspects.ts:12 calling]\n2. The call`;
    assert.is((await editor.hover(SHOP_FILE, ".|send")).text, `${call}\n\n${body}`);
    assert.is((await editor.hover(MAIL, "Mailer { |send(to: string): void")).text, body);
    assert.is((await editor.hover(MAIL, "Pigeon implements Mailer { |send")).text, "");
  });

  test("each kind of member has its advice, also a library's and an interceptor's", () =>
    edited(TILL, SHOP[TILL], KINDS, async () => {
      assert.equal(await editor.diagnostics(TILL), []);
      const on = (name) => `${name} Watch.see`;
      for (const [marked, expected] of [
        ["|constructor()", on("Base.new")],
        ["new |Base", on("Base.new")],
        ["|pick(one: string)", on("Base.pick")],
        ["base.|pick", on("Base.pick")],
        ["this.|#hide", on("Base.#hide")],
        ["base.|level", on("Base.level")],
        ["base.|stock = 2", "Watch.see"],
        ["base?.|grow", `${on("Base.grow")} ${on("Heir.grow")}`],
        ["super.|grow", on("Base.grow")],
        ["|tax(1)", on("tax")],
        ["|guarded()", "Base.guarded Guard.check"],
      ]) {
        const { text } = await editor.hover(TILL, marked);
        assert.is(text.match(/(?<=\[)\S+/g)?.join(" "), expected, marked);
      }
      assert.match((await editor.hover(TILL, "|locked")).text, /1\. @Around \[\S+ -> \S+\.d\.ts:\d+ \w+\]/);
    }));

  test("an injection point's hover says what it gets", async () => {
    const smtp = "[Smtp -> mail.ts:3 Smtp], singleton";
    for (const [name, marked, expected] of [
      [SHOP_FILE, "private |mailer", `Gets the bean ${smtp}: chosen by @Primary`],
      [SHOP_FILE, "this.|mailer", `Gets the bean ${smtp}: chosen by @Primary`],
      [SHOP_FILE, "|clock!", "Gets the bean [Parts.clock -> mail.ts:6 clock], singleton: the only bean that fits"],
      [SHOP_FILE, "|later", "Provides the bean [Book -> mail.ts:8 Book], singleton: the only bean that fits"],
      [SHOP_FILE, "|all:", `Gets these beans:\n- ${smtp}\n- [Pigeon -> mail.ts:4 Pigeon], transient`],
      [SHOP_FILE, "|size:", "Gets the value `shop.size`."],
      [MAIN, "get<|Mailer>", `Gets the bean ${smtp}: chosen by @Primary`],
    ])
      assert.is((await editor.hover(name, marked)).text, expected, marked);
  });

  test("containers that differ each have their answer", () =>
    edited(
      MAIN,
      "app.getAll<Mailer>();",
      `import { provide } from "heddle";\ncreateContainer({ overrides: [provide<Mailer>({ send() {} })] });`,
      async () => {
        const { text } = await editor.hover(SHOP_FILE, "private |mailer");
        assert.match(
          text,
          /`src\/main.ts:4`: Gets the bean \[Smtp.*\n\n.*`src\/main.ts:8`: Gets the bean \[provide<Mailer>/,
        );
      },
    ));

  test("an injection point leads to its beans, after TypeScript's own answer", async () => {
    await leadsTo(SHOP_FILE, [
      ["mailer: |Mailer", "mail.ts:2 Mailer", "mail.ts:3 Smtp"],
      ["private mailer|:", "shop.ts:7 mailer", "mail.ts:3 Smtp"],
      ["clock!: |Clock", "mail.ts:5 Clock", "mail.ts:6 clock"],
      ["Provider<|Ledger>", "mail.ts:7 Ledger", "mail.ts:8 Book"],
      ["|Mailer[]", "mail.ts:2 Mailer", "mail.ts:3 Smtp", "mail.ts:4 Pigeon"],
      ["book: |Book", "mail.ts:8 Book"],
      ["this.|mailer", "shop.ts:7 mailer"],
    ]);
    await leadsTo(MAIN, [
      ["get<|Mailer>", "mail.ts:2 Mailer", "mail.ts:3 Smtp"],
      ["getAll<|Mailer>", "mail.ts:2 Mailer", "mail.ts:3 Smtp", "mail.ts:4 Pigeon"],
    ]);
    const { targets } = await editor.definitions(MAIN, "app.|get<");
    assert.match(targets.join(), /^api\.d\.ts:\d+ get,mail\.ts:3 Smtp$/);
  });

  test("a name in a pointcut leads to its declaration", async () => {
    await leadsTo(ASPECTS, [
      ["* S|hop.buy", "shop.ts:4 Shop"],
      ["Shop.|buy", "shop.ts:14 buy"],
      ["(Aud|ited)", "shop.ts:3 Audited"],
      ['"|Rules.', "aspects.ts:3 Rules"],
      ["Rules.a|udited", "aspects.ts:3 audited"],
      ["args(|item)", "aspects.ts:9 item"],
      ["u0053h|op", "shop.ts:4 Shop"],
      ["Mailer.|send", "mail.ts:2 send"],
      ["* s|e*", "mail.ts:3 send", "mail.ts:4 send"],
      ["bean(|pigeon", "mail.ts:4 Pigeon"],
      ["exec|ution"],
    ]);
    assert.is((await editor.definitions(ASPECTS, "Shop.|buy")).on, "buy");
    await edited(ASPECTS, "Smtp.send(..))", "Smtp.send(.", () => leadsTo(ASPECTS, [["* |Smtp"]]));
  });

  test("half-typed code leaves the errors as they were", () =>
    edited(SHOP_FILE, "book: Book", "book: Date", async () => {
      const before = await editor.problems(SHOP_FILE);
      assert.match(before.join(), /^\d+ book$/);
      for (const [name, old, typed] of [
        [MAIL, "class Book implements Ledger {", "class Book implements Ledg {"],
        [MAIL, "@Singleton export class Book", "@Single export class Book"],
        [MAIL, "export interface Clock", "/* export interface Clock"],
        [SHOP_FILE, "export const Audited =", "export const = const Audited ="],
      ])
        await edited(name, old, typed, async () => {
          assert.equal(await editor.problems(SHOP_FILE), before, typed);
          await editor.hover(SHOP_FILE, "|later");
        });
    }));

  test("an old unknown name does not hold the errors back", async () => {
    await editor.close(TILL);
    await editor.diagnostics(MAIN);
    project.write({ [TILL]: `${SHOP[TILL]}export let lost: Nowhere;\n` });
    await eventually(async () => assert.is((await editor.diagnostics(TILL)).length, 1));
    await editor.open(TILL);
    await edited(TILL, "Till {", "Till { constructor(day: Date) {}", async () =>
      assert.match((await editor.problems(TILL)).join(), /^\d+ day$/),
    );
  });

  test("a syntax error in a closed file is said", async () => {
    await editor.close(TILL);
    project.write({ [TILL]: "class {" });
    await eventually(async () => assert.match((await editor.problems(MAIL)).join(), /^770072 /));
    project.write({ [TILL]: SHOP[TILL] });
    await eventually(async () => assert.equal(await editor.problems(MAIL), []));
    await editor.open(TILL);
  });

  test("typing on in one body is planned once, unless it changes what the plan reads", async () => {
    const type = async (old, typed) => {
      await editor.replace(TILL, old, typed);
      return editor.problems(TILL);
    };
    await type(`import {`, `import { Shop } from "./shop.js"; import {`);
    const before = await plans();
    for (const digits of ["1", "12", "123"])
      assert.equal(await type(`sum = ${digits}`, `sum = ${digits}${digits.length + 1}`), []);
    assert.is(await plans(), before + 1);
    assert.match(
      (
        await type("return sum;", "new (Shop)(...[] as never as ConstructorParameters<typeof Shop>); return sum;")
      ).join(),
      /^\d+ new/,
    );
    await type(editor.textOf(TILL), SHOP[TILL]);
  });

  test("a fault is logged and said once, and TypeScript's answers stand", async () => {
    await editor.probe({ fault: "Out of thread" });
    await edited(MAIL, "now(): number }", "now(): string }", async () => {
      const before = await plans();
      const all = [];
      for (const name of Object.keys(SHOP)) all.push(...(await editor.diagnostics(name)));
      assert.equal(
        all.map(({ code }) => code),
        [2322, 770070],
      );
      assert.match(all[1].text, "Out of thread");
      assert.is((await editor.hover(SHOP_FILE, "|buy")).text, "Sells one.");
      await leadsTo(SHOP_FILE, [["mailer: |Mailer", "mail.ts:2 Mailer"]]);
      assert.is(await plans(), before + 1);
      await editor.probe({ fault: null });
    });
    assert.equal(await editor.problems(MAIL), []);
    assert.is(
      fs.readFileSync(editor.logFile, "utf8").match(/Heddle failed: TypeError: Out of thread\n\s+at /g).length,
      1,
    );
  });

  test("a link in a comment, where there is no token, keeps TypeScript's hover and is no fault", () =>
    edited(TILL, "export function", "/** As in {@link Till}. */ export function", async () => {
      assert.is((await editor.hover(TILL, "{@link |Till")).displayString, "class Till");
      for (const name of Object.keys(SHOP)) assert.equal(await editor.problems(name), []);
    }));

  test("old programs are let go", async () => {
    await editor.replace(TILL, "total = 1", "total = 2");
    await editor.request("completionInfo", { file: editor.pathOf(MAIN), line: 5, offset: 5 });
    const { plans: made, alive } = await editor.probe({ collect: true });
    assert.ok(made > 10);
    assert.is(alive, 0);
  });

  test("the options come from the tsconfig as it now is, and their errors show once in each open file", async () => {
    const configure = (plugin) =>
      project.write({ "tsconfig.json": projectFiles({}, settingsWith(plugin))["tsconfig.json"] });
    configure({ disable: ["Outer"], discovry: "all" });
    await eventually(async () => assert.equal(await editor.problems(MAIN), [`770001 ${SHOP[MAIN].split("\n")[0]}`]));
    const { text } = await editor.hover(SHOP_FILE, "|buy");
    assert.equal(text.match(/(?<=\[)(Inner|Outer)\.\w+/g), ["Inner.check", "Inner.done"]);
    configure({ name: undefined, discovry: "all" });
    await eventually(async () => assert.equal(await editor.problems(MAIN), []));
  });

  test("a referenced project is read as the build reads it", async () => {
    const kit = projectFiles({}, settingsWith({}, { composite: true }))["tsconfig.json"];
    const [own, made] = await start({
      "tsconfig.json": { ...projectFiles({}, settingsWith())["tsconfig.json"], references: [{ path: "kit" }] },
      "kit/tsconfig.json": kit,
      "kit/src/index.ts": `import { Aspect, Before, Singleton } from "heddle";
        export interface Store { read(): void }
        @Singleton export class Disk implements Store { read() {} }
        @Aspect export class Watch { @Before("execution(* run())") look() {} }`,
      [MAIN]: `import { Aspect, Before, createContainer, Singleton } from "heddle";
        import type { Store } from "../kit/src/index.js";
        @Singleton export class Job { constructor(store: Store) { store.read(); } run() {} }
        @Aspect export class Own { @Before("execution(* r*())") all() {} }
        createContainer();`,
    });
    await own.open(MAIN);
    assert.match((await own.problems(MAIN)).join(), /^770073 [^,]*,/);
    await succeed(made.tool("heddle/dist/transformer/hosts/cli/bin.js", "build", "-p", "kit"));
    assert.equal(await own.diagnostics(MAIN), []);
    assert.match((await own.hover(MAIN, "(|store")).text, /^Gets the bean \[Disk -> index\.d\.ts:\d+ Disk\]/);
    assert.match(
      (await own.hover(MAIN, "|run")).text,
      /1\. @Before \[Watch\.look -> index\.d\.ts:\d+ look\]\n2\. @Before \[Own/,
    );
    assert.is((await own.hover(MAIN, "store.|read")).text, "");
    assert.match(
      (await own.definitions(MAIN, "store: |Store")).targets.join(),
      /^index\.ts:2 Store,index\.d\.ts:\d+ Disk$/,
    );
  });

  test("a server outside the project finds the plugin by a probe location, and says if it is too old", async () => {
    const [own] = await start(SHOP, {
      server: path.join(repository, "node_modules", compiler),
      flags: ({ folder }) => ["--pluginProbeLocations", folder],
      env: { PROBE_VERSION: "5.8.3" },
    });
    await own.open(MAIN, SHOP_FILE);
    const all = [...(await own.diagnostics(MAIN)), ...(await own.diagnostics(SHOP_FILE))];
    assert.equal(
      all.map(({ code }) => code),
      [770071],
    );
    assert.match(all[0].text, "5.8.3");
    assert.is((await own.hover(SHOP_FILE, "|buy")).text, "Sells one.");
  });

  test.run();
}
