// One graph of classes, written the way each container's manual asks for.
import { repeat } from "./programs.mjs";

const fields = (needs, mark = () => "") => needs.map((need) => `${mark(need)} readonly s${need}: S${need}`).join(", ");

/**
 * The sources of each side. Class `S<i>` needs the classes `needsOf(i)`, whose numbers are higher, and its constructor
 * runs `body`. main.ts defines `resolve()`, which gives an `S0`, and goes on with `use`.
 */
export function containerSides({ size, needsOf, isTransient, body = "", prelude = "", use, isAsync = false }) {
  const each = (write, separator) => repeat(size, (index) => write(size - 1 - index), separator);
  const side = ({ imports = "", mark = "", member = () => "", parameter, wiring }) => ({
    "classes.ts": `${imports}\n${prelude}\n${each(
      (i) => `${mark} export class S${i} { ${member(i)} constructor(${fields(needsOf(i), parameter)}) { ${body} } }`,
    )}`,
    "main.ts": `${imports}
      import * as classes from "./classes.js";
      ${isAsync ? `void (async () => { ${wiring}\n${use} })();` : `${wiring}\n${use}`}`,
  });
  const lifetime = isTransient ? "Transient" : "Singleton";
  const nested = (i) => `new classes.S${i}(${needsOf(i).map(nested).join(", ")})`;
  const names = (i, quote = "") => needsOf(i).map((need) => `${quote}s${need}${quote}`);
  return {
    "By hand": side({
      wiring: isTransient
        ? `const resolve = () => ${nested(0)};`
        : `${each((i) => `const s${i} = new classes.S${i}(${names(i)});`)} const resolve = () => s0;`,
    }),
    Heddle: side({
      imports: `import { createContainer, ${lifetime} } from "heddle";`,
      mark: `@${lifetime}`,
      wiring: `const app = await createContainer(); const resolve = () => app.get(classes.S0);`,
    }),
    "typed-inject": side({
      imports: `import { createInjector, Scope } from "typed-inject";`,
      member: (i) => `static inject = [${names(i, '"')}];`,
      wiring: `let app = createInjector();
        ${each((i) => `app = app.provideClass("s${i}", classes.S${i}, Scope.${lifetime});`)}
        const resolve = () => app.resolve("s0");`,
    }),
    awilix: side({
      imports: `import * as awilix from "awilix";`,
      wiring: `const app = awilix.createContainer({ injectionMode: "CLASSIC" });
        app.register({ ${each((i) => `s${i}: awilix.asClass(classes.S${i}).${lifetime.toLowerCase()}()`, ",\n")} });
        const resolve = () => app.resolve("s0");`,
    }),
    tsyringe: side({
      imports: `import "reflect-metadata"; import { container, injectable, singleton } from "tsyringe";`,
      mark: isTransient ? "@injectable()" : "@singleton()",
      wiring: `const resolve = () => container.resolve(classes.S0);`,
    }),
    InversifyJS: side({
      imports: `import { Container, inject, injectable } from "inversify";`,
      mark: "@injectable()",
      parameter: (need) => `@inject(S${need})`,
      wiring: `const app = new Container({ defaultScope: "${lifetime}", jitless: ${!isTransient} });
        ${each((i) => `app.bind(classes.S${i}).toSelf();`)}
        const resolve = () => app.get(classes.S0);`,
    }),
    NestJS: side({
      imports: `import { Injectable, Module, Scope } from "@nestjs/common"; import { NestFactory } from "@nestjs/core";`,
      mark: isTransient ? "@Injectable({ scope: Scope.TRANSIENT })" : "@Injectable()",
      wiring: `@Module({ providers: [${each((i) => `classes.S${i}`, ", ")}] }) class App {}
        const app = await NestFactory.createApplicationContext(App, { logger: false });
        const resolve = () => app.${isTransient ? "resolve" : "get"}(classes.S0);`,
    }),
  };
}
