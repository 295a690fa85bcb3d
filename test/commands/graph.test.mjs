// The drawings are read back by Graphviz and by Mermaid themselves.
import { createRequire } from "node:module";
import { instance } from "@viz-js/viz";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { hasBrowserFor, launchBrowser } from "../support/browser.mjs";
import { COMPILERS, runHeddle } from "../support/cli.mjs";
import { heddle, leanProject } from "../support/command.mjs";

const SHOP = {
  "src/beans.ts": `import { Configuration, Produces, RequestScoped, Singleton, Transient, type Provider } from "heddle";
    export interface Rule { applies(): boolean }
    export interface Pool { size: number }
    export interface Clock { now(): number }
    export interface Cache { clear(): void }
    @Configuration export class Database { @Produces pool(): Pool { return { size: 1 }; } }
    @Singleton export class Tax implements Rule { applies() { return true; } }
    @Transient export class Sale implements Rule { applies() { return false; } }
    @RequestScoped export class Cart { constructor(readonly clock: Clock) {} }
    @Singleton export class Shop {
      constructor(readonly rules: Rule[], readonly cart: Provider<Cart>, readonly pool: Pool, readonly cache?: Cache) {}
    }`,
  "src/main.ts": `import { createContainer, provide, Singleton, type Container } from "heddle";
    import type { Clock, Pool } from "./beans.js";
    @Singleton class Tenant { constructor(readonly pool: Pool) {} }
    export async function start(other: Container[]) {
      const root = await createContainer({ include: ["beans.ts"], overrides: [provide<Clock>({ now: () => 0 })] });
      await createContainer({ parent: root, beans: [Tenant] });
      await createContainer({ parent: other[0], beans: [Tenant] });
    }`,
};

const TEXTS = [
  `"] --> end`,
  "<b>bold</b> &amp; #quot; &#35;",
  "`*a* __b__` $$x$$ fa:fa-car www.a.b me@a.b",
  "direction TB %%{init: {}}%% |;",
  String.raw`\N \l \" {a|b} \ `,
  "größe 名前 🧵",
];
const ODD = {
  "src/[a] & `b`.ts": `import { createContainer, Singleton } from "heddle";
    interface Box<T> { item: T }
    interface Twin { twin: true }
    @Singleton class One implements Twin { twin = true as const }
    @Singleton class Two implements Twin { twin = true as const }
    @Singleton class 名 {}
    @Singleton class 前 { constructor(readonly other: 名) {} }
    @Singleton class end {
      constructor(twin: Twin, ${TEXTS.map((text, index) => `p${index}: Box<${JSON.stringify(text)}>`).join(", ")}) {}
    }
    createContainer();`,
};
const ODD_BOXES = [
  ...["One", "Two", "名", "前", "end"].map((name) => `${name} / singleton`),
  "Twin / ambiguous",
  ...TEXTS.map((text) => `Box<${JSON.stringify(text)}> / missing`),
].toSorted();

const graphviz = await instance();

