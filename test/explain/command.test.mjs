// `heddle explain` and `heddle match` as real processes, on both compiler routes.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPILERS, runHeddle } from "../support/cli.mjs";
import { folderWith, leanProject } from "../support/command.mjs";
import { APP, PLUGIN } from "./app.mjs";

const BUY = `execution of Shop.buy  src/shop.ts:21
  in    Everywhere.wrap  @AroundInvoke  src/aspects.ts:26
          attached by the plugin option "defaultInterceptors"
  in    Listed.wrap  @AroundInvoke  src/aspects.ts:30
          attached by @Interceptors on the class
  in    Timing.time  @Around, order 1  src/aspects.ts:11
          matched within(Shop) && execution(* buy(..))
          through Rules.shop  src/aspects.ts:7
          through Rules.writes  src/aspects.ts:6
  in    Audit.text  @Before, order 2  src/aspects.ts:17
          matched execution(* Shop.*(..)) && args(string)
          only if the argument item is a string
  in    Guard.wrap  @AroundInvoke, order 5  src/aspects.ts:32
          attached by its binding @Safe
  in    Shop.own  @AroundInvoke  src/shop.ts:28
          attached by the class itself
  body  Shop.buy
  out   Shop.own  after proceed()
  out   Guard.wrap  after proceed()
  out   Audit.record  @After, order 2  src/aspects.ts:18
          matched @annotation(Audited)
  out   Timing.time  after proceed()
  out   Listed.wrap  after proceed()
  out   Everywhere.wrap  after proceed()
  Does not apply:
    Timing.count  src/aspects.ts:12
      its pointcut matches, but its parameter result is number, and the result is string
`;

const MISWIRED = `import { createContainer, Singleton } from "heddle";
interface Store {}
@Singleton class Disk implements Store {}
@Singleton class Tape implements Store {}
@Singleton class Shop { constructor(store: Store) {} }
await createContainer();
`;

const snapshots = [];

for (const [name, typescript] of COMPILERS) {
  const app = leanProject(APP, { typescript, plugin: PLUGIN });

  test(`${name}: a method is explained with paths from where the command runs, and nothing is written`, async () => {
    const args = ["explain", "Shop.buy", "--aspect", "Timing"];
    const { status, stdout, stderr } = await runHeddle(path.join(app, "src"), args);
    assert.equal([status, stderr], [0, ""]);
    assert.fixture(stdout, BUY.replaceAll("src/", ""));
    assert.not.ok(fs.existsSync(path.join(app, "dist")));
  });

  test(`${name}: the whole project's JSON`, async () => {
    const { status, stdout } = await runHeddle(app, ["explain", "--json"]);
    assert.is(status, 0);
    const { version, projects } = JSON.parse(stdout);
    assert.equal([version, projects.map(({ tsconfig }) => tsconfig)], [1, ["tsconfig.json"]]);
    assert.equal(
      projects[0].containers.map(({ id }) => id),
      ["src/main.ts", "src/main.ts#2"],
    );
    snapshots.push(stdout);
  });

  test(`${name}: match knows named pointcuts, global types and calls`, async () => {
    const pointcut = "(writes() && args(number)) || execution(Promise Smtp.*()) || call(* #stock())";
    const { status, stdout } = await runHeddle(app, ["match", pointcut]);
    assert.is(status, 0);
    assert.fixture(
      stdout,
      `execution of Smtp.send  src/parts.ts:6
execution of Shop.buy  src/shop.ts:21
  only if the argument item is a number
call of Shop.#stock in Shop.buy  src/shop.ts:22
execution of Shop.refund  src/shop.ts:25

4 join points.
`,
    );
  });

  test(`${name}: a project with a wiring error is explained`, async () => {
    const { status, stdout, stderr } = await runHeddle(leanProject(MISWIRED, { typescript }), ["explain", "Shop"]);
    assert.is(status, 2);
    assert.match(stderr, "src/main.ts(5,37): error TS770102");
    assert.match(stdout, "store: Store = Disk, Tape (these tie)");
  });

  test(`${name}: unknown names, broken source and no tsconfig are refused`, async () => {
    const broken = leanProject("export class Shop { buy( {} }", { typescript });
    const empty = folderWith({}, typescript);
    const cases = [
      [
        app,
        ["explain", "Shop.by"],
        "error: There is no class, member, function or bean named Shop.by. Did you mean Shop.buy?\n",
      ],
      [
        app,
        ["match", "within(Shp)"],
        "error: There is no type named Shp.\n  Did you mean Shop?\n  within(Shp)\n         ^^^\n",
      ],
      [app, ["match", "within(Shop) & x()"], `Write "&&".\n  within(Shop) & x()\n               ^\n`],
      [broken, ["explain", "Shop"], "src/main.ts(1,"],
      [broken, ["match", "within(Shop)"], "src/main.ts(1,"],
      [empty, ["explain", "Shop"], "tsconfig.json"],
      [empty, ["match", "within(Shop)"], "tsconfig.json"],
    ];
    for (const [folder, args, message] of cases) {
      const { status, stdout, stderr } = await runHeddle(folder, args);
      assert.equal([status, stdout], [1, ""], args.join(" "));
      assert.ok(stderr.includes(message), stderr);
      assert.not.match(stderr, /^\s+at /m);
    }
  });
}

test("both compilers print the same JSON", () => {
  assert.is(snapshots.length, 2);
  assert.fixture(snapshots[1], snapshots[0]);
});

test.run();
