// An interceptor that only proceeds, on a tiny method of many classes.
import { CALLERS, CLASSES, COUNT, expected, program } from "../harness/services.mjs";
import { compile } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";

/** Every round also checks that each object got its interceptor, which only an intercepted call brings about. */
const KINDS = {
  "Only proceeds": { counts: 0, first: "" },
  "Counts, then proceeds": { counts: 1, first: COUNT },
};

const SIDES = {
  "By hand": (first) => ({ body: (sum) => `${first} return ${sum};` }),
  Heddle: (first) => ({
    setUp: `import { AroundInvoke, Interceptors, type InvocationContext } from "heddle";
      let made = 0;
      class Passing {
        constructor() { made++; }
        @AroundInvoke pass(context: InvocationContext) { ${first} return context.proceed(); }
      }`,
    mark: "@Interceptors(Passing)",
    check: `if (made !== ${CLASSES}) throw new Error(made + " objects were intercepted.");`,
  }),
};

export default async function* interceptors() {
  for (const [calling, caller] of Object.entries(CALLERS)) {
    const columns = [];
    for (const [title, { counts, first }] of Object.entries(KINDS)) {
      const programs = Object.entries(SIDES).map(([side, parts]) => [
        side,
        compile(side, { "main.ts": program(parts(first), caller) }),
      ]);
      const times = await fastestRounds(Object.fromEntries(programs), expected(counts));
      columns.push({ title, values: times.map((ns) => ns / CLASSES), target: 2 });
    }
    const title = `An interceptor on ${CLASSES} classes, ${calling}: ns for each call`;
    yield { title, sides: Object.keys(SIDES), columns };
  }
}
