import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, mustBuild, typescript as ts } from "../support/build.mjs";
import { node, succeed } from "../support/process.mjs";
import { MODES } from "../support/project.mjs";
import { passThroughAspect, SHOP } from "../support/samples.mjs";

const pick = (outputs, pattern) => Object.entries(outputs).filter(([name]) => pattern.test(name));

for (const mode of Object.keys(MODES)) {
  test(`${mode}: declarations, and files that nothing touches, are as without the plugin`, () => {
    const compilerOptions = { declaration: true, declarationMap: true, sourceMap: true };
    const [woven, plain] = [{}, false].map(
      (plugin) => mustBuild(SHOP.sources, { mode, compilerOptions, plugin }).outputs,
    );
    const same = /\.d\.ts|plain\.js/;
    assert.is(pick(plain, same).length, 10);
    assert.equal(pick(woven, same), pick(plain, same));
    assert.is.not(woven["dist/shop/till.js"], plain["dist/shop/till.js"]);
  });

  test(`${mode}: markers are erased, and comments kept`, () => {
    const { outputs } = mustBuild(SHOP.sources, { mode });
    assert.not.match(Object.values(outputs).join(), /__decorate|__esDecorate|reflect-metadata|execution\(\*/);
    assert.is(outputs["dist/shop/till.js"].split("/** Adds up. */").length, 2);
  });
}

for (const target of ["es2016", "es2017", "es2020", "es2021", "es2022", "esnext"]) {
  test(`the output runs at target ${target}`, async () => {
    assert.is(await succeed(mustBuild(SHOP.sources, { compilerOptions: { target } }).run()), SHOP.stdout);
  });
}

for (const compilerOptions of [
  { verbatimModuleSyntax: true },
  { isolatedModules: true },
  { removeComments: true },
  { noUnusedLocals: true, noUnusedParameters: true },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "preserve" },
  { rootDir: "src/", outDir: "./dist/../dist" },
]) {
  test(`the output runs with ${JSON.stringify(compilerOptions)}`, async () => {
    assert.is(await succeed(mustBuild(SHOP.sources, { compilerOptions }).run()), SHOP.stdout);
  });
}

test("the output does not depend on where the project is, on Windows either", () => {
  const settings = { compilerOptions: { sourceMap: true } };
  const [posix, ...others] = ["/app", "/home/some one/test/é", "C:/Users/Me/app"].map(
    (root) => mustBuild(SHOP.sources, { ...settings, root }).outputs,
  );
  for (const outputs of others) assert.equal(outputs, posix);
});

test("dist runs after it is moved, without the sources", async () => {
  const cwd = mustBuild(SHOP.sources).write();
  fs.mkdirSync(path.join(cwd, "deep/down"), { recursive: true });
  fs.renameSync(path.join(cwd, "dist"), path.join(cwd, "deep/down/app"));
  fs.rmSync(path.join(cwd, "src"), { recursive: true });
  assert.is(await succeed(node(["deep/down/app/main.js"], { cwd })), SHOP.stdout);
});

for (const mode of ["esm-standard", "cjs-legacy"]) {
  test(`${mode}: a minified bundle is still advised, and signatures keep the source's names`, async () => {
    const cwd = mustBuild(SHOP.sources, { mode }).write();
    const outfile = path.join(cwd, "bundle.cjs");
    buildSync({ entryPoints: [path.join(cwd, "dist/main.js")], outfile, bundle: true, minify: true, platform: "node" });
    assert.not.match(fs.readFileSync(outfile, "utf8"), "class Till");
    assert.is(await succeed(node([outfile])), SHOP.stdout);
  });
}

for (const stage of ["before", "after"]) {
  test(`another ${stage} transformer reaches woven bodies and the advice that runs`, async () => {
    const replace = (context) => (file) => {
      const visit = (child) =>
        ts.isStringLiteral(child) && child.text === "VERSION"
          ? context.factory.createStringLiteral("1.2")
          : ts.visitEachChild(child, visit, context);
      return visit(file);
    };
    const source = `
      import { Around, Aspect, type ProceedingJoinPoint } from "heddle";
      @Aspect class Stamp { @Around("within(App)") stamp(jp: ProceedingJoinPoint) { return ["VERSION", jp.proceed()].join(); } }
      class App { version(): string { return "VERSION"; } }
      console.log(new App().version());`;
    assert.is(await succeed(mustBuild(source, { transformers: { [stage]: [replace] } }).run()), "1.2,1.2\n");
  });
}

test("a file with no import or export can be advised", async () => {
  const sources = {
    "src/main.ts": `class Script { run() { console.log("ran"); } }\nnew Script().run();`,
    "src/trace.ts": `import { Aspect, Before } from "heddle";
      @Aspect export class Trace { @Before("within(Script)") trace() { console.log("advised"); } }`,
  };
  const compilerOptions = { module: "commonjs", moduleDetection: "legacy" };
  assert.is(await succeed(mustBuild(sources, { mode: "cjs-standard", compilerOptions }).run()), "advised\nran\n");
});

test("a user's own decorator with a marker's name is left alone", async () => {
  const built = build(`
    const Before = (text: string) => (..._: unknown[]) => console.log(text);
    export class Suite { @Before("not a pointcut") setUp() {} }`);
  assert.is(built.report + (await succeed(built.run())), "not a pointcut\n");
});

test("a file that the compiler does not check is woven all the same", async () => {
  const sources = {
    "src/pass.ts": passThroughAspect("within(Loose) || execution(Loose.new(..))", ["around"]),
    "src/main.ts": `// @ts-nocheck
      import { ran } from "./pass.js";
      class Loose { constructor(public size) {} static make = () => new Loose(3); }
      console.log(Loose.make().size, ran);`,
  };
  assert.is(await succeed(mustBuild(sources).run()), "3 2\n");
});

test("a project with syntax errors gets the compiler's messages, not a crash", () => {
  for (const [name, text] of Object.entries(SHOP.sources)) {
    for (let end = 40; end < text.length - 3; end += 37) {
      const sources = { ...SHOP.sources, [name]: `${text.slice(0, end)}\n)` };
      assert.ok(
        build(sources).errors.some(({ code }) => code < 770_000),
        `${name} cut at ${end}`,
      );
    }
  }
});

test.run();
