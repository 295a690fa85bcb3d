import { test } from "uvu";
import * as assert from "uvu/assert";
import { js, quote } from "../../dist/transformer/weave/edits.js";
import { COMPILERS, run, weave } from "./weave-by-hand.mjs";

/** Each decorator mode meets each target, module format and meaning of class fields. */
const SETTINGS = [
  { mode: "esm-standard", target: "esnext", useDefineForClassFields: true },
  { mode: "esm-standard", target: "es2016", useDefineForClassFields: true },
  { mode: "cjs-standard", target: "es2022", useDefineForClassFields: false },
  { mode: "cjs-standard", target: "es2017", useDefineForClassFields: false },
  { mode: "esm-legacy", target: "es2020", useDefineForClassFields: true },
  { mode: "cjs-legacy", target: "es2016", useDefineForClassFields: false },
  { mode: "cjs-legacy", target: "es2022", useDefineForClassFields: true },
];

const WAYS = [...COMPILERS.map((ts) => [ts, "tree"]), [COMPILERS[0], "text"]];

function behaves(title, source, write, expected, only = () => true, more = {}) {
  test(title, async () => {
    for (const [ts, applier] of WAYS) {
      for (const settings of SETTINGS.filter(only)) {
        const { text } = weave(source, write, { ts, applier, ...settings, ...more });
        const logged = await run(text, settings.mode).catch((error) => [String(error)]);
        assert.equal(logged, expected, `${ts.version} ${applier} ${JSON.stringify(settings)}\n${text}`);
      }
    }
  });
}

const MARK = "const Mark = (...args: any[]): any => { throw new Error('not erased'); };";

behaves(
  "a script that gains imports and exports becomes a module",
  `log("own");`,
  () => [
    { op: "top", offset: 0, code: js`import * as path$ from "node:path";\nimport "node:os";` },
    { op: "top", offset: 11, code: js`export const sep$ = path$.posix.sep;\nlog(sep$);` },
  ],
  ["own", "/"],
  undefined,
  { moduleDetection: "legacy" },
);

behaves(
  "quoted names of exports and imports are rewritten as the user's own uses are",
  `import { posix } from "node:path";
   export const limit = 3;
   namespace Inner { export const depth = 4; log(0); }
   log(posix.sep);`,
  ({ at, q, replace }) => [
    replace("log(«0»)", js`${q("depth")}`),
    {
      op: "statement",
      at: at("log(posix.sep);"),
      side: "after",
      code: js`log(${q("limit")}, ${q("posix")}.sep, ${q("log(«posix».sep)")}.delimiter, { ${q("limit")} }.limit);`,
    },
  ],
  ["4", "/", "3 / : 3"],
);

behaves(
  "fields gain initializers, declared and definite ones too",
  `${MARK}
   class A { declare a: number; @Mark b!: number; #c?: number; accessor d!: number; e = [this.#c, this.d]; }
   const { a, b, e } = new A();
   log(a, b, e);`,
  ({ at, erase }) => [
    erase("declare"),
    erase("@Mark"),
    ...["declare a: number;", "@Mark b!: number;", "#c?: number;", "accessor d!: number;"].map((field, index) => ({
      op: "initializer",
      at: at(field),
      after: at(field).end - 1,
      code: js`${String(index + 1)}`,
    })),
  ],
  ["1 2 3,4"],
  ({ target }) => target !== "esnext",
  { strictPropertyInitialization: false },
);

behaves(
  "a class whose decorators are all erased emits as if it had none",
  `${MARK}
   const At = (path: string) => Mark;
   class Base { static base = 1; }
   @At("/*") class A extends Base { static n = 2; #n = A.n; own() { return this.#n; } }
   log(new A().own(), (A as any).me === A, (A as any).above);`,
  ({ erase, member }) => [
    erase('@At("/*")'),
    member('@At("/*") class A', "last", js`static me = this;\nstatic { this.above = super.base; }`),
  ],
  ["2 true 1"],
);

behaves(
  "others' decorators and their metadata outlive a new body",
  `${MARK}
   (Reflect as any).metadata = (key: string, value: any) => () => log(key, [value].flat().map((type) => type.name));
   const other = (...args: any[]): any => log("other", typeof args[2]);
   class A { @Mark @other async m(@other n: number) { return n; } }
   done = new A().m(1).then(log);`,
  ({ body, erase, q }) => [
    erase("@Mark"),
    body(
      "@Mark @other async m",
      (old) => js`return (async (${q("@other «n»: number", "name")}) => { ${old} })(arguments[0] + 1);`,
    ),
  ],
  [
    "design:returntype Promise",
    "design:paramtypes Number",
    "design:type Function",
    "other number",
    "other object",
    "2",
  ],
  ({ mode }) => mode.endsWith("legacy"),
  { emitDecoratorMetadata: true },
);

