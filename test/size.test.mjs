// What a small app ships of the runtime in a browser bundle, and that the bundle works there.
import { gzipSync } from "node:zlib";
import { build as bundle } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { hasBrowserFor, launchBrowser } from "./support/browser.mjs";
import { mustBuild } from "./support/build.mjs";

const MAX_BYTES = 3000;

const APP = `
import { After, Around, Aspect, Before, createContainer, Inject, PostConstruct, PreDestroy, Singleton } from "heddle";
import type { JoinPoint, ProceedingJoinPoint } from "heddle";

@Singleton class Log { lines: string[] = []; }
@Singleton class Prices { of(item: string): number { return item.length; } }
@Singleton class Cart {
  @Inject log!: Log;
  constructor(private prices: Prices) {}
  @PostConstruct open() { this.log.lines.push("open"); }
  @PreDestroy close() { this.log.lines.push("close"); }
  total(item: string): number { return this.prices.of(item); }
}
@Aspect class Audit {
  constructor(private log: Log) {}
  @Before("execution(* Cart.total(..))") enter(jp: JoinPoint) { this.log.lines.push("before " + jp.signature.name); }
  @After("execution(* Cart.total(..))") leave() { this.log.lines.push("after"); }
  @Around("execution(* Prices.of(..))") double(jp: ProceedingJoinPoint<number>) { return 2 * jp.proceed(); }
}

export async function main() {
  const app = await createContainer();
  const { lines } = app.get(Log);
  lines.push("total " + app.get(Cart).total("tea"));
  await app.close();
  return lines;
}`;

const built = mustBuild(APP);
const folder = built.write();

async function forBrowser(options) {
  const settings = { absWorkingDir: folder, bundle: true, minify: true, platform: "browser", external: ["node:*"] };
  const { outputFiles, metafile } = await bundle({ ...settings, write: false, metafile: true, ...options });
  return { code: outputFiles[0].text, imports: Object.values(metafile.outputs)[0].imports };
}

const app = await forBrowser({ entryPoints: ["dist/main.js"], format: "iife", globalName: "app" });

test(`an app with singletons and advice ships at most ${MAX_BYTES} bytes of the runtime`, async () => {
  // Gzipped alone, the runtime gains nothing from text that it shares with the app.
  const woven = built.outputs["dist/main.js"];
  const used = new Set(woven.match(/(?<=\bheddle\$\.)\w+/g));
  assert.equal(woven.match(/(?<=from ")[^"]+/g), ["heddle/woven"]);
  assert.ok(used.has("open") && used.has("aspect"));
  const contents = `export { ${[...used].join(", ")} } from "heddle/woven";`;
  const { code } = await forBrowser({ stdin: { contents, resolveDir: folder }, format: "esm" });
  const bytes = gzipSync(code, { level: 9 }).length;
  console.log(`The runtime is ${code.length} bytes minified, and ${bytes} gzipped.`);
  assert.ok(bytes <= MAX_BYTES, `It ships ${bytes} bytes.`);
});

test("the bundle imports nothing of Node's", () => {
  assert.equal(app.imports, []);
  assert.not.match(app.code, /["'`]node:/);
});

if (hasBrowserFor("running the bundle in a browser")) {
  test("the bundle runs in Chromium", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: app.code });
      assert.equal(await page.evaluate("app.main()"), ["open", "before total", "after", "total 6", "close"]);
    } finally {
      await browser.close();
    }
  });
}

test.run();
