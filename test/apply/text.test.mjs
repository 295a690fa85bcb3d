// What only text can get wrong. The cases that both appliers share are in behaviour.test.mjs and the fixtures.
import { SourceMap } from "node:module";
import { transformSync } from "esbuild";
import * as oxc from "oxc-transform";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { applyToText } from "../../dist/transformer/apply/text.js";
import { js } from "../../dist/transformer/weave/edits.js";
import { COMPILERS, finder, run } from "./weave-by-hand.mjs";

const [ts] = COMPILERS;
const apply = (source, write) => applyToText("/app/main.ts", source, write(finder(source)), ts);

const TRANSPILERS = {
  tsc(code) {
    const { outputText, diagnostics } = ts.transpileModule(code, {
      compilerOptions: { target: "es2022" },
      reportDiagnostics: true,
    });
    assert.equal(
      diagnostics.map(({ messageText }) => messageText),
      [],
      code,
    );
    return outputText;
  },
  esbuild: (code) => transformSync(code, { loader: "ts", target: "es2022" }).code,
  oxc(code) {
    const { errors, code: output } = oxc.transformSync("main.ts", code);
    assert.equal(errors, [], code);
    return output;
  },
};

function logs(title, source, write, expected) {
  test(title, async () => {
    for (const text of [source, `\uFEFF${source.replaceAll("\n", "\r\n")}`]) {
      const { code } = apply(text, write);
      for (const [name, transpile] of Object.entries(TRANSPILERS)) {
        assert.equal(await run(transpile(code), "esm"), expected, `${name}:\n${code}`);
      }
    }
  });
}

logs(
  "code without semicolons does not run into its new neighbours",
  `const a = log
gone()
old.x()
class A {
  get
  @Mark ["m"]() { log("m") }
  last = 1
  n() { if (a) log("n") }
}
const o: any = new A
o.m(), o.n(), o.added()`,
  ({ body, erase, member, replace }) => [
    erase("gone()"),
    replace("«old».x", js`0 || { x: () => log("x") }`),
    erase("@Mark"),
    body("n() ", (old) => js`${old}\n[1].forEach((one) => log(one));`),
    member("class A", "last", js`["added"]() { log("added"); }`),
  ],
  ["x", "m", "n", "1", "added"],
);

logs(
  "a line comment at the end of a quote or beside a statement swallows nothing",
  `class A { m() { log(1) // one
} e() { // empty
} }
new A().m(); new A().e(); // both`,
  ({ at, body }) => [
    body("m()", (old) => js`try { ${old} } finally { log(2); }`),
    body("e()", (old) => js`{ ${old} } log(4);`),
    { op: "statement", at: at("new A().m();"), side: "after", code: js`log(3); // added` },
    { op: "statement", at: at("new A().e();"), side: "after", code: js`log(5);` },
  ],
  ["1", "2", "3", "4", "5"],
);

logs(
  "the body of an `if` stays one statement",
  `if (!log) log("a"); else log("b");\nif (!log) log("c");\nlog("end");`,
  ({ erase, replace }) => [replace('log("a");', js`log(1);\nlog(2);`, "statement"), erase('log("c");')],
  ["b", "end"],
);

logs(
  "words stay apart, and expressions stay whole",
  `function*f() { return[1] }
const n: any = null, make = () => Map, pick = () => 0;
log(f(), new Set().size, 2 ** 3, pick(), typeof(7, 8));
try { log(9) } catch { log("threw") } void n?.a`,
  ({ erase, q, replace }) => [
    erase("«*»f"),
    replace("[1]", js`String(${q("[1]")})`),
    replace("new «Set»", js`make()`),
    replace("«2» **", js`-2`),
    replace("=> «0»", js`{ a: 1 }.a`),
    replace("(7, 8)", js`Math.min(${q("7, 8")})`),
    replace("log(«9»)", js`${q("n?.a")}.b`),
  ],
  ["1 0 -8 1 number", "threw"],
);

logs(
  "indenting leaves the lines of literals alone",
  "class A {\n  m() {\n    log(`a\n    b${1}\n    c`, 'd\\\n    e');\n  }\n}\nnew A().m();",
  ({ body }) => [body("m()", (old) => js`{\n${old}\nlog(\`f {\ng\`);\n}`)],
  ["a\n    b1\n    c d    e", "f {\ng"],
);

