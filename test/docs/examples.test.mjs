import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sqliteFile } from "../support/databases.mjs";
import { repository } from "../support/files.mjs";
import { node, succeed } from "../support/process.mjs";

// What `npm start` ends with. Its first steps would rebuild dist/ under the other suites.
const example = (...args) => succeed(node(["scripts/example.mjs", ...args], { cwd: repository }));

test("the shop retries a payment, and closes its gateway", async () => {
  assert.equal((await example("shop")).split("\n"), [
    "gateway connected",
    "charge failed on attempt 1 of 3: Error: timed out",
    "charged customer-7 2100 cents",
    "receipt R-2",
    "gateway disconnected",
    "",
  ]);
});

test("the HTTP service builds, and passes its unit test", async () => {
  assert.match(await example("http-service", "dist/notes.test.js"), /\bpass 1\n.*\bfail 0\n/);
});

test("the HTTP service keeps interleaved requests apart, rolls back a refused note, and stops on SIGTERM", async () => {
  const server = spawn(process.execPath, ["dist/main.js"], {
    cwd: path.join(repository, "examples/http-service"),
    env: { ...process.env, PORT: "0", STORE_DELAY: "20", STORE_QUOTA: "10", SQLITE_FILE: sqliteFile() },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 60_000,
  });
  const closed = once(server, "close");
  const lines = [];
  const reader = createInterface(server.stdout).on("line", (line) => lines.push(line));
  const users = Array.from({ length: 20 }, (_, index) => `u${index}`);
  try {
    await Promise.race([once(reader, "line"), closed]);
    const [address] = /http:\/\/127\.0\.0\.1:\d+$/.exec(lines.shift()) ?? assert.unreachable("It did not listen");
    const post = (user, body) =>
      fetch(`${address}/${user}/notes`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
    const answers = await Promise.all(users.map(async (user) => (await post(user, { text: `by-${user}` })).json()));
    assert.equal(
      answers,
      users.map((user) => ({ user, notes: [`by-${user}`] })),
    );
    assert.is((await post("u0", {})).status, 400);
    assert.is((await post("u0", { text: "over the quota" })).status, 409);
    assert.equal((await (await post("u0", { text: "fits" })).json()).notes, ["by-u0", "fits"]);
  } finally {
    server.kill("SIGTERM");
    await closed;
  }
  assert.is(lines.pop(), "stopped");
  const logs = users.map((user) => JSON.stringify({ user, steps: [`append ${user} by-${user}`, `add by-${user}`] }));
  logs.push(JSON.stringify({ user: "u0", steps: ["append u0 fits", "add fits"] }));
  assert.equal(lines.toSorted(), logs.toSorted());
});

test.run();
