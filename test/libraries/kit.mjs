// A library with one of everything that a manifest has to carry, and a program that uses it all.
import { mustBuild } from "../support/build.mjs";

export const KIT = {
  "src/index.ts": `export * from "./api.js"; export { Audit } from "./audit.js"; export { Metered, Repo } from "./bases.js";`,
  "src/api.ts": `
    import { annotation, qualifier } from "heddle";
    export interface Sink { write(line: string): void }
    export interface Clock { now(): number }
    export const Audited = annotation<{ level: string }>({ inherited: true });
    export const Loud = qualifier();`,
  "src/clock.ts": `
    import { Configuration, Inject, PostConstruct, Produces, Singleton, type Value } from "heddle";
    import { Loud, type Clock, type Sink } from "./api.js";
    @Singleton class Fixed implements Clock {
      @Inject private sink!: Sink;
      constructor(private readonly at: Value<number, "clock.at"> = 7) {}
      @PostConstruct #ready() { this.sink.write("clock ready"); }
      now() { return this.at; }
    }
    @Configuration class Sinks { @Produces @Loud shout(sink: Sink): Sink { return { write: (line) => sink.write(line.toUpperCase()) }; } }`,
  "src/audit.ts": `
    import { Around, Aspect, Pointcut, type OptionsOf, type ProceedingJoinPoint, type Qualified } from "heddle";
    import type { Audited, Loud, Sink } from "./api.js";
    @Aspect export class Audit {
      constructor(private readonly sink: Qualified<Sink, typeof Loud>) {}
      @Pointcut("execution(* Repo+.*(..))") repos() {}
      @Around("@annotation(audited) || @within(audited)") private record(jp: ProceedingJoinPoint, audited: OptionsOf<typeof Audited>) {
        this.sink.write(audited.level + " " + jp.signature.name);
        return jp.proceed();
      }
    }`,
  "src/bases.ts": `
    import { Before, Inject, type JoinPoint } from "heddle";
    import { Audited, type Clock } from "./api.js";
    const level = ["base"][0]!;
    @Audited({ level }) export abstract class Repo { @Inject #clock!: Clock; stamp() { return this.#clock.now(); } }
    export abstract class Metered {
      abstract scope(): void;
      @Before("scope()") count(jp: JoinPoint) { console.log("metered", jp.signature.name); }
    }`,
};

export const PROGRAM = `
  import { Aspect, Before, createContainer, Pointcut, Singleton } from "heddle";
  import { Audited, Metered, Repo, type Clock, type Sink } from "kit";
  @Singleton class Screen implements Sink { write(line: string) { console.log(line); } }
  @Singleton class Users extends Repo { find() { return this.stamp(); } }
  class Page { @Audited({ level: "high" }) show() {} }
  @Aspect class Meter extends Metered {
    @Pointcut("within(Page)") scope() {}
    @Before("Audit.repos()") note() { console.log("repo"); }
  }
  void createContainer({ config: { clock: { at: 9 } } }).then((app) => {
    console.log(app.get(Users).find(), app.get<Clock>().now());
    new Page().show();
  });`;

export const PRINTED = ["clock ready", "BASE FIND", "repo", "BASE STAMP", "9 9", "HIGH SHOW", "metered show"];

/** Builds a library, and gives its files as they would lie in a consumer's node_modules. */
export function installed(
  name,
  sources,
  { manifest = { exports: "./dist/index.js" }, mode = "esm-standard", ...settings } = {},
) {
  const packageJson = { name, type: mode.startsWith("esm") ? "module" : "commonjs", ...manifest };
  const built = mustBuild(
    { ...sources, "package.json": packageJson },
    { mode, compilerOptions: { declaration: true }, ...settings },
  );
  const files = Object.entries({ ...built.outputs, "package.json": packageJson });
  return Object.fromEntries(files.map(([file, text]) => [`node_modules/${name}/${file}`, text]));
}
