// Opening a request scope, getting its five beans one by one, and closing it.
import { compile } from "../harness/programs.mjs";
import { fastestRounds } from "../harness/rounds.mjs";

const TITLE = "A request scope with 5 beans";

/** What each bean of a request needs. `Settings` is a singleton. */
const NEEDS = {
  Trace: [],
  Unit: ["Settings"],
  Session: ["Trace", "Settings"],
  Orders: ["Unit", "Session"],
  Handler: ["Orders", "Trace"],
};
const BEANS = Object.keys(NEEDS);
const each = (write, separator = "\n") => BEANS.map(write).join(separator);
const token = (name) => name.toLowerCase();

/** The dependent beans are asked for first, as a server asks for its handler. */
const getAll = (get) => `keep([${BEANS.toReversed().map(get)}]);`;

/** `request` gives the body of a function that serves one request. `within` makes a call of the work in `scope`. */
const OWN = {
  "By hand": {
    start: "const settings = new Settings(), scope = {};",
    request: (within) =>
      `return ${within(
        `${each((name) => `const ${token(name)} = new ${name}(${NEEDS[name].map(token)});`)} ${getAll(token)}`,
      )};`,
  },
  Heddle: {
    imports: `import { createContainer, RequestScoped, Singleton } from "heddle";`,
    mark: (name) => (NEEDS[name] ? "@RequestScoped" : "@Singleton"),
    start: "const app = await createContainer();",
    request: () => `return app.runInScope(() => { ${getAll((name) => `app.get(${name})`)} });`,
  },
};

const INVERSIFY = {
  imports: `import { Container, inject, injectable } from "inversify";`,
  mark: () => "@injectable()",
  parameter: (name) => `@inject(${name})`,
};

const provisions = BEANS.map((name) => `.provideClass("${token(name)}", ${name})`);

const PEERS = {
  "typed-inject": {
    imports: `import { createInjector } from "typed-inject";`,
    member: (name) => `static inject = ${JSON.stringify(NEEDS[name]?.map(token) ?? [])};`,
    start: `const app = createInjector().provideClass("settings", Settings);`,
    request: (within) => `const first = app${provisions[0]}, scope = first${provisions.slice(1).join("")};
      ${within(getAll((name) => `scope.resolve("${token(name)}")`))};
      return first.dispose();`,
  },
  awilix: {
    imports: `import { asClass, createContainer } from "awilix";`,
    start: `const app = createContainer({ injectionMode: "CLASSIC" });
      app.register({ settings: asClass(Settings).singleton(), ${each((name) => `${token(name)}: asClass(${name}).scoped()`, ", ")} });`,
    request: (within) => `const scope = app.createScope();
      ${within(getAll((name) => `scope.resolve("${token(name)}")`))};
      return scope.dispose();`,
  },
  tsyringe: {
    imports: `import "reflect-metadata"; import { container, Lifecycle, scoped, singleton } from "tsyringe";`,
    mark: (name) => (NEEDS[name] ? "@scoped(Lifecycle.ContainerScoped)" : "@singleton()"),
    request: (within) => `const scope = container.createChildContainer();
      ${within(getAll((name) => `scope.resolve(${name})`))};
      return scope.dispose();`,
  },
  InversifyJS: {
    ...INVERSIFY,
    start: `const app = new Container(); app.bind(Settings).toSelf().inSingletonScope();`,
    request: (within) => `const scope = new Container({ parent: app, defaultScope: "Singleton" });
      ${each((name) => `scope.bind(${name}).toSelf();`)}
      ${within(getAll((name) => `scope.get(${name})`))};
      return scope.unbindAll();`,
  },
  NestJS: {
    imports: `import { Injectable, Module, Scope } from "@nestjs/common";
      import { ContextIdFactory, NestFactory } from "@nestjs/core";`,
    mark: (name) => (NEEDS[name] ? "@Injectable({ scope: Scope.REQUEST })" : "@Injectable()"),
    start: `@Module({ providers: [Settings, ${BEANS}] }) class App {}
      const app = await NestFactory.createApplicationContext(App, { logger: false });`,
    request: (within) => `const scope = ContextIdFactory.create();
      return ${within(
        getAll((name) => `await app.resolve(${name}, scope)`),
        "async",
      )};`,
  },
};

/** InversifyJS's own "request scope" lasts for one lookup. It opens and closes nothing, so it is no baseline. */
const ONE_LOOKUP = {
  ...INVERSIFY,
  start: `const app = new Container({ defaultScope: "Request", jitless: false }), scope = app;
    app.bind(Settings).toSelf().inSingletonScope();
    ${each((name) => `app.bind(${name}).toSelf();`)}`,
  request: (within) =>
    `return ${within(
      `const handler = app.get(Handler), { orders, trace } = handler; keep([handler, orders, orders.session, orders.unit, trace]);`,
    )};`,
};

const SIDES = { ...OWN, ...PEERS, "InversifyJS, one lookup": ONE_LOOKUP };

/** Heddle's scope always follows `await`. The others' do only if the program puts them in an AsyncLocalStorage. */
const WAYS = {
  "Peers pass the scope": { target: 0.5, within: (body, async = "") => `(${async} () => { ${body} })()` },
  "All follow await": { within: (body, async = "") => `storage.run(scope, ${async} () => { ${body} })` },
};

function program({ imports = "", mark, member, parameter, start = "", request }, within) {
  const declare = (name) => {
    const fields = (NEEDS[name] ?? []).map((need) => `${parameter?.(need) ?? ""} readonly ${token(need)}: ${need}`);
    return `${mark?.(name) ?? ""} class ${name} { ${member?.(name) ?? ""} constructor(${fields}) { made++; } }`;
  };
  return `import { AsyncLocalStorage } from "node:async_hooks";
    ${imports}
    const storage = new AsyncLocalStorage();
    let made = 0;
    ${["Settings", ...BEANS].map(declare).join("\n")}
    ${start}
    let last: object[] = [], previous = last;
    function keep(beans: object[]) { previous = last; last = beans; }
    function request() { ${request(within)} }
    await request();
    export async function workload(n: number) { made = 0; for (let i = 0; i < n; i++) await request(); }
    export function outcome() {
      const got = [...last, ...previous];
      const isComplete = [${BEANS.toReversed()}].every((type, index) => last[index] instanceof type);
      return { made, isComplete, objects: new Set([...got, ...got.flatMap(Object.values)]).size };
    }`;
}

/** Two requests and all that their beans hold are ten objects and the singleton. */
const expected = (n) => ({ made: n * BEANS.length, isComplete: true, objects: 2 * BEANS.length + 1 });

export default async function* requests(choice) {
  // Even a quick run needs every peer, since the fastest is the baseline.
  const chosen = Object.entries(SIDES);
  const sides = Object.keys(SIDES);
  const columns = [];
  for (const [title, { target, within }] of Object.entries(WAYS)) {
    if (!choice.has(TITLE, title)) continue;
    const programs = chosen.map(([side, parts]) => [side, compile(side, { "main.ts": program(parts, within) })]);
    // One slow process must not cost the fastest peer its other tries.
    const values = await fastestRounds(Object.fromEntries(programs), expected, { closeRatio: 100 });
    const timeOf = (side) => values[sides.indexOf(side)];
    const [baseline] = Object.keys(PEERS).toSorted((a, b) => timeOf(a) - timeOf(b));
    columns.push({ title, values, target, baseline });
  }
  yield { title: TITLE, unit: "ns for each request", sides, columns };
}
