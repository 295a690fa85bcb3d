// A real process that has the packed package and no transaction manager.
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { startPostgres } from "../support/databases.mjs";
import { repository } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { node, succeed } from "../support/process.mjs";

const project = await installedProject({
  "src/main.ts": `
    import { createContainer, Singleton } from "heddle";
    import { Timeout, type TimerService } from "heddle/timers";
    import "heddle/timers/postgres";

    let onRing = () => {};
    @Singleton class Bell {
      constructor(readonly timers: TimerService) {}
      @Timeout async ring() {
        onRing();
        await new Promise((resolve) => setTimeout(resolve, 200));
        console.log("rang");
      }
    }
    async function main() {
      const app = await createContainer({ config: { timers: { postgres: { url: process.argv[2] } } } });
      await app.get(Bell).timers.createTimer(3_600_000);
      await Promise.all([new Promise<void>((resolve) => (onRing = resolve)), app.get(Bell).timers.createTimer(0)]);
      await app.close();
      console.log("closed");
    }
    main().catch((error) => console.log(error.message));
    // Fires only if something else holds the process.
    const watch = setInterval(() => process.uptime() > 60 && process.exit(1), 1000);
    watch.unref();`,
});
await succeed(project.build());
const { url, stop } = await startPostgres();
test.after(stop);

const withBoss = { NODE_PATH: path.join(repository, "node_modules") };
const run = (address, env) => succeed(node(["dist/main.js", address], { cwd: project.folder, env }));

test("close waits for the callback, and the process ends with a timer pending", async () => {
  assert.is(await run(url, withBoss), "rang\nclosed\n");
});

test("a database that is not there is named, and the process ends", async () => {
  assert.match(await run(`${url}_x`, withBoss), /Timers cannot use the schema.*"postgres_x" does not exist/);
});

test("without pg-boss, the message says what to install", async () => {
  assert.match(await run(url, { NODE_PATH: "" }), /needs pg-boss\. Run: npm install pg-boss/);
});

test.run();
