// Editors on Windows save files in these ways.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { contentOf } from "../support/files.mjs";
import { installedProject } from "../support/installed.mjs";
import { succeed } from "../support/process.mjs";
import { projectFiles } from "../support/project.mjs";
import { SHOP } from "../support/samples.mjs";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const ENCODINGS = {
  "a byte-order mark and CRLF": (text) => `\uFEFF${crlf(text)}`,
  "UTF-16": (text) => Buffer.from(`\uFEFF${crlf(text)}`, "utf16le"),
};

const broken = `import { Aspect, Before } from "heddle";
@Aspect export class Broken {
  /* é😀 */ @Before(\`execution(* *(..))
    && within(Tll)\`) record() {}
}
`;

async function buildWith(encode) {
  const { "package.json": manifest, ...files } = projectFiles({ ...SHOP.sources, "src/broken.ts": broken });
  const encoded = Object.entries(files).map(([name, value]) => [name, encode(contentOf(value))]);
  const project = await installedProject({ ...Object.fromEntries(encoded), "package.json": manifest });
  return { project, report: (await project.build()).output };
}

let reference;

test.before(async () => {
  reference = await buildWith((text) => text);
});

test("plain UTF-8 gives the place inside a pointcut of several lines", async () => {
  assert.match(reference.report, /^src\/broken\.ts\(4,15\): error TS77\d{4}: .*Tll/);
  assert.is(await succeed(reference.project.run()), SHOP.stdout);
});

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name} gives the same output and the same places`, async () => {
    const { project, report } = await buildWith(encode);
    assert.is(report, reference.report);
    assert.equal(project.outputs(), reference.project.outputs());
  });
}

test.run();
