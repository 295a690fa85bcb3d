/** Advice of each kind that changes nothing, by name. `POINTCUT` stands for its pointcut and `NAME` for its name. */
export const PASS_THROUGH = {
  before: `@Before(POINTCUT) NAME() { count(); }`,
  beforeWithArguments: `@Before(POINTCUT) NAME(jp: JoinPoint) { count(jp.args, jp.target); }`,
  after: `@After(POINTCUT) NAME(jp: JoinPoint) { count(jp.signature); }`,
  afterReturning: `@AfterReturning(POINTCUT) NAME(result: unknown) { count(result); }`,
  afterThrowing: `@AfterThrowing(POINTCUT) NAME(error: unknown) { count(error); }`,
  around: `@Around(POINTCUT) NAME(jp: ProceedingJoinPoint) { count(); return jp.proceed(); }`,
  aroundWithArguments: `@Around(POINTCUT) NAME(jp: ProceedingJoinPoint) { count(); return jp.proceed([...jp.args]); }`,
  aroundEscaping: `@Around(POINTCUT) NAME(jp: ProceedingJoinPoint) { count(jp); return jp.proceed(); }`,
};

/** A file with one aspect that has the advice `kinds` on `pointcut`, and exports how often it `ran`. */
export function passThroughAspect(pointcut, kinds = Object.keys(PASS_THROUGH)) {
  const members = kinds.map((kind, index) =>
    PASS_THROUGH[kind].replace("NAME", kind + index).replace("POINTCUT", () => JSON.stringify(pointcut)),
  );
  return `import { After, AfterReturning, AfterThrowing, Around, Aspect, Before } from "heddle";
import type { JoinPoint, ProceedingJoinPoint } from "heddle";

export let ran = 0;
const count = (..._: unknown[]) => void ran++;

@Aspect
export class Pass {
  ${members.join("\n  ")}
}
`;
}

/** A program with a bean, an injected aspect in another folder, and a file that nothing touches. */
export const SHOP = {
  sources: {
    "src/plain.ts": `// Nothing here is advised.\nexport class Plain { /* kept */ twice(n: number) { return n * 2; } }\n`,
    "src/shop/till.ts": `import { Singleton } from "heddle";

@Singleton
export class Till {
  /** Adds up. */
  total(prices: number[]): number {
    return prices.reduce((sum, price) => sum + price, 0);
  }
}
`,
    "src/audit/audit.ts": `import { Around, Aspect, Inject, Singleton, type ProceedingJoinPoint } from "heddle";

@Singleton
export class Journal {
  write(line: string): void { console.log(line); }
}

@Aspect
export class Audit {
  @Inject private journal!: Journal;

  @Around("execution(* shop.Till.total(..))")
  record(jp: ProceedingJoinPoint): unknown {
    const { className, name, parameterNames, file } = jp.signature;
    this.journal.write(\`\${file} \${className}.\${name}(\${parameterNames})\`);
    return jp.proceed();
  }
}
`,
    "src/main.ts": `import { createContainer } from "heddle";
import { Plain } from "./plain.js";
import { Till } from "./shop/till.js";

void createContainer().then((app) => console.log(new Plain().twice(app.get(Till).total([1, 2]))));
`,
  },
  stdout: "shop/till.ts Till.total(prices)\n6\n",
};
