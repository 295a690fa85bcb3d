// A watcher keeps its plan after some edits. Whether it does or not, the plan must equal a fresh one.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolvesAsBefore } from "../../dist/transformer/hosts/internals.js";
import { plan } from "../../dist/transformer/plan.js";
import { Replanner } from "../../dist/transformer/replanning/replanner.js";
import { typescript as ts } from "../support/build.mjs";
import { memoryHost } from "../support/memory-host.mjs";
import { projectFiles } from "../support/project.mjs";
import { seeded, seeds } from "../support/random.mjs";

/** `«name»` is a place for an edit. */
const SOURCES = {
  "src/till.ts": `import { Inject, Singleton, type Container } from "heddle";
import { early, late, make, Timed } from "./apps.js";
import { helper, Ledger, tax } from "./ledger.js";
@Singleton export class Till {
  @Inject ledger!: Ledger;
  opened;
  constructor() { this.opened = 1«constructor»; }
  open(amount: number, name = "x"): number { «stated» return amount«sum»; }
  total() { «inferred» return 1«result»; }
  wrapped() { return [new Error("")]«element»; }
  isTill(one: unknown) { return one instanceof Till«predicate»; }
  find(app: Container) { void 0; «lookup» }
  since() { return this.opened; }
  empty() {«empty»}
}
export function chosen(): Promise<Container> { return «container»early; }
export const found = chosen().then((app) => app.get(Till));
let shared: string | number = 1;
shared = 2;
export class After { read = () => shared; last(step: number) { void step; «last» } }
`,
  "src/ledger.ts": `import { Singleton } from "heddle";
@Singleton export class Ledger { balance = 0; post() { return this.balance; } }
export function helper() {«helper»}
export function tax() {}
`,
  "src/apps.ts": `import { annotation, createContainer } from "heddle";
import { Ledger } from "./ledger.js";
export const Timed = annotation<number>();
export const make = createContainer;
export const early = createContainer();
export const late = createContainer({ beans: [Ledger] });
`,
  "src/watch.ts": `import { Around, Aspect, Before, type ProceedingJoinPoint } from "heddle";
import { After } from "./till.js";
abstract class Base { @Before("execution(* After.last(..))") log() { void After; «base» } }
@Aspect export class Watch extends Base {
  @Around("execution(* Till.*(..))") all(jp: ProceedingJoinPoint) { «advice» return jp.proceed(); }
  @Before("execution(number *(..)) || execution(Error[] *(..))") typed() {}
  @Before("call(* Ledger.post(..)) || get(* Ledger.balance) || call(function * tax(..))") used() {}
}
`,
};

const KEEPING = [
  ["sum", " + 100"],
  ["stated", `console.log("opening", name);\n`],
  ["stated", `if (amount < 0) throw new RangeError("negative");`],
  ["stated", "const seen = new Map<string, number>(); let count = seen.get(name); count = 2;"],
  ["inferred", "// Nothing but a comment.\n"],
  ["result", " + 22"],
  ["element", ".slice(1)"],
  ["last", "for (const one of [1, 2]) void one;"],
];

const CHANGING = [
  ["result", ` + ""`],
  ["element", ".map(String)"],
  ["predicate", " && true"],
  ["constructor", ` + ""`],
  ["stated", "amount++;"],
  ["stated", "void arguments;"],
  ["stated", `"use strict";`],
  ["stated", "const heddle$ = 1, watch$ = 2;"],
  ["stated", "const watch$ = 2;"],
  ["stated", "this.ledger.post();"],
  ["stated", "const { balance } = this.ledger;"],
  ["stated", "tax();"],
  ["stated", "helper();"],
  ["stated", "new Till();"],
  ["stated", "class Local { size() { return 1; } }"],
  ["stated", "void make();"],
  ["stated", "void Singleton;"],
  ["stated", "Timed(1);"],
  ["stated", "\n/** @Timed(1) */ const inner = () => {};"],
  ["stated", "if (;"],
  ["stated", "return 0; } more() {"],
  ["lookup", "app.get(Ledger);"],
  ["container", "late; void "],
  ["last", `shared = "";`],
  ["empty", "void 0;"],
  ["helper", "return 1;"],
  ["advice", "void jp.args;"],
  ["base", "new After().last(1);"],
];

