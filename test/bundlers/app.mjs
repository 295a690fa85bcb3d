// The program that every bundler builds.
import fs from "node:fs";
import { installedProject } from "../support/installed.mjs";

const TOOLS = ["vite", "vitest", "esbuild", "rollup", "webpack", "tslib", "@rollup/plugin-typescript"];

export const aspectOn = (pointcut) => `import { Aspect, Before, type JoinPoint } from "heddle";

@Aspect
export class Trace {
  @Before("execution(* ${pointcut}(..))")
  note(jp: JoinPoint): void {
    (globalThis as any).seen.push("before " + jp.signature.name);
  }
}
`;

export const SOURCES = {
  "src/trace.ts": aspectOn("Door.open"),
  "src/door.ts": `export class Door {
  open(): string {
    return "opened";
  }
  jam(): never {
    throw new Error("jammed");
  }
}
`,
  "src/lamp.ts": `export class Lamp {\n  light(): string {\n    return "lit";\n  }\n}\n`,
  "src/key.ts": `export interface Key { turn(): string }\n`,
  "src/brass.ts": `import { Singleton } from "heddle";
import type { Key } from "./key.js";

@Singleton
export class Brass implements Key { turn() { return "turned"; } }
`,
  "src/house.ts": `import { createContainer, Singleton } from "heddle";
import { Door } from "./door.js";
import type { Key } from "./key.js";
import { Lamp } from "./lamp.js";

@Singleton
export class House {
  constructor(readonly key: Key) {}
}

export async function enter(): Promise<string> {
  const seen: string[] = ((globalThis as any).seen = []);
  const app = await createContainer();
  seen.push(app.get(House).key.turn());
  seen.push(new Door().open());
  seen.push(new Lamp().light());
  await app.close();
  return seen.join(", ");
}
`,
  "src/main.ts": `import { Door } from "./door.js";
import { enter } from "./house.js";

void enter().then((seen) => {
  console.log(seen);
  try {
    new Door().jam();
  } catch (error) {
    console.error(error);
  }
});
`,
};

export const DOOR_ADVISED = "turned, before open, opened, lit";
export const LAMP_ADVISED = "turned, opened, before light, lit";
export const NO_BEAN = { "src/brass.ts": "export {};\n" };
export const MISSING_BEAN = /src\/house\.ts\(8,\d+\): error TS770101: House needs a Key, but no bean provides one/;

/** A configuration that the manual shows, as a project's file. */
export const configFile = (name) => ({ [name]: fs.readFileSync(new URL(`configs/${name}`, import.meta.url), "utf8") });

/** `files` add to the program's or replace them. */
export function app(files, { tools, compilerOptions, ...settings } = {}) {
  return installedProject(
    { ...SOURCES, ...files },
    {
      plugin: false,
      tools: { ...Object.fromEntries(TOOLS.map((name) => [name, name])), ...tools },
      compilerOptions: { types: [], lib: ["es2015"], ...compilerOptions },
      ...settings,
    },
  );
}