function unescapeXml(text) {
  const named = { lt: "<", gt: ">", amp: "&", quot: '"' };
  return text.replaceAll(/&#?(\w+);/g, (_, name) => named[name] ?? String.fromCodePoint(Number(name)));
}

/** The texts and lines that Graphviz draws. */
function drawn(dot) {
  const { status, errors, output } = graphviz.renderFormats(dot, ["dot_json", "svg"]);
  assert.equal([status, errors.filter(({ message }) => !/no value for width/.test(message))], ["success", []]);
  const { objects = [], edges = [] } = JSON.parse(output.dot_json);
  // The JSON has a label as it was written, and only the picture has it as it is shown.
  const linesOf = ({ name, label }) => {
    const title = output.svg.indexOf(`<title>${name}</title>`);
    if (name === undefined) return label ? [label] : [];
    const part = output.svg.slice(title, output.svg.indexOf("</g>", title));
    return [...part.matchAll(/<text[^>]*>(.*)<\/text>/g)].map(([, text]) => unescapeXml(text));
  };
  const boxes = (group) => group.nodes.map((index) => linesOf(objects[index]).join(" / ")).toSorted();
  const lineOf = ({ style, penwidth }) => (style === "dashed" ? "..>" : penwidth ? "==>" : "-->");
  return {
    groups: Object.fromEntries(objects.filter(({ nodes }) => nodes).map((one) => [linesOf(one)[0], boxes(one)])),
    arrows: edges
      .map((edge) => [linesOf(objects[edge.tail])[0], lineOf(edge), linesOf(objects[edge.head])[0], ...linesOf(edge)])
      .map((parts) => parts.join(" "))
      .toSorted(),
  };
}

async function printed(folder, ...args) {
  const run = heddle(folder, "graph", ...args);
  return { status: await run.status, output: run.output };
}

for (const [compiler, typescript] of COMPILERS) {
  test(`${compiler}: lifetimes, providers, lists, producers and parents are told apart`, async () => {
    const { status, stdout, stderr } = await runHeddle(leanProject(SHOP, { typescript }), ["graph", "--dot"]);
    assert.equal([status, stderr], [0, ""]);
    assert.equal(drawn(stdout), {
      groups: {
        "src/main.ts": [
          "Cache / optional, absent",
          "Cart / request",
          "Database / singleton",
          "Database.pool / singleton, producer",
          "Sale / transient",
          "Shop / singleton",
          "Tax / singleton",
          "provide<Clock>() / singleton, override",
        ],
        "src/main.ts#2, child of src/main.ts": ["Tenant / singleton"],
        "src/main.ts#3, child of an unknown parent": ["Pool / from the parent", "Tenant / singleton"],
      },
      arrows: [
        "Cart --> provide<Clock>() Clock",
        "Database.pool --> Database produced by",
        "Shop --> Cache",
        "Shop --> Database.pool Pool",
        "Shop ..> Cart Provider<Cart>",
        "Shop ==> Sale Rule[]",
        "Shop ==> Tax Rule[]",
        "Tenant --> Database.pool Pool",
        "Tenant --> Pool",
      ],
    });
  });

  test(`${compiler}: a wrong program is drawn beside its errors, and its names stay text in DOT`, async () => {
    const { status, stdout, stderr } = await runHeddle(leanProject(ODD, { typescript }), ["graph", "--dot"]);
    assert.is(status, 2);
    assert.match(stderr, /error TS770101: end needs/);
    const { groups, arrows } = drawn(stdout);
    assert.equal(groups, { "src/[a] & `b`.ts": ODD_BOXES });
    for (const arrow of ["end --> Twin", "Twin ..> One fits", "Twin ..> Two fits", "前 --> 名"])
      assert.ok(arrows.includes(arrow), arrow);
  });

  test(`${compiler}: an unknown bean is refused`, async () => {
    const { status, stdout, stderr } = await runHeddle(leanProject(SHOP, { typescript }), ["graph", "Shpo"]);
    assert.equal([status, stdout, stderr], [1, "", 'error: No container has a bean "Shpo". Did you mean Shop?\n']);
  });
}

test("the JSON is the same on both compilers, wherever the project lies", async () => {
  const runs = COMPILERS.map(([, typescript]) => runHeddle(leanProject(SHOP, { typescript }), ["graph", "--json"]));
  const [classic, native] = (await Promise.all(runs)).map(({ stdout }) => stdout);
  assert.fixture(native, classic);
  const { version, projects } = JSON.parse(classic);
  assert.equal([version, projects[0].tsconfig, projects[0].containers[1].parent], [1, "tsconfig.json", "src/main.ts"]);
});

test("a bean or a container narrows the graph to what it needs, in parents too", async () => {
  const folder = leanProject(SHOP, { typescript: "typescript7" });
  const beansOf = async (...args) => {
    const [{ containers }] = JSON.parse((await printed(folder, "--json", ...args)).output).projects;
    return containers.map(({ id, beans }) => [id, ...beans.map((bean) => bean.id)].join(" "));
  };
  const pool = "src/main.ts Database Database.pool";
  assert.equal(await beansOf("Database.pool"), [pool]);
  assert.equal(await beansOf("Rule"), ["src/main.ts Tax Sale"]);
  assert.equal(await beansOf("--container", "./src/main.ts#2"), [pool, "src/main.ts#2 Tenant"]);
  assert.equal(await beansOf("tenant", "--container", "src/main.ts#3"), ["src/main.ts#3 Tenant"]);
  assert.equal(await printed(folder, "--container", "main"), {
    status: 1,
    output: "error: There is no container main. The containers are: src/main.ts, src/main.ts#2, src/main.ts#3.\n",
  });
});

test("a graph that is empty, or too large for Mermaid, comes with a word", async () => {
  const settings = { typescript: "typescript7" };
  assert.match((await printed(leanProject("export {};", settings))).output, "never calls createContainer");
  const classes = Array.from({ length: 501 }, (_, index) => `@Singleton class C${index} { constructor(_: Root) {} }`);
  const head = 'import { createContainer, Singleton } from "heddle"; @Singleton class Root {} createContainer();';
  const folder = leanProject(head + classes.join("\n"), settings);
  assert.match((await printed(folder)).output, "more than Mermaid draws");
  assert.not.match((await printed(folder, "C7")).output, "more than Mermaid draws");
});

async function compareWithMermaid(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("@mermaid-js/tiny/dist/mermaid.tiny.js") });
  for (const sources of [SHOP, ODD]) {
    const folder = leanProject(sources, { typescript: "typescript7" });
    const [mermaid, dot] = await Promise.all([[], ["--dot"]].map((flags) => runHeddle(folder, ["graph", ...flags])));
    const seen = await page.evaluate(async (text) => {
      const { document, mermaid: library } = globalThis;
      document.body.innerHTML = (await library.render(`graph${text.length}`, text)).svg;
      for (const lineBreak of document.querySelectorAll("br")) lineBreak.replaceWith(" / ");
      const textsOf = (selector) => [...document.querySelectorAll(selector)].map((one) => one.textContent).toSorted();
      return { titles: textsOf(".cluster"), boxes: textsOf(".node"), arrows: textsOf(".flowchart-link").length };
    }, mermaid.stdout);
    const { groups, arrows } = drawn(dot.stdout);
    const [titles, boxes] = [Object.keys(groups).toSorted(), Object.values(groups).flat().toSorted()];
    assert.equal(seen, { titles, boxes, arrows: arrows.length });
  }
}

if (hasBrowserFor("drawing graphs with Mermaid")) {
  test("Mermaid draws the texts that Graphviz does", async () => {
    const browser = await launchBrowser();
    try {
      await compareWithMermaid(await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}

test("a parent in a test file comes before its child, and keeps its beans", async () => {
  const folder = leanProject({
    "src/a.test.ts": `import { createContainer } from "heddle"; createContainer({ beans: [] });`,
    "src/test/root.ts": `import { createContainer, Singleton } from "heddle";
      @Singleton export class Pool {}
      export const root = await createContainer({ beans: [Pool] });`,
    "src/main.ts": `import { createContainer, Singleton } from "heddle";
      import { type Pool, root } from "./test/root.js";
      @Singleton export class Shop { constructor(readonly pool: Pool) {} }
      createContainer({ parent: root, beans: [Shop] });`,
  });
  const { stdout } = await runHeddle(folder, ["graph"]);
  assert.equal(stdout.match(/(?<=subgraph \w+\[")[^",]+/g), ["src/test/root.ts", "src/main.ts", "src/a.test.ts"]);
  assert.match(stdout, 'bean_Pool["Pool<br>singleton"]');
});

test.run();
