// Watch modes, where a file's weaving changes while its text does not.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createServer } from "vite";
import { app, aspectOn, DOOR_ADVISED, LAMP_ADVISED, MISSING_BEAN } from "./app.mjs";
import { BUNDLE, BUNDLERS, pluginOf } from "./tools.mjs";
import { until } from "./until.mjs";

/** `look` gives what the program prints now, or the build's errors. */
async function editWhileWatching(project, look) {
  const at = (name) => path.join(project.folder, name);
  const brass = fs.readFileSync(at("src/brass.ts"), "utf8");
  const steps = [
    [() => project.write({ "src/trace.ts": aspectOn("Lamp.light") }), LAMP_ADVISED],
    [() => fs.rmSync(at("src/trace.ts")), "turned, opened, lit"],
    [() => project.write({ "src/new/trace.ts": aspectOn("Door.open") }), DOOR_ADVISED],
    [() => fs.rmSync(at("src/brass.ts")), MISSING_BEAN],
    [() => project.write({ "src/steel.ts": brass.replace("turned", "spun") }), "spun, before open"],
  ];
  await until(look, DOOR_ADVISED);
  for (const [edit, expected] of steps) {
    // A watcher gives no sign when it has started on a new path.
    await sleep(300);
    edit();
    await until(look, expected);
  }
}

for (const [name, { watch }] of Object.entries(BUNDLERS)) {
  test(`${name} --watch follows aspects and beans that are edited, removed and added`, async () => {
    const project = await app();
    let latest = () => "no build yet";
    const stop = await watch(project, ({ errors }) => {
      let run;
      latest = () => errors || (run ??= project.run(BUNDLE).then(({ output }) => output));
    });
    await editWhileWatching(project, () => latest()).finally(stop);
  });
}

test("Vite's dev server follows them too, and reloads the page once an error is mended", async () => {
  const project = await app();
  const server = await createServer({
    root: project.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [pluginOf(project, "vite")],
    server: { middlewareMode: true, ws: false },
  });
  const sent = [];
  server.ws.send = ({ type }) => sent.push(type);
  const look = async () => {
    // Each run starts, like a page, with no aspect loaded.
    globalThis[Symbol.for("heddle.state.1")]?.aspects.clear();
    // Vite also keeps the error of a load that was under way when its module was replaced.
    for (const module of server.environments.ssr.moduleGraph.idToModuleMap.values())
      module.ssrModule = module.ssrError = null;
    return (await server.ssrLoadModule("/src/house.ts")).enter();
  };
  try {
    await editWhileWatching(project, look);
    await until(() => sent, "full-reload");
    const { code } = await server.transformRequest("/src/door.ts");
    assert.match(code, /from "[^"]*\/heddle\/dist\/esm\/woven\.js/, "heddle/woven must not go through the optimiser");
  } finally {
    await server.close();
  }
});

test.run();
