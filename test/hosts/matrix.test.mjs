// One build with the packed package for each supported combination of Node, ts-patch and TypeScript.
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { LEAN } from "../support/command.mjs";
import { repository } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { execute, succeed } from "../support/process.mjs";
import { TILL, words } from "./programs.mjs";

const COMPILERS = { 5.9: "typescript5", 6: "typescript" };
const PATCHERS = { 3: "ts-patch", 4: "ts-patch4" };

for (const node of ["20", "22", "24"]) {
  // ts-patch 4 needs Node 22 and TypeScript 6.
  const pairs = [["3", "5.9"], ["3", "6"], ...(node === "20" ? [] : [["4", "6"]])];
  const isRunning = process.versions.node.startsWith(`${node}.`);
  const packages = [...(isRunning ? [] : [`node@${node}`]), ...(node === "20" ? [] : ["ts-patch4@npm:ts-patch@4"])];

  for (const [patcher, compiler] of pairs) {
    test(`Node ${node}, ts-patch ${patcher}, TypeScript ${compiler}`, async () => {
      const { folder, modules } = await installedProject(TILL, { packages, compilerOptions: LEAN });
      const env = { TSP_COMPILER_TS_PATH: path.join(repository, "node_modules", COMPILERS[compiler]) };
      const binary = isRunning ? process.execPath : path.join(modules, ".bin/node");
      const run = (...args) => succeed(execute(binary, args, { cwd: folder, env }));

      assert.ok((await run("--version")).startsWith(`v${node}.`));
      const files = await run(path.join(modules, PATCHERS[patcher], "bin/tspc.js"), "--incremental", "--listFiles");
      assert.match(files, `/${COMPILERS[compiler]}/lib/lib.es5.d.ts`);
      assert.is(words(await run("dist/main.js")), "advice open shut");
    });
  }
}

test.run();
