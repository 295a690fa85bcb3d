// Asynchronous around advice must behave alike whether it runs in parts or with a real join point.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { mustBuild } from "../support/build.mjs";

const IN_PARTS = [
  `return jp.proceed();`,
  `log("in", jp.signature.name, id); return await jp.proceed();`,
  `await jp.proceed();`,
  `const result = await jp.proceed(); log("out", result); return [result, id, this.#secret];`,
  `const result = (await jp.proceed()) as string; if (result) return Promise.resolve("late " + result); log("none");`,
  `const result = await jp.proceed(); return Promise.reject(new Error("after " + result));`,
  `const start = ++this.#secret; try { return await jp.proceed(); } finally { log("took", start, String(jp)); }`,
  `const { name } = jp.signature, n = 2; let spare = 0; spare++; try { return await jp.proceed(); } catch (error: any) { return name + n + error.message; }`,
  `const list = [1]; try { const result = await jp.proceed(); if (result) throw new Error("own"); } catch { log("caught", list); } finally { log("end"); }`,
  `try { await jp.proceed(); return Promise.reject(new Error("not caught")); } catch (error) { log("caught"); throw error; }`,
  `const thenable = { then: (go: any) => go(1) }; await jp.proceed(); return typeof thenable.then;`,
  `let calls = 0; const count = () => ++calls; count(); await jp.proceed(); return count();`,
  `if (id === 1) throw new Error("refused"); return await jp.proceed();`,
  `try { return await jp.proceed(); } finally { if (id === 2) throw new Error("finally"); }`,
];

const WHOLE = [
  `if (id === 1) return "early"; return await jp.proceed();`,
  `await 0; log("waited"); return await jp.proceed();`,
  `let ok = false; try { const result = await jp.proceed(); ok = true; return result; } finally { log(ok); }`,
  `try { return jp.proceed(); } finally { log("at once"); }`,
  `try { return await jp.proceed(); } catch { return await jp.proceed(); }`,
  `try { return await jp.proceed(); } finally { return "overridden"; }`,
  `try { await jp.proceed(); } catch { log("caught"); } return "tail";`,
  `const peek = () => result; const result: unknown = await jp.proceed(); return peek();`,
  `log(helper()); return await jp.proceed(); function helper() { return "hoisted"; }`,
  `{ var wide = 1; } await jp.proceed(); return wide;`,
  `const name = "outer"; try { return await jp.proceed(); } finally { const name = "inner"; log(name); }`,
  `id++; await jp.proceed(); return id;`,
  `log(jp.args); return await jp.proceed([2]);`,
  `const pending = jp.proceed(); log("started"); return await pending;`,
];

const classes = (name, advice) => `
  @Aspect({ order: 2 }) class ${name}Aspect {
    #secret = 0;
    @Around("within(${name}) && execution(* *(..)) && args(id)") async wrap(jp: ProceedingJoinPoint, id: number): Promise<any> { ${advice} }
  }
  class ${name} {
    async inline(id: number): Promise<any> { log("body"); await 0; if (id === 2) throw new Error("body"); if (id) return Promise.resolve("value"); }
    async moved(id: number): Promise<any> { log("body", id++); return id === 3 ? Promise.reject(new Error("rejected")) : id; }
  }`;

const ADVICE = [...IN_PARTS, ...WHOLE];
const built = mustBuild(
  `import { AfterReturning, AfterThrowing, Around, Aspect, Before, type ProceedingJoinPoint } from "heddle";
  const lines: string[] = [];
  const log = (...parts: unknown[]) => void lines.push(JSON.stringify(parts).replace(/Fast|Real/g, ""));
  const keep = (_: unknown) => {};
  @Aspect({ order: 1 }) class Outer {
    @AfterReturning("execution(* inline(..))") returned(result: unknown) { log("returned", result); }
    @AfterThrowing("execution(* inline(..))") threw() { log("threw"); }
  }
  @Aspect({ order: 3 }) class Inner {
    @Around("execution(* inline(..))") async wrap(jp: ProceedingJoinPoint) { const mark = "inner"; try { return await jp.proceed(); } finally { log(mark); } }
    @Before("execution(* moved(..))") before() { log("before"); }
  }
  ${ADVICE.map((advice, index) => classes(`Fast${index}`, advice) + classes(`Real${index}`, `keep(jp); ${advice}`)).join("")}
  export const pairs = [${ADVICE.map((_, index) => `[new Fast${index}(), new Real${index}()]`)}];
  export async function observe(subject: any) {
    for (const method of ["inline", "moved"])
      for (const id of [0, 1, 2]) await subject[method](id).then((value: unknown) => log("gave", value), (error: Error) => log("failed", error.message));
    return lines.splice(0);
  }`,
  { mode: "cjs-standard" },
);
const { pairs, observe } = built.load();

ADVICE.forEach((advice, index) =>
  test(advice, async () => {
    const [fast, real] = pairs[index];
    assert.equal(await observe(fast), await observe(real));
    assert.is(
      fast.inline.toString().includes('log("body")'),
      IN_PARTS.includes(advice),
      "the body stays in its method",
    );
  }),
);

test.run();