/** Makes programs as a watcher does. Gives a function that takes the edits in force, and says if the plan was kept. */
function watcher() {
  const start = projectFiles({}, { compilerOptions: { types: [], lib: ["es2022", "dom"], declaration: true } });
  const { options } = ts.convertCompilerOptionsFromJson(start["tsconfig.json"].compilerOptions, "/app");
  const rootNames = Object.keys(SOURCES).map((name) => `/app/${name}`);
  const replanner = new Replanner();
  let [program, last] = [];
  return (edits, others = {}) => {
    const fill = (text) => text.replace(/«(\w+)»/g, (_, place) => new Map(edits).get(place) ?? "");
    const sources = Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [name, fill(text)]));
    const host = memoryHost(ts, "/app", { ...start, ...sources, ...others }, {});
    const getSourceFile = (name, how) => {
      const old = program?.getSourceFile(name);
      return old && old.text === host.readFile(name) ? old : host.getSourceFile(name, how);
    };
    program = ts.createProgram({ rootNames, options, host: { ...host, getSourceFile }, oldProgram: program });
    const compiler = { ts, program, readFile: host.readFile };
    const [before, made] = [last, (last = replanner.plan(compiler, {}, resolvesAsBefore(program)))];
    assert.equal(made, plan(compiler, {}), `after ${JSON.stringify(edits)}`);
    assert.ok(
      edits.length > 0 || "src/till.ts" in others || (made.edits.size === 4 && made.diagnostics.length === 0),
      JSON.stringify(made.diagnostics),
    );
    return made.closelyRead === before?.closelyRead;
  };
}

test("the plan is kept over an edit that only moves code, and over its undoing", () => {
  const isKept = watcher();
  assert.not.ok(isKept([]));
  for (const edit of KEEPING) assert.equal([isKept([edit]), isKept([])], [true, true], edit[1]);
});

test("the plan is made afresh after an edit that may change it, and after its undoing", () => {
  const isKept = watcher();
  isKept([]);
  for (const edit of CHANGING) assert.equal([isKept([edit]), isKept([])], [false, false], edit[1]);
});

test("the plan is made afresh when a file that it read outside the program changes", () => {
  const isKept = watcher();
  isKept([]);
  assert.not.ok(isKept([KEEPING[0]], { "package.json": { name: "renamed", type: "module" } }));
});

test("the plan is kept over a comment before any line, unless the comment may say something", () => {
  const isKept = watcher();
  isKept([]);
  const lines = SOURCES["src/till.ts"].replace(/«\w+»/g, "").split("\n");
  const withLine = (index, line) => ({ "src/till.ts": lines.toSpliced(index, 0, line).join("\n") });
  for (let index = 1; index <= lines.length; index++) {
    const comment = index % 2 ? "  // A remark." : "/** Some\n words. */";
    assert.equal([isKept([], withLine(index, comment)), isKept([])], [true, true], `before line ${index + 1}`);
  }
  for (const comment of ["/** @deprecated */", "// heddle$", "/* open", "// heddle-ignore"])
    assert.equal([isKept([], withLine(7, comment)), isKept([])], [false, false], comment);
});

for (const seed of seeds(1)) {
  test(`edits that pile up leave the plan equal to a fresh one (seed ${seed})`, () => {
    const [random, isKept, edits] = [seeded(seed), watcher(), new Map()];
    for (let step = 0; step < 20; step++) {
      const [place, text] = random.pick(random.chance(0.7) ? KEEPING : CHANGING);
      if (edits.get(place) === text) edits.delete(place);
      else edits.set(place, text);
      isKept([...edits]);
    }
  });
}

test.run();
