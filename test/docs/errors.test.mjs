import { test } from "uvu";
import * as assert from "uvu/assert";
import { repository } from "../support/files.mjs";
import { node } from "../support/process.mjs";

test("docs/errors.md lists what the catalogue holds", async () => {
  const { ok, output } = await node(["scripts/errors-page.mjs", "--check"], { cwd: repository });
  assert.ok(ok, output);
});

test.run();
