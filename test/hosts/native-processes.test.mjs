// The hosts that outlive a build, and what becomes of the native compiler's process.
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Project } from "../../dist/transformer/hosts/project.js";
import { eventually, latestRound } from "../support/command.mjs";
import { writeFiles } from "../support/files.mjs";
import { BIN, nativeProject, printed } from "./native.mjs";
import { aspect, ERROR, TILL } from "./programs.mjs";

const onPosix = process.platform === "win32" ? test.skip : test;

/** The compilers' servers that are running, as pairs of a process and its parent. */
function servers() {
  const rows = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n");
  return rows.filter((row) => row.includes("tsc --api")).map((row) => row.trim().split(/\s+/, 2).map(Number));
}
const serversOf = (parent) => servers().flatMap(([pid, above]) => (above === parent ? [pid] : []));
const untilGone = (pid) => eventually(() => assert.not(servers().some(([one]) => one === pid)));

onPosix("--watch follows edits, outlives its compiler, and leaves none behind when it is killed", async () => {
  const folder = nativeProject(TILL);
  const child = spawn(process.execPath, [BIN, "build", "--watch"], { cwd: folder, timeout: 120_000 });
  const run = { output: "" };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (run.output += text));
  const after = async (files, pattern) => {
    run.output = "";
    writeFiles(folder, files);
    await eventually(() => assert.match(latestRound(run) ?? "", pattern, run.output));
  };
  try {
    await after({}, "Found 0 errors");
    assert.is(await printed(folder), "advice open shut");
    await after({ "src/trace.ts": aspect("Till.open(") }, ERROR);
    await after({ "src/trace.ts": aspect("Till.shut") }, "Found 0 errors");
    assert.is(await printed(folder), "open advice shut");
    await after({ "src/new/deep/wrong.ts": `export const n: number = "";` }, /TS2322[^]*Found 1 error\./);

    const [first] = serversOf(child.pid);
    process.kill(first, "SIGKILL");
    await untilGone(first);
    await after({ "src/new/deep/wrong.ts": "export {};", "src/trace.ts": aspect("Till.*") }, "Found 0 errors");
    assert.is(await printed(folder), "advice open advice shut");
    const [second] = serversOf(child.pid);
    assert.ok(second);
    child.kill("SIGKILL");
    await untilGone(second);
  } finally {
    child.kill();
  }
});

onPosix("a project gives its plan, places and woven text, follows the disk, and survives its compiler", async () => {
  const folder = nativeProject(TILL);
  const project = new Project({}, folder);
  const till = path.join(folder, "src/till.ts");
  const [planned] = project.planAll();
  assert.equal(planned.positionOf(till, planned.textOf(till).indexOf("shut")), { line: 3, column: 3 });
  assert.equal(planned.syntaxErrors(), []);
  assert.match(project.weave(till).code, "Trace");
  assert.equal(project.refresh(), []);
  assert.equal(project.inputs().folders, [path.join(folder, "src")]);

  const [server] = serversOf(process.pid);
  process.kill(server, "SIGKILL");
  await untilGone(server);
  assert.throws(() => planned.syntaxErrors(), /The process of TypeScript 7\S+ stopped/);
  assert.equal(project.refresh(), []);
  fs.rmSync(path.join(folder, "src/trace.ts"));
  writeFiles(folder, { "src/apart.ts": "const = 1;" });
  assert.equal([project.refresh(), project.weave(till)], [[till], undefined]);
  assert.match(project.planAll()[0].syntaxErrors()[0].text, /apart\.ts\(1,7\): error TS1/);
  writeFiles(folder, { "tsconfig.json": `{ "include": ["src"` });
  project.refresh();
  assert.throws(() => project.weave(till), /tsconfig\.json\(1,\d+\): error TS1005/);
  const [next] = serversOf(process.pid);
  project.close();
  await untilGone(next);
});

test.run();
