// Colour, progress and pipes, on a real pseudo-terminal and in a real shell.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { commandLine, COMPILERS, hasTerminals, inShell, onTerminal, PLAIN, runHeddle } from "../support/cli.mjs";
import { eventually, leanProject } from "../support/command.mjs";
import { readFiles, temporaryFolder, writeFiles } from "../support/files.mjs";

const bean = (body) => `import { Singleton } from "heddle";\n@Singleton\nexport class Shop { ${body} }\n`;
const ODD = bean('sign = "\x1B[31m\x1B]0;title\x07\x9B\u202E";');
const ESCAPE = "\x1B";
const FRAME = String.raw`\r[-\\|/] \w+ \(\d+ s\)${ESCAPE}\[K`;
/** A stretch of progress that ends with its line erased. */
const SHOWN = new RegExp(String.raw`(${FRAME})+\r${ESCAPE}\[K`, "g");

/** Makes the main thread stand still while it plans, as it does in a large project. */
function slowly() {
  const folder = temporaryFolder();
  const script = `const Module = require("node:module");
    const load = Module.prototype.require;
    Module.prototype.require = function (name) {
      const loaded = load.call(this, name);
      if (name !== "./advice/sites.js") return loaded;
      const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
      return { ...loaded, findSites: (...args) => (stall(), loaded.findSites(...args)) };
    };`;
  writeFiles(folder, { "slow.cjs": script });
  return { NODE_OPTIONS: `--require ${JSON.stringify(path.join(folder, "slow.cjs"))}` };
}

test("output larger than a pipe holds arrives whole, and a reader may leave early", async () => {
  const classes = Array.from({ length: 300 }, (_, index) => `@Singleton class C${index} {} // ${"-".repeat(500)}\n`);
  const folder = leanProject(`${bean("")}${classes.join("")}`, { typescript: "typescript7" });
  const [late, early] = await Promise.all([
    inShell(folder, `${commandLine(["diff"])} | { read -r first; sleep 0.3; cat; }`),
    inShell(folder, `{ ${commandLine(["diff"])}; echo "status $?" >&2; } | head -n 1`),
  ]);
  assert.ok(late.stdout.length > 1 << 18);
  assert.match(late.stdout, /\n\+class C299 \{\} \/\/ -{500}\n/);
  assert.equal([early.stdout, early.stderr], ["--- a/src/main.ts\n", "status 0\n"]);
});

test("FORCE_COLOR colours a pipe", async () => {
  const runs = ["1", "0", ""].map((value) => runHeddle(".", ["diff", "--help"], { FORCE_COLOR: value }));
  assert.equal(
    (await Promise.all(runs)).map(({ stdout }) => stdout.includes(ESCAPE)),
    [true, false, false],
  );
});

test("heddle build loads no other command", async () => {
  const folder = leanProject(bean(""), { typescript: "typescript7" });
  writeFiles(folder, { "list.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));' });
  const { stdout } = await runHeddle(folder, ["build"], { NODE_OPTIONS: "--require ./list.cjs" });
  assert.match(stdout, /cli.build\.js/);
  assert.not.match(stdout, /cli.(diff|graph|init|inspect)\b|node_modules.diff/);
});

function testOnTerminals() {
  test("a terminal gets colour, unless it asks for none, and no control character of the source", async () => {
    const folder = leanProject(ODD, { typescript: "typescript7" });
    const runs = [{}, { NO_COLOR: "1" }, { TERM: "dumb" }].map((env) => onTerminal(folder, commandLine(["diff"]), env));
    const [coloured, ...plain] = (await Promise.all(runs)).map(({ stdout }) => stdout.replaceAll(SHOWN, ""));
    assert.match(coloured, "\x1B[31m-@Singleton\x1B[39m\r\n");
    for (const screen of plain) assert.not.match(screen, ESCAPE);
    for (const screen of [coloured, ...plain])
      assert.match(screen, String.raw`"\u001b[31m\u001b]0;title\u0007\u009b\u202e"`);
  });

  for (const [compiler, typescript] of COMPILERS) {
    test(`${compiler}: slow work shows progress, which is gone before anything is printed`, async () => {
      const folder = leanProject(ODD.replace("sign", "sign: number"), { typescript });
      const [build, diff, silent] = await Promise.all([
        onTerminal(folder, commandLine(["build"]), slowly()),
        onTerminal(folder, `mkdir -p out; ${commandLine(["diff"])} >out/diff`, slowly()),
        onTerminal(folder, `mkdir -p out; ${commandLine(["diff"])} 2>out/errors`, slowly()),
      ]);
      assert.is(build.status, 2);
      assert.match(build.stdout, / Building \(\d+ s\)/);
      const diagnostics = build.stdout.replaceAll(SHOWN, "");
      assert.match(diagnostics, /TS2322[^]*\\u001b\]0;title[^]*Found 1 error/);
      assert.not.match(diagnostics, /Building/);
      assert.match(diff.stdout, / Planning /);
      assert.is(diff.stdout.replaceAll(SHOWN, ""), "");
      const written = readFiles(path.join(folder, "out"));
      assert.match(written.diff, /^--- a\/src\/main\.ts\n/);
      assert.is(written.errors, "");
      assert.not.match(silent.stdout, /Planning/);
    });

    test(`${compiler}: a watcher shows progress during a round, and none while it waits`, async () => {
      const options = { cwd: leanProject(bean(""), { typescript }), env: { ...process.env, ...PLAIN, ...slowly() } };
      const child = spawn("script", ["-qec", commandLine(["build", "--watch"]), "/dev/null"], options);
      let screen = "";
      child.stdout.on("data", (text) => (screen += text));
      try {
        await eventually(() => assert.match(screen, "Watching for file changes"));
        await new Promise((resolve) => setTimeout(resolve, 1400));
        const [round, waiting] = screen.split("Watching for file changes");
        assert.match(round, SHOWN);
        assert.not.match(waiting, /Building/);
      } finally {
        child.stdin.write("\x03");
        await once(child, "exit");
      }
    });
  }
}

if (hasTerminals) testOnTerminals();
else console.log("Skipped: colour and progress on a terminal. They need the script command of util-linux.");

test.run();
