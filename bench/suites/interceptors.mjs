// An interceptor that only proceeds, on a tiny method of many classes.
import { CLASSES, compareCalls, COUNT } from "../harness/services.mjs";

/** Every round also checks that each object got its interceptor, which only an intercepted call brings about. */
const KINDS = {
  "Only proceeds": { counts: 0, first: "" },
  "Counts, then proceeds": { counts: 1, first: COUNT },
};

const SIDES = {
  "By hand": ({ first }) => ({ body: (sum) => `${first} return ${sum};` }),
  Heddle: ({ first }) => ({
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

export default (choice) => compareCalls(choice, { subject: "An interceptor", kinds: KINDS, sides: SIDES, target: 1.5 });
