// The page of `heddle report`, in Chromium.
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { hasBrowserFor, launchBrowser } from "../support/browser.mjs";
import { eventually, leanProject } from "../support/command.mjs";
import { largeProject, NASTY, ODD_FILE, reportOn, SHOP } from "./projects.mjs";

const shop = await reportOn(leanProject(SHOP));

test("the page carries the licences of the libraries in it", () => {
  for (const name of ["@dagrejs/dagre", "@dagrejs/graphlib", "d3-zoom", "diff", "js-tokens", "preact"])
    assert.match(shop.html, new RegExp(`^${name} [\\d.]+\\n\\n[^]{0,200}Copyright`, "m"));
});

const browser = hasBrowserFor("the report's page in a browser") && (await launchBrowser());
test.after(() => browser && browser.close());

/** Also fails if the page logs an error, which a breach of its policy does, or asks for anything but itself. */
function inPage(title, report, check, options) {
  if (!browser) return;
  test(title, async () => {
    const url = pathToFileURL((typeof report === "function" ? await report() : report).file).href;
    const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 720 }, ...options });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url().split("#")[0] === url || faults.push(request.url()));
    const until = (read, expected) => eventually(async () => assert.equal(await read(), expected), Date.now() + 15_000);
    const shows = (selector, expected) => until(() => page.locator(selector).allTextContents(), expected);
    const open = (hash) => page.goto(`${url}#${hash}`);
    await page.goto(url);
    await check({ page, until, shows, open });
    assert.equal(faults, []);
    await page.close();
  });
}

const node = (page, name) => page.locator(".node", { hasText: name });
const isInView = (page, selector) =>
  page.locator(selector).evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 8)));
  });

inPage("a bean shows what it needs, who chose that, and what needs it", shop, async ({ page, shows }) => {
  await node(page, "SignUp").click();
  await shows("[aria-label=Needs] .item:has-text('mailer: Mailer') :is(a:not(.place), .hint)", [
    "Smtp",
    "chosen by @Primary",
  ]);
  await shows("[aria-label='Advised methods'] a", ["SignUp.register", "SignUp.new"]);
  const [from, to] = [await node(page, "SignUp").boundingBox(), await node(page, "Smtp").boundingBox()];
  assert.ok(from.x + from.width < to.x);
  assert.is(await page.locator(".arrow.lazy").count(), 1);
  await page.click("[aria-label=Needs] a:text-is('Smtp')");
  await page.reload();
  await shows("[aria-label='Needed by'] a", ["SignUp"]);
  await page.goBack();
  await shows(".detail h2", ["SignUp"]);
  await page.selectOption("select", "src/tenant.ts#2");
  await node(page, "inherited").click();
  await shows(".detail p:has-text('Held by') a", ["src/tenant.ts"]);
});

inPage("the graph pans and zooms by mouse and by keyboard", shop, async ({ page, until, shows }) => {
  const box = () => node(page, "Smtp").boundingBox();
  await page.getByRole("button", { name: "Fit" }).click();
  const first = await box();
  const { x, y } = await page.locator("svg").boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + 45, y + 5);
  await page.mouse.up();
  assert.is(Math.round((await box()).x - first.x), 40);
  await page.mouse.wheel(0, -200);
  await until(async () => (await box()).width > first.width, true);
  await page.press(".graph", "0");
  assert.equal(await box(), first);
  await page.press(".graph", "ArrowRight");
  assert.ok((await box()).x < first.x);
  await page.press(".graph", "-");
  const { width } = await box();
  assert.ok(width < first.width);
  await node(page, "Smtp").click();
  await shows(".detail h2", ["Smtp"]);
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  assert.ok(Math.abs((await box()).width - width) < 2, "Choosing a bean undid the zoom.");
});