behaves(
  "`super` and `arguments` work wherever an async body moves",
  `class Base { n() { return 1; } }
   class A extends Base {
     async arrow() { await 0; return [super.n(), super["n"](), arguments.length]; }
     async fn() { await 0; return arguments.length; }
     async method() { await 0; return [super.n(), arguments.length]; }
     *count() { yield arguments.length; }
   }
   const a: any = new A();
   done = Promise.all([a.arrow(7), a.fn(7), a.method(7)]).then(([x, y, z]) => {
     log(x, y, z, ...a.count(7));
   });`,
  ({ body, erase }) => [
    body("async arrow", (old) => js`return (async () => { ${old} })();`, [erase("«async» arrow")]),
    body("async fn", (old) => js`return async function () { ${old} }.call(this, 0, ...arguments);`),
    body(
      "async method",
      (old) => js`return { __proto__: Base.prototype, async m() { ${old} } }.m.call(this, 0, ...arguments);`,
    ),
    body("*count", (old) => js`return function* () { ${old} }.call(this, 0, ...arguments);`, [erase("«*»count")]),
  ],
  ["1,1,1 2 1,2 2"],
);

behaves(
  "`super` and `arguments` work where an async generator's body moves",
  `class Base { n() { return 1; } }
   class A extends Base {
     async *stream() { await 0; yield [super.n(), arguments.length]; }
   }
   done = (new A() as any).stream(7).next().then(({ value }: any) => log(value));`,
  ({ body, erase }) => [
    body(
      "async *stream",
      (old) => js`return { __proto__: { n: super["n"] }, async *m() { ${old} } }.m.call(this, 0, ...arguments);`,
      [erase("«async» *stream"), erase("«*»stream")],
    ),
  ],
  ["1,2"],
);

behaves(
  "generated `arguments` are the call's, in async methods and async arrows",
  `class A { async m(a: number) { return a; } async d(a = 1) { return a; } s() { return Promise.resolve(); } }
   const a: any = new A();
   done = Promise.all([a.m(1, 2), a.d(1, 2, 3), a.s(1), a.m.length]).then(log);`,
  ({ body }) => [
    body("async m", () => js`await 0;\nreturn { arguments: arguments.length }.arguments;`),
    body("async d", () => js`return (async () => arguments.length)();`),
    body("s() ", () => js`return (async () => arguments.length)();`),
  ],
  ["2,3,1,1"],
);

behaves(
  "a constructor's body is split at super(), and a constructor is added",
  `class Base { constructor() { log("base"); } }
   class A extends Base {
     field = log("field");
     constructor(private readonly n: number) { const early = 1; super(); log(early, this.n); }
   }
   class B extends Base { own = log("own"); }
   new A(2), new B();`,
  ({ at, body, member, q }) => [
    body("constructor(private", (_, { start, end }) => {
      const split = at("super();").end;
      const [head, rest] = [quote({ start, end: split }, "statements"), quote({ start: split, end }, "statements")];
      return js`${head}\nlog("before");\n((${q("readonly «n»: number", "name")}) => { ${rest} })(n);`;
    }),
    member("class B extends", "first", js`constructor(...args) { super(...args); log("added"); }`),
  ],
  ["base", "field", "before", "1 2", "base", "own", "added"],
);

behaves(
  "replacements nest, take parentheses, and apply to one quotation alone",
  `const jp = 1;
   class A { m({ x }: any) { log(1 + 2, { jp }.jp, x, Math.max(0)); } }
   const a: any = new A();
   a.m({ x: 4 }), a.copy({ x: 5 });`,
  ({ at, body, member, q, replace }) => [
    replace("1 + 2", js`${q("1 + 2")} * 2`),
    replace("1 + 2", js`1 - ${q("1 + 2")}`),
    { op: "arguments", at: at("Math.max(0)"), list: at("max(«0»)"), code: js`${q("max(«0»)")}, 9` },
    body("m({ x }: any)", (old) => js`body: { const ${q("{ x }", "name")} = first; ${old} break body; }`, [
      replace("{ x }", js`first`, "name"),
    ]),
    member(
      "class A",
      "last",
      js`#six = 6;
         copy(${q("{ x }", "name")}) {
           ${q("log(1 + 2, { jp }.jp, x, Math.max(0));", "statements", [
             replace("{ «jp» }", js`this.#six`),
             replace("1 + 2", js`-${q("1 + 2")}`),
           ])}
         }`,
    ),
  ],
  ["-5 1 4 9", "5 6 5 9"],
);

behaves(
  "an arrow's commented expression is still returned",
  `const f = () =>\n // why\n 1 + 1;\nlog(f());`,
  ({ at, q }) => [
    { op: "body", at: at("() =>\n // why\n 1 + 1"), body: at("1 + 1"), header: [], code: js`return ${q("1 + 1")};` },
  ],
  ["2"],
);

behaves(
  "statements are erased, replaced and added in a case",
  `switch (1) { case 1: log("gone"); log("old"); }\nif (!log) log("never");\nlog("end");`,
  ({ at, erase, replace }) => [
    erase('log("gone");'),
    erase('log("never");'),
    { op: "statement", at: at('log("gone");'), side: "before", code: js`log("a");` },
    { op: "statement", at: at('log("gone");'), side: "after", code: js`log("b");` },
    replace('log("old");', js`log("c");\nlog(\`d\${1}\`, /e/, 0x10, "é");`, "statement"),
  ],
  ["a", "b", "c", "d1 /e/ 16 é", "end"],
);

test.run();
