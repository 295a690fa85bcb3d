// `heddle report` as a real process.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPILERS, runHeddle } from "../support/cli.mjs";
import { folderWith, LEAN, leanProject } from "../support/command.mjs";
import { readFiles, repository } from "../support/files.mjs";
import { projectFiles } from "../support/project.mjs";
import { reportOn, SHOP } from "./projects.mjs";

async function refuses(folder, args, message) {
  const { status, stderr, stdout } = await runHeddle(folder, ["report", ...args]);
  assert.equal({ status, stdout }, { status: 1, stdout: "" });
  assert.match(stderr, message);
  assert.not.match(stderr, /^\s+at /m);
}

const stepsOf = ({ joinPoints, advice, holders }, key) =>
  joinPoints
    .find((one) => one.key === key)
    .steps.map((step) => `${holders[advice[step.advice].holder].label}.${advice[step.advice].method}`);

const shops = [];

for (const [name, typescript] of COMPILERS) {
  test(`${name}: writes the plan, the source and the woven code, and builds nothing`, async () => {
    const folder = leanProject(SHOP, { typescript });
    const { stdout, stderr, data, html } = await reportOn(folder);
    assert.equal({ stdout, stderr }, { stdout: "Wrote report.html\n", stderr: "" });
    assert.equal(stepsOf(data, "SignUp.register"), ["Counting.count", "Timing.time", "Audit.done"]);
    assert.equal(stepsOf(data, "SignUp.new"), ["Counting.made"]);
    assert.equal(Object.fromEntries(data.files.map((file) => [file.name, file.source])), SHOP);
    assert.match(data.files.find((file) => file.name === "src/sign-up.ts").woven, "heddle/woven");
    assert.not.ok(fs.existsSync(path.join(folder, "dist")));
    for (const machinePath of [path.dirname(folder), repository]) assert.not.ok(html.includes(machinePath));
    shops.push({ ...data, project: "" });
  });

  test(`${name}: a wrong program gets a page with its errors, and exit code 2`, async () => {
    const { stderr, data } = await reportOn(
      leanProject({ ...SHOP, "src/mail.ts": SHOP["src/mail.ts"].replace("@Primary ", "") }, { typescript }),
      2,
    );
    const [{ severity, code, place }] = data.problems;
    assert.equal({ severity, place }, { severity: "error", place: { file: "src/sign-up.ts", line: 8 } });
    assert.match(stderr, `error TS${code}`);
  });

  test(`${name}: no tsconfig, or a syntax error, writes no page`, async () => {
    const cases = [
      [folderWith({}, typescript), "There is no tsconfig.json"],
      [leanProject("class {{", { typescript }), /src\/main\.ts\(1,\d+\): error TS1/],
    ];
    for (const [folder, message] of cases) {
      await refuses(folder, ["--out", "report.html"], message);
      assert.not.ok(fs.existsSync(path.join(folder, "report.html")));
    }
  });
}

test("the page is the same on each compiler and in each folder", () => {
  assert.is(shops.length, COMPILERS.length);
  assert.equal(shops[0], shops[1]);
});

test("join points that look alike stay apart", async () => {
  const main = `import { Aspect, Before } from "heddle";
    export class Till { static add() {} add() {} twice() { this.add(); this.add(); } }
    @Aspect export class Spy { @Before("execution(* Till.add()) || call(* Till.add())") see() {} }`;
  const { data } = await reportOn(leanProject(main));
  assert.equal(
    data.joinPoints.map(({ key }) => key),
    ["Till.add (static)", "Till.add", "call Till.add in Till.twice", "call Till.add in Till.twice#2"],
  );
});

test("unmarked classes that tie are named, although no container holds them", async () => {
  const main = `import { createContainer, Singleton } from "heddle";
    export interface Mailer { send(): void }
    export class Smtp implements Mailer { send() {} }
    export class Pigeon implements Mailer { send() {} }
    @Singleton export class Shop { constructor(readonly mailer: Mailer) {} }
    createContainer();`;
  const { data } = await reportOn(leanProject(main, { plugin: { discovery: "all" } }), 2);
  const [{ beans, reason }] = data.containers[0].beans.find(({ key }) => key === "Shop").needs;
  assert.equal({ beans, reason }, { beans: [], reason: "these tie: Smtp, Pigeon" });
});

test("a bad --out is refused, and nothing is lost", async () => {
  const folder = leanProject({ "src/main.ts": "export {};", "src/empty.ts": "", "index.html": "<!doctype html>" });
  fs.symlinkSync("src/main.ts", path.join(folder, "link.html"));
  const before = readFiles(path.join(folder, "src"));
  await refuses(folder, [], "Name the page to write");
  await refuses(folder, ["--out"], "--out needs a value");
  await refuses(folder, ["--out", "src"], "--out names the folder src.");
  await refuses(folder, ["--out", "absent/report.html"], "in absent, but there is no such folder");
  await refuses(folder, ["--out", `${"long".repeat(80)}.html`], "Cannot write");
  for (const name of ["src/main.ts", "src/empty.ts", "link.html", "tsconfig.json", "index.html"])
    await refuses(folder, ["--out", name], `--out names ${name}, which exists and is not a report.`);
  assert.equal(readFiles(path.join(folder, "src")), before);
});

test("a solution's projects share one page, which replaces the last and names libraries without paths", async () => {
  const project = (name, main) =>
    Object.entries(projectFiles(main, { compilerOptions: { ...LEAN, composite: true } })).map(([file, text]) => [
      `${name}/${file}`,
      text,
    ]);
  const main = `import { createContainer, Singleton } from "heddle";
    import { Retry } from "heddle/resilience";
    @Singleton export class Job { @Retry() async run() {} }
    export const app = createContainer();`;
  const solution = { files: [], references: [{ path: "a" }, { path: "b" }] };
  const folder = folderWith(
    Object.fromEntries([["tsconfig.json", solution], ...project("a", main), ...project("b", main)]),
  );
  const { data, html } = await reportOn(folder);
  assert.equal(
    data.containers.map(({ key }) => key),
    ["a/src/main.ts", "b/src/main.ts"],
  );
  assert.equal(
    data.joinPoints.map(({ key, place }) => `${key} ${place.file}`),
    ["Job.run a/src/main.ts", "Job.run#2 b/src/main.ts"],
  );
  assert.equal([...new Set(data.holders.map(({ place }) => JSON.stringify(place)))], ['{"file":"heddle"}']);
  assert.not.ok(html.includes(repository));
  fs.appendFileSync(path.join(folder, "report.html"), "stale");
  assert.ok((await reportOn(folder)).html === html);
});

test.run();
