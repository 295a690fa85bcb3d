// The checker is most of a build's time, so a plan must ask it only about what a pointcut could match.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { plan } from "../../dist/transformer/plan.js";
import { typescript as ts } from "../support/build.mjs";
import { memoryHost } from "../support/memory-host.mjs";
import { projectFiles } from "../support/project.mjs";

const POINTCUTS = [
  "execution(number Till.find*(string))",
  "execution(async * *.find*(..)) || execution(* Port.save(..))",
  "within(Till) && execution(number *(string))",
  "execution(number *(string)) && within(Till)",
  "args(string) && execution(* find*(..))",
  "@annotation(Mark) && args(string)",
  "call(* Till.findTotal(..))",
  "get(number Till.total) || set(number Till.total)",
];

const main = (pointcut) => `import { annotation, Aspect, Before } from "heddle";
export const Mark = annotation();
export interface Port { save(): void }
export class Till implements Port {
  total = 0;
  /* heddle-ignore */ @Mark() findTotal(name: string) { return this.total + name.length; }
  save() { this.findTotal(""); }
}
@Aspect export class Watch { @Before("${pointcut}") see() {} }`;

/** How often planning calls each of the checker's methods, beside a class with `size` of `member`. */
function callsFor(pointcut, size, member) {
  const members = Array.from({ length: size }, (_, index) => member(index)).join("\n");
  const sources = { "src/main.ts": main(pointcut), "src/other.ts": `export class Other { sum = 0;\n${members} }` };
  const files = projectFiles(sources, { compilerOptions: { types: [], lib: ["es2022"] } });
  const { options } = ts.convertCompilerOptionsFromJson(files["tsconfig.json"].compilerOptions, "/app");
  const host = memoryHost(ts, "/app", files, {});
  const program = ts.createProgram({ host, options, rootNames: Object.keys(sources).map((name) => `/app/${name}`) });
  const calls = {};
  const counting = new Proxy(program.getTypeChecker(), {
    get:
      (checker, method) =>
      (...args) => {
        calls[method] = (calls[method] ?? 0) + 1;
        return checker[method](...args);
      },
  });
  const compiler = { ts, program: { ...program, getTypeChecker: () => counting }, readFile: host.readFile };
  assert.equal(plan(compiler, {}).diagnostics, []);
  return calls;
}

const bystander = (index) => `add${index}(name: string) { return (this.sum += this.sum.toFixed().indexOf(name)); }`;

for (const pointcut of POINTCUTS) {
  test(`members that ${pointcut} cannot match cost the checker nothing`, () => {
    assert.equal(callsFor(pointcut, 20, bystander), callsFor(pointcut, 1, bystander));
  });
}

test("members that a pointcut could match are asked about", () => {
  const [few, many] = [1, 20].map((size) => callsFor("execution(number *(string))", size, bystander));
  assert.ok(many.getSignatureFromDeclaration >= few.getSignatureFromDeclaration + 19);
});

test.run();
