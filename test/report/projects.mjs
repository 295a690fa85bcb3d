// The projects that the report's tests look at.
import fs from "node:fs";
import path from "node:path";
import * as assert from "uvu/assert";
import { runHeddle } from "../support/cli.mjs";

/** Each part would end a script, an attribute or a string if it were pasted into the page. */
export const NASTY = `</script><!--<script><img src=x onerror=alert(1)>"'&amp;$&`;

export const ODD_FILE = "src/a&b #1 100%.ts";

export const SHOP = {
  "src/mail.ts": `import { Primary, Singleton, type Provider } from "heddle";
export interface Mailer { send(to: unknown): void }
@Singleton @Primary export class Smtp implements Mailer {
  send(to: unknown) {}
}
@Singleton export class Pigeon implements Mailer {
  constructor(readonly again: Provider<Pigeon>) {}
  send(to: unknown) {}
}`,
  "src/sign-up.ts": `import { Interceptors, Singleton } from "heddle";
import { Counting } from "./advice.js";
import type { Mailer } from "./mail.js";
// One line for an editor,\u2028// and two for the compiler.
@Singleton @Interceptors(Counting)
export class SignUp {
  constructor(private mailer: Mailer) {}
  register(email: string) {
    this.mailer.send(email);
  }
}`,
  "src/advice.ts": `import { AfterReturning, Around, AroundConstruct, AroundInvoke, Aspect, Before } from "heddle";
import type { InvocationContext, ProceedingJoinPoint } from "heddle";
@Aspect({ order: 2 }) export class Audit {
  @AfterReturning("execution(* SignUp.*(..))") done() {}
  @Before("execution(* Mailer.send(..)) && args(string)") sending() {}
  @Before("execution(* SignUp.absent*(..))") idle() {}
}
@Aspect({ order: 1 }) export class Timing {
  @Around("execution(* SignUp.*(..))") time(jp: ProceedingJoinPoint) { return jp.proceed(); }
}
export class Counting {
  @AroundInvoke count(context: InvocationContext) { return context.proceed(); }
  @AroundConstruct made(context: InvocationContext) { return context.proceed(); }
}`,
  [ODD_FILE]: `import { Aspect, Before, Singleton } from "heddle";
// ${NASTY}
@Singleton export class Odd { ${JSON.stringify(NASTY)}() {} }
@Aspect export class Watching { @Before("execution(* Odd.*(..))") see() {} }`,
  "src/main.ts": `import { createContainer } from "heddle";
export const app = createContainer();`,
  "src/tenant.ts": `import { createContainer, Singleton } from "heddle";
import { Smtp } from "./mail.js";
@Singleton class Tenant { constructor(readonly smtp: Smtp) {} }
export async function open() {
  const parent = await createContainer({ beans: [Smtp] });
  return createContainer({ parent, beans: [Tenant] });
}`,
};

const each = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("\n");

/**
 * 1,000 beans and 50 aspects, in the shapes that are hardest to show: one chain through all, a bean that all need, a
 * dense knot at the chain's end, and one file for them all.
 */
export function largeProject() {
  const needsOf = (i) => Array.from({ length: Math.min(i > 950 ? 40 : 1, 998 - i) }, (_, step) => i + step + 1);
  const bean = (i) => `@Singleton export class Bean${i} {
  constructor(${["log: Log", ...needsOf(i).map((need) => `b${need}: Bean${need}`)].join(", ")}) {}
  task${i % 50}() {
    return ${i};
  }
}`;
  const aspect = (a) => `@Aspect export class Aspect${a} { @Before("execution(* *.task${a}())") note() {} }`;
  return {
    "src/beans.ts": `import { Singleton } from "heddle";\n@Singleton export class Log {}\n${each(999, bean)}`,
    "src/aspects.ts": `import { Aspect, Before } from "heddle";\n${each(50, aspect)}`,
    "src/main.ts": SHOP["src/main.ts"],
  };
}

/** Runs the command, and reads back the page and the data in it. */
export async function reportOn(folder, expectedStatus = 0) {
  const run = await runHeddle(folder, ["report", "--out", "report.html"]);
  assert.is(run.status, expectedStatus, run.output);
  const file = path.join(folder, "report.html");
  const html = fs.readFileSync(file, "utf8");
  return { ...run, file, html, data: JSON.parse(/type="application\/json">(.*?)<\/script>/s.exec(html)[1]) };
}
