// Runs each test/**/*.test.mjs in a process of its own, and ends with the line "N passed, N failed".
//
//   npm test -- pointcut container     only suites whose path holds one of these words
//   npm test -- fixtures --case order  only fixtures whose name holds this word
//   npm test -- fixtures --update      rewrite the woven snapshots
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { repository } from "./support/files.mjs";
import { node } from "./support/process.mjs";

const AT_ONCE = 2;
const SUITE_TIMEOUT = 15 * 60_000;

const { values, positionals: words } = readArguments();
const suites = fs
  .readdirSync(path.join(repository, "test"), { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((name) => !name.includes("/node_modules/"))
  .filter((name) => name.endsWith(".test.mjs") && (words.length === 0 || words.some((word) => name.includes(word))))
  .toSorted();
if (suites.length === 0) refuse(`No suite has ${words.join(" or ")} in its path.`);

const shared = fs.mkdtempSync(path.join(os.tmpdir(), "heddle-run-"));
const env = { HEDDLE_TEST_RUN: shared, HEDDLE_CASE: values.case, HEDDLE_UPDATE: values.update ? "1" : undefined };
const total = { passed: 0, failed: 0 };

await Promise.all(
  Array.from({ length: AT_ONCE }, async () => {
    while (suites.length > 0) await runSuite(suites.shift());
  }),
);
fs.rmSync(shared, { recursive: true, force: true });
console.log(`\n${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;

async function runSuite(name) {
  const start = performance.now();
  const { ok, output } = await node([name], { cwd: repository, env, timeout: SUITE_TIMEOUT });
  const summary = /^ {2}Total: +(\d+)\n {2}Passed: +(\d+)$/m.exec(stripVTControlCharacters(output));
  const passed = Number(summary?.[2] ?? 0);
  // A suite that crashed, or never called test.run(), has no failure of its own to count.
  const failed = Number(summary?.[1] ?? 0) - passed || (ok && passed > 0 ? 0 : 1);
  total.passed += passed;
  total.failed += failed;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${failed ? "FAIL" : "ok  "} ${name} (${passed} of ${passed + failed}, ${seconds} s)`);
  for (const note of output.match(/^Skipped: .*/gm) ?? []) console.log(`     ${note}`);
  if (failed) console.log(output || "The suite ran no test.");
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: { case: { type: "string" }, update: { type: "boolean" } } });
  } catch (error) {
    return refuse(error.message);
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}
