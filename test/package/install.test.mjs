import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repository, temporaryFolder } from "../support/files.mjs";
import { install, installedProject, projectIn } from "../support/installed.mjs";
import { execute, node, succeed } from "../support/process.mjs";
import { SHOP } from "../support/samples.mjs";

async function buildsAndRuns(project) {
  assert.is(await succeed(project.build()), "");
  assert.is(await succeed(project.run()), SHOP.stdout);
}

for (const mode of ["esm-standard", "cjs-legacy"]) {
  test(`${mode}: the packed package builds a program with tspc, and its types check`, async () => {
    await buildsAndRuns(
      await installedProject(SHOP.sources, { mode, compilerOptions: { skipLibCheck: mode === "cjs-legacy" } }),
    );
  });
}

test("import and require give one runtime", async () => {
  const script = `import("heddle").then((esm) => console.log(esm.createContainer === require("heddle").createContainer));`;
  const { folder } = await installedProject({ "same.cjs": script });
  assert.is(await succeed(node(["same.cjs"], { cwd: folder })), "true\n");
});

test("the package builds itself when it is installed from a git URL", async () => {
  // The working files, so that the test also holds before a commit and in a copy with no history.
  const origin = temporaryFolder();
  const isSource = (file) => !["node_modules", "dist", ".git"].includes(path.basename(file));
  fs.cpSync(repository, origin, { recursive: true, filter: (file) => file === repository || isSource(file) });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Copy"]]) {
    await succeed(execute("git", args, { cwd: origin }));
  }
  const workspace = temporaryFolder();
  await install(workspace, [`git+${pathToFileURL(origin)}`]);
  await buildsAndRuns(projectIn(workspace, SHOP.sources));
});

test.run();
