// Whatever names the weaver makes up, a user may have chosen the same.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { APPLIERS, linesOf, mustBuild, typescript as ts } from "../support/build.mjs";
import { passThroughAspect } from "../support/samples.mjs";

function namesIn(texts) {
  const names = new Set();
  const visit = (node) => (ts.isIdentifier(node) ? void names.add(node.text) : ts.forEachChild(node, visit));
  for (const text of texts) visit(ts.createSourceFile("any.ts", text, ts.ScriptTarget.Latest));
  return names;
}

/** Programs that declare `names` in some scope, and print what the woven code then sees of them. */
const PLACES = {
  "top-level names": (names) => ({
    top: names.map((name) => `const ${name} = "${name}";`).join("\n"),
    body: `return [${names}].join();`,
  }),
  "local variables": (names) => ({
    body: `${names.map((name) => `var ${name} = "${name}";`).join("\n")} return [${names}].join();`,
  }),
  parameters: (names) => ({
    parameters: names.map((name) => `${name} = "${name}"`).join(),
    body: `return [${names}].join();`,
  }),
};

function program({ top = "", parameters = "", body }, aspectExtras = "") {
  return {
    "src/pass.ts": passThroughAspect("within(Target)").replace("class Pass {", () => `class Pass { ${aspectExtras}`),
    "src/target.ts": `${top}\nexport class Target {
      now(${parameters}): string { ${body} }
      async later(${parameters}): Promise<string> { ${body} }
    }`,
    "src/main.ts": `
      import { ran } from "./pass.js";
      import { Target } from "./target.js";
      console.log(new Target().now());
      void new Target().later().then((text) => console.log(text + "\\n" + ran));`,
  };
}

function madeUpNames(mode) {
  const sources = program({ body: `return "";` });
  const written = namesIn([sources["src/target.ts"]]);
  // Names that start with __ are the compiler's own helpers.
  const forbidden = new Set(["arguments", "undefined", "require", "exports", "module", "Object"]);
  const { outputs } = mustBuild(sources, { mode });
  const found = namesIn([outputs["dist/target.js"]]);
  return [...found].filter(
    (name) => !written.has(name) && !forbidden.has(name) && !/^(catch|finally|default|__.*)$/.test(name),
  );
}

// Seven of the eight advices run for a call that does not throw.
const RUNS = "14";

for (const mode of ["esm-standard", "cjs-legacy"]) {
  for (const [place, declare] of Object.entries(PLACES)) {
    test(`${mode}: as ${place}`, async () => {
      const names = madeUpNames(mode);
      assert.ok(names.length > 3);
      assert.equal(await linesOf(program(declare(names)), { mode }), [names.join(), names.join(), RUNS]);
    });
  }

  test(`${mode}: as members of the aspect`, async () => {
    const plain = program({ body: `return "text";` });
    const written = namesIn([plain["src/pass.ts"]]);
    const names = [...namesIn([mustBuild(plain, { mode }).outputs["dist/pass.js"]])].filter(
      (name) => !written.has(name),
    );
    const members = names.map((name) => `${name} = "taken";`).join("\n");
    assert.equal(await linesOf(program({ body: `return "text";` }, members), { mode }), ["text", "text", RUNS]);
  });

  test(`${mode}: names that advice uses from its own file are not captured by its new parameters`, async () => {
    const names = ["body", "target", "signature", "args", "self", "proceed", "kind"];
    const source = `
      import { Around, Aspect, type ProceedingJoinPoint } from "heddle";
      ${names.map((name) => `const ${name} = "${name}";`).join("\n")}
      @Aspect class Tell {
        @Around("within(Target)") tell(jp: ProceedingJoinPoint) { return [${names}, jp.signature.name, jp.args, jp.proceed()].join(); }
      }
      class Target { echo(text: string): string { return text; } }
      console.log(new Target().echo("a"));`;
    assert.equal(await linesOf(source, { mode }), [`${names},echo,a,a`]);
  });
}

test("odd file, folder and member names stay text", async () => {
  const folder = `we'ird $\{x} é`;
  const member = `"\`\${1}*/\\\u2028</script>`;
  const sources = {
    [`src/${folder}/trace.ts`]: `
      import { Aspect, Before, type JoinPoint } from "heddle";
      @Aspect export class Trace {
        @Before("within(Größe)") "odd advice"(jp: JoinPoint) { console.log(JSON.stringify(jp.signature.name)); }
      }`,
    "src/main.ts": `
      class Größe { ${JSON.stringify(member)}() {} __proto__() {} }
      new Größe()[${JSON.stringify(member)}]();
      new Größe().__proto__();`,
  };
  assert.equal(await linesOf(sources), [JSON.stringify(member), `"__proto__"`]);
});

test("a function may have the name of a generated variable", async () => {
  const names = ["result", "args", "error", "arg0", "proceed1"];
  const functions = names.map((name) => `function ${name}([a]: number[]) { return a! + arguments.length; }`);
  const sources = {
    "src/pass.ts": passThroughAspect("execution(function * *(number[]))"),
    "src/main.ts": `${functions.join("\n")}\nconsole.log(${names.map((name) => `${name}([1])`)});`,
  };
  assert.equal(await linesOf(sources), ["2 2 2 2 2"]);
});

test("a pattern's key may look like a private name", async () => {
  const source = `
    import { Aspect, Before } from "heddle";
    @Aspect class Tell { @Before("get(* Xml.*)") tell() { console.log("read"); } }
    class Xml { "#text" = "a"; }
    const { "#text": text } = new Xml();
    console.log(text);`;
  assert.equal(await linesOf(source), ["read", "a"]);
});

for (const applier of [...Object.keys(APPLIERS), "native"]) {
  test(`${applier}: a function or class that is returned takes no generated name`, async () => {
    const sources = {
      "src/pass.ts": passThroughAspect("execution(* Maker.*(..))", ["afterReturning"]),
      "src/main.ts": `
        class Maker {
          arrow() { return () => 1; }
          cast() { return (function () {}) as () => void; }
          type() { return class {}; }
          named() { return function own() {}; }
        }
        const maker = new Maker();
        console.log([maker.arrow(), maker.cast(), maker.type(), maker.named()].map(({ name }) => name).join());`,
    };
    assert.equal(await linesOf(sources, { applier }), [",,,own"]);
  });
}

test.run();