inPage("advice stands in running order, and leads to the code", shop, async ({ page, shows, open }) => {
  await open("aspects?aspect=Audit");
  await shows("a.chain > :first-child", ["Smtp.send", "Pigeon.send", "SignUp.register"]);
  await page.click("a.chain:has-text('Smtp.send')");
  await shows(".detail li p:has-text('Only if')", ["Only if the argument to is a string"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(".chain[aria-current=true] .chip", [
    "aroundInvoke Counting.count",
    "around Timing.time",
    "afterReturning Audit.done",
  ]);
  await page.click(".detail > .place");
  await shows(".line[aria-current=true] .source code", ["  register(email: string) {"]);
  await page.click(".line[aria-current=true] .tag");
  await shows(".detail h2", ["SignUp.register"]);
});

/** Each side must be its whole file, and rows with no mark must say the same on both. */
inPage("source and woven code are whole, and aligned", shop, async ({ page, shows, open }) => {
  const { source, woven } = shop.data.files.find(({ name }) => name === "src/mail.ts");
  await open("files?file=src/mail.ts&line=1");
  await shows(".source code", source.split("\n"));
  await shows(".woven code", woven.trimEnd().split("\n"));
  const kept = async (side) =>
    (await page.locator(`.line:not(.changed) ${side} code`).allTextContents()).map((line) => line.trim());
  assert.equal(await kept(".source"), await kept(".woven"));
  assert.ok((await kept(".source")).includes("export interface Mailer { send(to: unknown): void }"));
  assert.match((await page.locator(".changed .woven").allTextContents()).join(), "heddle/woven");
});

inPage("search finds every sort of thing, and odd names stay text", shop, async ({ page, shows }) => {
  const search = async (words) => {
    await page.keyboard.press("/");
    await page.keyboard.type(words);
  };
  await search("sign");
  await shows("#hits span", ["SignUp", "SignUp.register", "SignUp.new", "src/sign-up.ts"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(".detail h2", ["SignUp.register"]);
  await search("audit.send");
  await page.click("#hits a");
  await shows(".about h2", ["Audit"]);
  await search("onerror");
  await page.keyboard.press("Enter");
  await shows(".detail h2", [`Odd.${NASTY}`]);
  await page.click(".detail > .place");
  await page.reload();
  await shows(".side [aria-current=true] span", [ODD_FILE]);
  await shows(".source .comment", [`// ${NASTY}`]);
  assert.equal([await page.locator("img").count(), await page.locator("script").count()], [0, 2]);
  await search("zzz");
  await shows("#hits p", ["No bean, aspect, advised method or file has that name."]);
});

inPage("a stale link says so, and a garbled one shows the first view", shop, async ({ shows, open }) => {
  await open("beans?bean=Gone");
  await shows(".empty h2", ["This report has no bean “Gone”"]);
  await open("%E0%A4%A?view=constructor");
  await shows("nav [aria-current=page] small", ["9"]);
  await open("problems");
  await shows(".problem.warning .place", ["src/advice.ts:6"]);
});

inPage(
  "a narrow, dark window has no sideways scrolling",
  shop,
  async ({ page, open, until }) => {
    for (const hash of [
      "beans?bean=SignUp",
      "aspects?method=SignUp.register",
      "files?file=src/sign-up.ts",
      "problems",
    ]) {
      await open(hash);
      await until(() => page.getAttribute("nav [aria-current=page]", "href"), `#${hash.split("?")[0]}`);
      const overflowing = (all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.className);
      assert.equal(await page.locator("html, main > *").evaluateAll(overflowing), []);
    }
    assert.match(await page.evaluate("getComputedStyle(document.body).backgroundColor"), /^rgb\(\d\d, \d\d, \d\d\)/);
  },
  { viewport: { width: 380, height: 700 }, colorScheme: "dark" },
);

inPage(
  "an empty project says what it lacks",
  () => reportOn(leanProject("export const one = 1;")),
  async ({ shows, open }) => {
    await shows(".source code", ["export const one = 1;"]);
    for (const [view, title] of [
      ["beans", "No containers"],
      ["aspects", "No aspects or interceptors"],
      ["problems", "No problems"],
    ]) {
      await open(view);
      await shows(".empty h2", [title]);
    }
  },
);

const WRONG = `import { createContainer } from "heddle";
class Absent {}
createContainer().then((app) => app.get(Absent));`;

inPage(
  "a wrong program opens at its errors",
  () => reportOn(leanProject(WRONG), 2),
  async ({ page, shows, open }) => {
    await shows(".problem.error .place", ["src/main.ts:3"]);
    await open("beans");
    await shows(".empty h2", ["No beans"]);
    assert.match(await page.textContent(".banner"), "1 error.");
  },
);

inPage(
  "1,000 beans and 50 aspects keep the document small",
  () => reportOn(leanProject(largeProject())),
  async ({ page, until, shows, open }) => {
    const isSmall = async () => assert.ok((await page.locator("*").count()) < 5000);
    await shows(".bar > :last-child", ["5 of 1,050 beans, around Bean0"]);
    for (const bean of ["Log", "Bean975", "Bean500"]) {
      await open(`beans?bean=${bean}`);
      await shows(".node[aria-current=true] title", [bean]);
      for (const selector of [".node[aria-current=true]", ".side [aria-current=true]"])
        await until(() => isInView(page, selector), true);
      await isSmall();
    }
    await open("aspects?aspect=Aspect49");
    await shows(".columns > :first-child", ["19 join points"]);
    await open("aspects");
    await shows(".columns > :first-child", ["999 join points"]);
    await page.locator(".content").evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await shows("a.chain:has-text('Bean998') .chip", ["before Aspect48.note"]);
    await isSmall();
    await page.fill("input", "bean900.");
    await page.keyboard.press("Enter");
    await page.click(".detail > .place");
    await shows(".line[aria-current=true] code", ["  task0() {", "  task0() {"]);
    await until(() => isInView(page, ".line[aria-current=true]"), true);
    await shows(".line:not(.changed):has-text('return 900;') .woven .string", ["900"]);
    await isSmall();
  },
);

test.run();
