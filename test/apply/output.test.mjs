import { SourceMap } from "node:module";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { js } from "../../dist/transformer/weave/edits.js";
import { COMPILERS, run, weave } from "./weave-by-hand.mjs";

const SOURCE = `#!/usr/bin/env node
/*! Licence */
"use client";
const Mark = (...args: any[]): any => {};
/** About the class. */
@Mark
export class A {
  /** About the method. */
  @Mark
  add(/* first */ a: number) {
    // Inside.
    return a + 1; // Beside.
    // Closing.
  }
}
export const after = new A();
`;

const edits = ({ at, body, erase, q }) => [
  { op: "top", offset: at('"use client";').end, code: js`import * as path$ from "node:path";` },
  erase("«@Mark»\nexport"),
  erase("«@Mark»\n  add"),
  body(
    "@Mark\n  add",
    (old) => js`return /* @__PURE__ */ time$((${q("«a»: number", "name")}) => { ${old} }, ${q("«a»: number")});`,
  ),
];

for (const ts of COMPILERS) {
  const test = suite(`TypeScript ${ts.version}`);

  test("the output reads as if written by hand, with each comment once", () => {
    assert.fixture(
      weave(SOURCE, edits, { ts }).text,
      `#!/usr/bin/env node
/*! Licence */
"use client";
import * as path$ from "node:path";
const Mark = (...args) => { };
/** About the class. */
export class A {
    /** About the method. */
    add(/* first */ a) {
        return /* @__PURE__ */ time$(a => {
            // Inside.
            return a + 1; // Beside.
            // Closing.
        }, a);
    }
}
export const after = new A();
`,
    );
  });

  test("declarations are those of the plain build", () => {
    const declarations = (write) => weave(SOURCE, write, { ts, declaration: true }).outputs["dist/main.d.ts"];
    assert.match(declarations(edits), "add(");
    assert.is(
      declarations(edits),
      declarations(() => []),
    );
  });

  test("generated code maps to the method's name, and the user's code to itself", () => {
    const { text, outputs } = weave(SOURCE, edits, { ts, sourceMap: true });
    const map = new SourceMap(JSON.parse(outputs["dist/main.js.map"]));
    const origin = (piece) => {
      const before = text.slice(0, text.indexOf(piece)).split("\n");
      const { originalLine, originalColumn } = map.findEntry(before.length - 1, before.at(-1).length);
      return SOURCE.split("\n")[originalLine].slice(originalColumn, originalColumn + 5);
    };
    assert.equal(["time$", "a + 1", "new A"].map(origin), ["add(/", "a + 1", "new A"]);
  });

  test("a licence stays once when the statement under it is erased", () => {
    for (const gap of ["\n", "\n\n"]) {
      const { text } = weave(`/*! Licence */${gap}log(1);\nlog(2);`, ({ erase }) => [erase("log(1);")], { ts });
      assert.is(text, "/*! Licence */\nlog(2);\nexport {};\n");
    }
  });

  test("nodes that an earlier transformer rebuilt are found, and what it added is kept", async () => {
    const { factory } = ts;
    const call = factory.createCallExpression(factory.createIdentifier("log"), [], [factory.createStringLiteral("x")]);
    const earlier = (context) =>
      function visit(node) {
        if (!ts.isBlock(node)) return ts.visitEachChild(node, visit, context);
        return factory.createBlock([factory.createExpressionStatement(call), ...node.statements]);
      };
    const { text } = weave(
      "class A { m() { log(1); } }\nnew A().m();",
      ({ body, replace }) => [body("m()", (old) => js`log(0);\n${old}`), replace("log(«1»)", js`2`)],
      { ts, earlier: [earlier] },
    );
    assert.equal(await run(text, "esm"), ["0", "x", "2"]);
  });

  test("an edit that does not fit fails the build and says where", () => {
    const failing = (write) => () => weave("\nlog(1 + 2);", write, { ts });
    assert.throws(
      failing(({ erase }) => [erase("1 +")]),
      /main\.ts\(2,5\): the code to edit \(erase\) is missing/,
    );
    assert.throws(
      failing(({ erase, replace }) => [erase("log(1 + 2);"), replace("+ 2", js`0`)]),
      /is missing/,
    );
    assert.throws(
      failing(({ q, replace }) => [replace("1", js`${q("+")}`)]),
      /expression to move is missing/,
    );
    assert.throws(
      failing(({ q, replace }) => [replace("1", js`() => { ${q("2", "statements")} }`)]),
      /statements to move/,
    );
    assert.throws(
      failing(({ replace }) => [replace("1", js`(`)]),
      /does not parse/,
    );
    assert.throws(
      failing(({ q, replace }) => [replace("1", js`"${q("2")}"`)]),
      /out of place/,
    );
  });

  test.run();
}
