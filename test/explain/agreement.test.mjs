// What is explained is what the plan holds, and what runs.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { answer, randomGraph, sourceOf } from "../beans/random-graphs.mjs";
import { mustBuild } from "../support/build.mjs";
import { readFixtures } from "../support/fixtures.mjs";
import { seeded, seeds } from "../support/random.mjs";
import { explained, insightOf, load, textOf } from "./insight.mjs";

const { missesAt } = load("insight/misses");
const { explain } = load("insight/explanation");
const { select } = load("insight/selection");
const { Topics } = load("insight/topics");
const { shadowsOf } = load("advice/shadows");

const labelOf = ({ holder, method }) => `${holder}.${method}`;
const HOLES = /undefined[.,)]? (has|is)|@undefined|not \(?undefined|\[object|NaN/;

for (const { name, sources, modes, settings } of readFixtures()) {
  test(`in ${name}, each advice either applies as planned or has a reason`, () => {
    const insight = insightOf(sources, { ...settings, mode: modes[0] });
    const { naming, weaving, analysis } = insight;
    const { context, aspects, sites, plan } = analysis;
    const nameOf = ({ holder, member }) => `${naming.ofClass(holder)}.${member.name}`;
    for (const { shadow, layers } of sites) {
      const { advice } = weaving.joinPoint(shadow);
      assert.equal(
        advice.map(labelOf),
        layers.flatMap((layer) => (layer.flow ? [] : nameOf(layer.advice))),
      );
      for (const one of advice) assert.is(Boolean(one.matched), Boolean(one.pointcut), labelOf(one));
    }
    const everything = aspects.flatMap(({ advice }) => advice.map(nameOf)).sort();
    for (const shadow of shadowsOf(context, aspects, plan.usagePatterns)) {
      const applied = weaving.joinPoint(shadow).advice.filter(({ attachedBy }) => attachedBy === "pointcut");
      const misses = missesAt(insight, shadow);
      for (const miss of misses) assert.ok(miss.failures.length > 0, labelOf(miss));
      const refused = misses.filter(({ method, failures }) => method && failures[0].cause !== "broken");
      assert.equal([...applied, ...refused].map(labelOf).sort(), everything);
      assert.not.match(misses.flatMap(({ failures }) => failures.map(({ reason }) => reason)).join("\n"), HOLES);
    }
    for (const file of context.model.files)
      assert.not.match(textOf(explain(insight, new Topics(insight).inFile(file))), HOLES);
  });
}

const KINDS = ["Around", "Before", "After", "AfterReturning"];
const CLAUSES = [
  "execution(* a*(..))",
  "execution(* Left.*(..))",
  "execution(string *(number))",
  "execution(@Mark * *(..))",
  "@annotation(Mark)",
  "within(Right)",
  "args(string)",
  "target(Left)",
];
const METHODS = { ab: "number", ac: "string", bc: "number" };

function randomProgram({ pick, chance, below }) {
  const maybe = (text) => (chance(0.5) ? text : "");
  const pointcut = (depth) =>
    depth === 0 || chance(0.3)
      ? `${chance(0.25) ? "!" : ""}${pick(CLAUSES)}`
      : `(${pointcut(depth - 1)} ${pick(["&&", "||", "||"])} ${pointcut(depth - 1)})`;
  const around = (name, context) =>
    `{ log.push("in ${name}"); try { return ${context}.proceed(); } finally { log.push("out ${name}"); } }`;
  const order = () => `order: ${below(3)}`;
  const pointcuts = {};
  const aspects = ["P", "Q", "R"].map((aspect) => {
    const advice = ["x", "y", "z"].map((method) => {
      const [kind, name] = [pick(KINDS), `${aspect}.${method}`];
      pointcuts[name] = `execution(* *(*)) && ${pointcut(2)}`;
      const plain = `() { log.push("${kind === "Before" ? "in" : "out"} ${name}"); }`;
      return `@h.${kind}("${pointcuts[name]}") ${method}${kind === "Around" ? `(jp: h.ProceedingJoinPoint) ${around(name, "jp")}` : plain}`;
    });
    return `@h.Aspect({ ${maybe(order())} }) export class ${aspect} { ${advice.join("\n")} }`;
  });
  const invoke = (holder) => `@h.AroundInvoke wrap(c: h.InvocationContext) ${around(`${holder}.wrap`, "c")}`;
  const interceptors = ["I", "J", "K"].map(
    (name) =>
      `@h.Interceptor({ ${name === "K" ? `bindings: [Mark], ${order()}` : ""} }) export class ${name} { ${invoke(name)} }`,
  );
  const classes = ["Left", "Right"].map((name) => {
    const methods = Object.entries(METHODS).map(
      ([method, type]) =>
        `${maybe("@Mark")} ${maybe("@h.Interceptors(J)")} ${method}(value: ${type}) { log.push("body ${name}.${method}"); return ${pick(['""', "value"])}; }`,
    );
    return `${maybe("@h.Interceptors(I, J)")} export class ${name} { ${methods.join("\n")} ${maybe(invoke(name))} }`;
  });
  const head = `import * as h from "heddle"; export const log: string[] = []; const Mark = h.annotation();`;
  return { source: [head, ...interceptors, ...aspects, ...classes].join("\n"), pointcuts };
}

for (const seed of seeds(8)) {
  test(`program ${seed} runs in the order that is printed, where match says`, () => {
    const { source, pointcuts } = randomProgram(seeded(seed));
    const settings = { mode: "cjs-standard" };
    const [insight, program] = [insightOf(source, settings), mustBuild(source, settings).load()];
    const ran = new Map();
    for (const name of ["Left", "Right"])
      for (const [method, type] of Object.entries(METHODS)) {
        new program[name]()[method](type === "number" ? 1 : "one");
        const log = program.log.splice(0);
        ran.set(`${name}.${method}`, log);
        const printed = textOf(explained(insight, `${name}.${method}`)).matchAll(/^ {2}(in|body|out) +(\S+)/gm);
        const steps = [...printed].map(([, step, who]) => `${step} ${who}`);
        assert.equal(steps.length > 0 ? steps : [`body ${name}.${method}`], log, source);
      }
    for (const [advice, pointcut] of Object.entries(pointcuts)) {
      const where = [...ran].flatMap(([method, log]) => (log.some((step) => step.endsWith(advice)) ? [method] : []));
      const { joinPoints } = select(insight, pointcut);
      assert.equal(
        joinPoints.map(({ name }) => name),
        where,
        pointcut,
      );
      // The part that is said to match must select the join point by itself.
      for (const { name, matched } of joinPoints)
        assert.ok(
          select(insight, matched).joinPoints.some((one) => one.name === name),
          `${matched} at ${name}`,
        );
    }
  });
}

for (const seed of seeds(8)) {
  test(`graph ${seed} is explained as the model of resolution has it, faults and all`, () => {
    const beans = randomGraph(seed);
    const insight = insightOf(sourceOf(beans));
    const idOf = ({ id, isProduced }) => (isProduced ? `Make${id}.${id.toLowerCase()}` : id);
    for (const bean of beans) {
      const [{ dependencies }] = explained(insight, idOf(bean)).beans[0].heldBy;
      for (const [index, request] of bean.requests.entries()) {
        const { chosenBy, beans: given, rivals } = dependencies.find(({ name }) => name === `r${index}`);
        const expected = answer(beans, request);
        if (typeof expected === "string") assert.is(chosenBy, expected);
        else
          assert.equal(
            given.map((one) => one.bean),
            expected.map(idOf),
          );
        const typed = beans.filter(({ id, interfaces }) => [id, ...interfaces].includes(request.type));
        assert.equal([...given, ...rivals].map((one) => one.bean).sort(), typed.map(idOf).sort());
      }
    }
  });
}

test.run();
