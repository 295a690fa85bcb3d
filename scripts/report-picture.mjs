// Remakes docs/report.png: two views of the report on examples/shop, one above the other.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { hasBrowserFor, launchBrowser } from "../test/support/browser.mjs";
import { runHeddle } from "../test/support/cli.mjs";
import { folderWith } from "../test/support/command.mjs";
import { readFiles, repository } from "../test/support/files.mjs";
import { succeed } from "../test/support/process.mjs";

const WIDTH = 1060;
const VIEWS = [
  ["beans?bean=FlakyGateway", 330],
  ["files?file=src/payments.ts&line=23", 330],
];

if (!hasBrowserFor("the picture")) process.exit(1);
const sources = Object.entries(readFiles(path.join(repository, "examples/shop")));
const folder = path.join(folderWith(Object.fromEntries(sources.map(([name, text]) => [`shop/${name}`, text]))), "shop");
await succeed(runHeddle(folder, ["report", "--out", "report.html"]));

const browser = await launchBrowser();
const pictures = [];
for (const [hash, height] of VIEWS) {
  const page = await browser.newPage({ viewport: { width: WIDTH, height } });
  await page.goto(`${pathToFileURL(path.join(folder, "report.html"))}#${hash}`);
  await page.waitForSelector(".content [aria-current=true]");
  const source = `data:image/png;base64,${(await page.screenshot()).toString("base64")}`;
  pictures.push(`<img src="${source}" style="border: 1px solid #c4cad3; border-radius: 8px">`);
}
const sheet = await browser.newPage();
await sheet.setContent(`<main style="display: inline-grid; gap: 12px">${pictures.join("")}</main>`);
await sheet.locator("main").screenshot({ path: path.join(repository, "docs/report.png"), omitBackground: true });
await browser.close();
