// Vitest as a process. The tests lie outside the tsconfig's `include`, as they often do.
import { spawn } from "node:child_process";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app, aspectOn, configFile, DOOR_ADVISED, LAMP_ADVISED } from "./app.mjs";
import { until } from "./until.mjs";

const VITEST = "vitest/vitest.mjs";
const FLAGS = ["--pool=threads", "--maxWorkers=1", "--no-color"];
const testOf = (imports, body) =>
  `import { expect, test } from "vitest";\n${imports}\ntest("it", async () => { ${body} });\n`;
const HOUSE_TEST = testOf(`import { enter } from "../src/house.js";`, `console.log("saw " + await enter());`);

test("a test's own beans and aspects work, and the watcher runs again when only an aspect changes", async () => {
  const project = await app({
    ...configFile("vite.config.mjs"),
    "test/house.test.ts": HOUSE_TEST,
    "test/spy.test.ts": testOf(
      `import { createContainer, Singleton } from "heddle";
import { Door } from "../src/door.js";
import { House } from "../src/house.js";
import type { Key } from "../src/key.js";
${aspectOn("Door.jam").replace("export class Trace", "class Spy")}
@Singleton class Fake implements Key { turn() { return "faked"; } }`,
      `const seen = ((globalThis as any).seen = []);
const app = await createContainer({ beans: [House, Fake, Spy] });
expect(app.get(House).key.turn()).toBe("faked");
await app.close();
expect(() => new Door().jam()).toThrow("jammed");
expect(seen).toEqual(["before jam"]);`,
    ),
  });
  const vitest = spawn(process.execPath, [path.join(project.modules, VITEST), "--watch", ...FLAGS], {
    cwd: project.folder,
  });
  let output = "";
  for (const stream of [vitest.stdout, vitest.stderr]) stream.on("data", (data) => (output += data));
  try {
    await until(() => output, /for file changes/);
    assert.match(output, "2 passed (2)");
    assert.match(output, `saw ${DOOR_ADVISED}`);
    project.write({ "src/trace.ts": aspectOn("Lamp.light") });
    await until(() => output, `saw ${LAMP_ADVISED}`);
  } finally {
    vitest.kill();
  }
});

test("without the plugin, the first marker says how to set the build up, also with aspects only", async () => {
  const project = await app({
    "test/house.test.ts": HOUSE_TEST,
    "test/aspect.test.ts": testOf(`import "../src/trace.js";`, ""),
  });
  const { ok, output } = await project.tool(VITEST, "run", ...FLAGS);
  assert.not.ok(ok);
  for (const marker of ["Singleton", "Before"])
    assert.match(output, new RegExp(`${marker} ran, so this code was compiled without Heddle.*heddle/vite`));
});

test.run();
