// The projects that the build benchmarks compile. Each has `sources`, `compilerOptions`, and what main.js `prints`.
import path from "node:path";
import { readFiles, repository } from "../../test/support/files.mjs";

/** RxJS's own source, with around advice on every method. */
export function rxjs() {
  const library = Object.entries(readFiles(path.join(repository, "bench/node_modules/rxjs/src")))
    .filter(([name]) => name.endsWith(".ts") && name !== "internal/umd.ts")
    // Its one type that today's DOM declarations refuse.
    .map(([name, text]) => [`src/rxjs/${name}`, text.replace("| ArrayBufferView;", "| ArrayBufferView<ArrayBuffer>;")]);
  return {
    compilerOptions: { lib: ["es2022", "dom"], types: [], declaration: true, sourceMap: true },
    sources: {
      ...Object.fromEntries(library),
      "src/seen.ts": "export const seen = new Set<string>();",
      "src/tracing.ts": `import { Around, Aspect, type ProceedingJoinPoint } from "heddle";
        import { seen } from "./seen.js";
        @Aspect export class Tracing {
          @Around("execution(* *(..))") trace(jp: ProceedingJoinPoint) {
            seen.add(jp.signature.className + "." + jp.signature.name);
            return jp.proceed();
          }
        }`,
      "src/main.ts": `import { map, range, toArray } from "./rxjs/index.js";
        import { seen } from "./seen.js";
        range(1, 3).pipe(map((n) => n * n), toArray()).subscribe((squares) => console.log(squares.join()));
        console.log(["Observable.pipe", "Subscriber._next", "Subscription.add"].filter((name) => seen.has(name)).length);`,
    },
    prints: { woven: "1,4,9\n3\n", plain: "1,4,9\n0\n" },
  };
}

const ASPECTS = 50;
const KINDS = ["Before", "After", "AfterReturning", "Around"];

/** Aspect `a` selects one method of each class in area `a`, in one of the ways that people write pointcuts. */
const POINTCUTS = [
  (a) => `execution(* area${a}..*Service.find*(..))`,
  (a) => `execution(* Port${a}.save(..))`,
  (a) => `@annotation(Mark${a})`,
  (a) => `within(area${a}..*) && execution(public number *(number))`,
  (a) => `execution(* Base${a}+.save(..)) && args(string)`,
];

const area = (a) => `import { annotation } from "heddle";
export const Mark${a} = annotation();
export interface Port${a} { save(name: string): void }
export abstract class Base${a} { protected readonly names: string[] = []; }
`;

function aspect(a) {
  const kind = KINDS[a % KINDS.length];
  const method =
    kind === "Around"
      ? "(jp: ProceedingJoinPoint) { tally.advised++; return jp.proceed(); }"
      : "() { tally.advised++; }";
  return `import { Aspect, ${kind}, type ProceedingJoinPoint } from "heddle";
import type { Base${a}, Mark${a}, Port${a} } from "../area${a}/area.js";
import { tally } from "../tally.js";
@Aspect export class Aspect${a} { @${kind}("${POINTCUTS[a % POINTCUTS.length](a)}") count${method} }
`;
}

/**
 * Singletons that form a binary tree, in 50 folders, with 50 aspects and a container. `file(number, step)` gives one
 * file, whose classes add `step` to the total that the program prints.
 */
export function generated({ classes, perFile }) {
  const files = classes / perFile;
  const nameOf = (number) => `area${number % ASPECTS}/services${number}`;
  const needsOf = (i) => [2 * i + 1, 2 * i + 2].filter((need) => need < classes);
  const service = (i, a, step) => `@Singleton
export class S${i}Service extends Base${a} implements Port${a} {
  constructor(${needsOf(i).map((need) => `private readonly s${need}: S${need}Service`)}) { super(); }
  findTotal(from: number): number { return from + ${step}${needsOf(i)
    .map((need) => ` + this.s${need}.run()`)
    .join("")}; }
  save(name: string): void { if (!this.names.includes(name)) this.names.push(name.trim()); }
  ${POINTCUTS[a % POINTCUTS.length](a).startsWith("@") ? `@Mark${a}() ` : ""}describe() { return this.names.map((name) => name.toUpperCase()).join(", "); }
  run(): number { this.save("a"); this.describe(); return this.findTotal(0); }
}
`;
  const file = (number, step = 1) => {
    const a = number % ASPECTS;
    const own = Array.from({ length: perFile }, (_, index) => number * perFile + index);
    const imports = own
      .flatMap(needsOf)
      .filter((need) => !own.includes(need))
      .map((need) => `import type { S${need}Service } from "../${nameOf(Math.floor(need / perFile))}.js";\n`);
    const text = `import { Singleton } from "heddle";
import { Base${a}, Mark${a}, type Port${a} } from "./area.js";
${imports.join("")}${own.map((i) => service(i, a, step)).join("")}`;
    return [`src/${nameOf(number)}.ts`, text];
  };
  const each = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
  return {
    // Standard decorators cost the side with no plugin far more to emit, which would flatter Heddle.
    compilerOptions: { experimentalDecorators: true, lib: ["es2022", "dom"], types: [] },
    sources: {
      ...each(files, (number) => file(number)),
      ...each(ASPECTS, (a) => [`src/area${a}/area.ts`, area(a)]),
      ...each(ASPECTS, (a) => [`src/aspects/aspect${a}.ts`, aspect(a)]),
      "src/tally.ts": "export const tally = { advised: 0 };",
      "src/main.ts": `import { createContainer } from "heddle";
        import { S0Service } from "./area0/services0.js";
        import { tally } from "./tally.js";
        void createContainer().then((app) => console.log(app.get(S0Service).run(), tally.advised));`,
    },
    prints: { woven: `${classes} ${classes}\n` },
    file,
  };
}
