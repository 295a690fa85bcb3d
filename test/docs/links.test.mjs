// Follows every relative link of the Markdown pages, and its anchor.
import fs from "node:fs";
import path from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repository } from "../support/files.mjs";
import { manual, read } from "./pages.mjs";
import { withoutBlocks } from "./samples.mjs";

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(markdown) {
  const slugs = [...withoutBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats ? `${slug}-${repeats}` : slug;
  });
}

function brokenLinks(page, markdown) {
  const prose = withoutBlocks(markdown).replaceAll(/`[^`]*`/g, "");
  const links = [...prose.matchAll(/\]\(([^)\s]+)|\b(?:src|href)="([^"]+)/g)].map(([, inline, html]) => inline ?? html);
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [name, anchor] = link.split("#");
    const target = path.join(path.dirname(page), name);
    if (!fs.existsSync(path.join(repository, target))) return true;
    return anchor !== undefined && !anchorsOf(name ? read(target) : markdown).includes(anchor);
  });
}

for (const page of ["README.md", "examples/README.md", "fixtures/README.md", ...manual]) {
  test(`the links of ${page} resolve`, () => assert.equal(brokenLinks(page, read(page)), []));
}

test("a missing file, picture or anchor is found", () => {
  const good = "# Don't `stop`\n[a](#dont-stop) [b](beans.md#values) [c](../LICENSE) `[d](code.md)`";
  const bad = '[e](gone.md) ![f](gone.png) <img src="lost.png"> [g](#gone) [h](beans.md#gone)';
  assert.equal(brokenLinks("docs/new.md", `${good} ${bad}`), [
    "gone.md",
    "gone.png",
    "lost.png",
    "#gone",
    "beans.md#gone",
  ]);
});

test.run();
