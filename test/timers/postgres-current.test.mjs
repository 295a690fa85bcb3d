// The contract again, with the current major of pg-boss, which needs Node 22.
import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repository, temporaryFolder, writeFiles } from "../support/files.mjs";
import { install } from "../support/installed.mjs";

const REDIRECT = `
const Module = require("node:module");
const [file, resolve] = [require.resolve("pg-boss"), Module._resolveFilename];
Module._resolveFilename = (name, ...rest) => (name === "pg-boss" ? file : resolve.call(Module, name, ...rest));
process.on("exit", () => file in require.cache && console.log("Loaded " + file));`;

test("the contract holds on pg-boss 12 and Node 22", async () => {
  const folder = temporaryFolder();
  const { platform, arch } = process;
  // The package `node` would fetch this one in an install script, which npm may be set to skip.
  const binary = `node-${platform === "win32" ? "win" : platform === "darwin" && arch === "arm64" ? "bin-darwin" : platform}-${arch}`;
  await install(folder, ["pg-boss@12", "@opentelemetry/api@1", `${binary}@22`]);
  writeFiles(folder, { "redirect.cjs": REDIRECT });
  const { stdout } = await promisify(execFile)(
    path.join(folder, "node_modules", binary, "bin/node"),
    ["--require", path.join(folder, "redirect.cjs"), "test/timers/postgres.test.mjs", "postgres"],
    { cwd: repository },
  ).catch((error) => assert.unreachable(`${error.message}\n${error.stdout.replace("Total:", "Cases:")}`));
  assert.match(stdout, /Loaded .*pg-boss\/dist\/index\.js/);
  assert.match(stdout, /Passed: +[1-9]/);
});

test.run();
