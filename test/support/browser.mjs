import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((bin) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(bin, name)))
    .find((file) => fs.existsSync(file));

/** Without one, this prints that `what` is skipped, in a line that test/run.mjs passes on. */
export function hasBrowserFor(what) {
  if (!executablePath) console.log(`Skipped: ${what}. Put chromium on PATH, or its path in CHROMIUM.`);
  return Boolean(executablePath);
}

export function launchBrowser() {
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