logs(
  "typed declarations stay valid",
  `class A {
  a!: number
  b?: number;
  declare readonly c: number;
  m(x: string): string;
  m(x?: unknown, { y }: any = {}): unknown { return x; }
  get g(): number { return 1; }
  async *s<T>(this: A): AsyncGenerator<T> {}
}
const a = new A();
log(a.a, a.b, a.c, a.m("x"), a.g, a.s());`,
  ({ at, body, erase, q, replace }) => [
    erase("declare"),
    ...["a!: number", "b?: number;", "declare readonly c: number;"].map((field, index) => ({
      op: "initializer",
      at: at(field),
      after: at(field.replace(";", "")).end,
      code: [String(index)],
    })),
    body(
      "m(x?: unknown, { y }: any = {})",
      (old) => js`return ((${q("«x»?: unknown", "name")}) => { ${old} })(x + 1);`,
      [replace("{ y }", js`second`, "name"), replace("= «{}»", js`void 0`)],
    ),
    body("get g", () => js`return 2;`),
    body("async *s", () => js`return "plain";`, [erase("async"), erase("«*»s")]),
  ],
  ["0 1 2 x1 2 plain"],
);

const SOURCE = `#!/usr/bin/env node
/*! Licence */
import { Mark } from "marks";

/** About the class. */
@Mark
export class A {
\t/** About the method. */
\t@Mark
\tadd(a: number): number {
\t\t// Inside.
\t\tif (a) {
\t\t\treturn a + 1; // Beside.
\t\t}
\t}
}
export const after = new A();
`;

const edits = ({ at, body, erase, member, q }) => [
  { op: "top", offset: at("import").start, code: js`import * as time$ from "time";` },
  erase('import { Mark } from "marks";'),
  erase("«@Mark»\nexport"),
  erase("«@Mark»\n\tadd"),
  { op: "statement", at: { start: at("@Mark").start, end: at("\n«}»\n").end }, side: "before", code: js`let n$;` },
  body("@Mark\n\tadd", (old) => js`return time$.run(() => {\n${old}\n});`),
  member("@Mark\nexport class A", "last", js`copy(a) {\nreturn ${q("a + 1")};\n}`),
];

test("the text reads as if written by hand", () => {
  assert.fixture(
    apply(SOURCE, edits).code,
    `#!/usr/bin/env node
/*! Licence */
import * as time$ from "time";

let n$;
/** About the class. */
export class A {
\t/** About the method. */
\tadd(a: number): number {
\t\treturn time$.run(() => {
\t\t\t// Inside.
\t\t\tif (a) {
\t\t\t\treturn a + 1; // Beside.
\t\t\t}
\t\t});
\t}
\tcopy(a) {
\t\treturn a + 1;
\t}
}
export const after = new A();
`,
  );
});

test("the user's code maps to itself each time it is quoted, and generated code to the name that it serves", () => {
  const { code, map } = apply(SOURCE, edits);
  const consumer = new SourceMap(map);
  const origin = (offset) => {
    const before = code.slice(0, offset).split("\n");
    const { originalLine, originalColumn } = consumer.findEntry(before.length - 1, before.at(-1).length);
    return SOURCE.split("\n")[originalLine].slice(originalColumn, originalColumn + 3);
  };
  const offsets = [code.indexOf("time$.run"), code.indexOf("+ 1"), code.lastIndexOf("+ 1"), code.indexOf("new A")];
  assert.equal(offsets.map(origin), ["add", "+ 1", "+ 1", "new"]);
  assert.equal([map.sources, map.sourcesContent], [["/app/main.ts"], [SOURCE]]);
});

test("new lines end as the file's do, and a file that loses its last import stays a module", () => {
  const { code } = apply('import "a";\r\nfunction f() {}\r\n', ({ body, erase }) => [
    erase('import "a";'),
    body("function f", () => js`f();`),
  ]);
  assert.is(code, "function f() {\r\n  f();\r\n}\r\nexport {};\r\n");
});

test("an edit that does not fit fails and says where", () => {
  assert.throws(() => apply("\nlog(1 + 2);", ({ erase }) => [erase("1 +")]), /main\.ts\(2,5\): the code to edit/);
});

test.run();
