// Builds and runs every code sample of the README and the manual.
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, typescript } from "../support/build.mjs";
import { runHeddle } from "../support/cli.mjs";
import { folderWith } from "../support/command.mjs";
import { linkPackage, repository } from "../support/files.mjs";
import { projectFiles } from "../support/project.mjs";
import { readSamples, shows } from "./samples.mjs";
import { manual, read } from "./pages.mjs";

for (const page of ["README.md", ...manual].filter((name) => name.includes(process.env.HEDDLE_CASE ?? ""))) {
  const { samples, excerpts } = readSamples(read(page));
  for (const sample of samples) test(`${page}:${sample.line}`, () => check(sample));
  for (const { line, path: source, text } of excerpts) test(`${page}:${line}`, () => assertHolds(read(source), text));
}

async function check({ files, output, diagnostics = "", woven, commands }) {
  const { "tsconfig.json": tsconfig = "{}", ...sources } = files;
  const { config, error } = typescript.parseConfigFileTextToJson("tsconfig.json", tsconfig);
  assert.not(error, "The sample's tsconfig.json does not parse");
  if (commands.length > 0) await checkCommands(sources, config.compilerOptions, commands);
  const built = build(sources, { compilerOptions: config.compilerOptions });
  // A command prints the errors itself, so its page need not show them twice.
  if (diagnostics || !commands.some(({ printed }) => / TS\d+: /.test(printed)))
    assert.fixture(built.report.replaceAll(/^ {2}> .*\n/gm, ""), diagnostics, "The diagnostics differ");
  for (const { path: name, text } of woven) assertHolds(built.outputs[name] ?? "", text);
  if ((built.errors.length > 0 || commands.length > 0) && output === undefined) return;
  const ran = await built.run();
  assert.ok(ran.ok, ran.output);
  assert.fixture(ran.output, output ?? "", "The output differs");
}

async function checkCommands(sources, compilerOptions, commands) {
  const folder = folderWith(projectFiles(sources, { compilerOptions }));
  linkPackage(folder, "@types", path.join(repository, "node_modules/@types"));
  for (const { args, printed } of commands) {
    const { stdout, stderr } = await runHeddle(folder, args);
    if (!shows(printed, stderr + stdout))
      assert.fixture(stderr + stdout, printed, `heddle ${args[0]} prints otherwise`);
  }
}

/** A page indents an excerpt in its own way, so spacing does not count. */
function assertHolds(whole, excerpt) {
  const squeeze = (code) => code.replaceAll(/\s+/g, "");
  assert.ok(squeeze(whole).includes(squeeze(excerpt)), `The page shows:\n${excerpt}\nwhich is not part of:\n${whole}`);
}

const block = (info, text = "") => `\`\`\`${info}\n${text}\n\`\`\`\n`;

test("a sample fails if it does not do what its page says", async () => {
  const claims = [block("text output", "2"), block("text diagnostics", "error"), block("js woven", "console.log(2)")];
  for (const claim of [...claims, block("console", "$ npx heddle help\n...\nNo such line")]) {
    const [sample] = readSamples(block("ts", "console.log(1);") + claim).samples;
    assert.instance(await check(sample).catch((error) => error), assert.Assertion, claim);
  }
});

test("a block that nothing would check is refused", () => {
  assert.throws(() => readSamples(block("ts")), /states no output/);
  assert.throws(() => readSamples(block("ts") + block("ts") + block("text output")), /second src\/main/);
  assert.throws(() => readSamples(block("text ouptut")), /unknown word/);
  assert.throws(() => readSamples(block("text")), /neither/);
  assert.throws(() => readSamples(block("js")), /names no file/);
});

test.run();
