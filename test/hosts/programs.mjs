// Small programs for the tests of compiler hosts.
export const aspect = (pointcut, word = "advice") => `import { Aspect, Before } from "heddle";
@Aspect
export class Trace {
  @Before("execution(* ${pointcut}(..))")
  trace() { console.log("${word}"); }
}
`;

/** Prints "advice open shut". */
export const TILL = {
  "src/trace.ts": aspect("Till.open"),
  "src/till.ts": `export class Till {\n  open() { console.log("open"); }\n  shut() { console.log("shut"); }\n}\n`,
  "src/main.ts": `import { Till } from "./till.js";\nconst till = new Till();\ntill.open();\ntill.shut();\n`,
  "src/apart.ts": `// Nothing touches this.\nexport const apart = 1;\n`,
  "src/console.d.ts": "declare const console: { log(text: string): void };",
};
export const ERROR = /src\/trace\.ts\(4,\d+\): error TS77\d+:/;
export const WARNING = /src\/trace\.ts\(4,\d+\): warning TS77\d+:/;

/** Builds only with the option `discovery: "all"`. */
export const UNMARKED_BEAN = `import { createContainer, Singleton } from "heddle";
export class Clock {}
@Singleton export class Alarm { constructor(readonly clock: Clock) {} }
export const started = createContainer();
`;
export const MISSING_BEAN = /main\.ts\(3,\d+\): error TS7701\d\d: Alarm needs a Clock/;

export const count = (text, pattern) => text.match(new RegExp(pattern, "g"))?.length ?? 0;
export const words = (text) => text.trim().split("\n").join(" ");
