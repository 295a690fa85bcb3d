import { test } from "uvu";
import { prints, refuses } from "./program.mjs";

test("values come from config, then the environment, converted to their types", () =>
  prints(
    `enum Mode { Fast = "fast", Safe = "safe" }
     Object.assign(process.env, { DB_SIZE: "9", DB_MAX_WAIT: "2.5", DEBUG: "No", HOSTS: "a, b", PORTS: "[1, 2]", LEVEL: "warn", MODE: "safe", BIG: "12345678901234567890", NONE: "" });
     @Singleton class S {
       @Value("absent") absent = "kept";
       @Value("zero") zero = 5;
       constructor(size: Value<number, "db.size">, wait: Value<number, "db.maxWait">, debug: Value<boolean, "debug">,
         hosts: Value<string[], "hosts">, ports: Value<number[], "ports">, level: Value<"info" | "warn", "level">, mode: Value<Mode, "mode">,
         big: Value<bigint, "big">, db: Value<{ size: number }, "db">, none: Value<string[], "none">, maybe?: Value<number, "maybe">) {
         log(JSON.stringify([size, wait, debug, hosts, ports, level, mode, typeof big, db, none, maybe, this.absent, this.zero]));
       }
     }
     (await createContainer({ config: { db: { size: 4 }, zero: 0 } })).get(S);`,
    ['[4,2.5,false,["a","b"],[1,2],"warn","safe","bigint",{"size":4},[],null,"kept",0]'],
  ));

test("all missing and malformed values stop the start together, and none is printed", () =>
  prints(
    `process.env.LEVEL = "hunter2";
     @Singleton @Startup class S {
       constructor(a: Value<number, "port">, b: Value<string, "api.key">, c: Value<"a" | "b", "level">, d: Value<boolean, "on">, e: Value<string, "constructor">) { log("made"); }
     }
     await fails(() => createContainer({ config: { port: "hunter2", on: "" } }));`,
    [
      "The container cannot start:",
      '  "port" (from config) must be a number.',
      '  "api.key" is missing. Set it in config, or as the environment variable API_KEY.',
      '  "level" (from LEVEL) must be "a" or "b".',
      '  "on" (from config) must be true or false.',
      /"constructor" is missing/,
    ],
  ));

test("a child reads its own config, then its parent's", () =>
  prints(
    `@Singleton class S { constructor(a: Value<string, "a">, b: Value<string, "b">) { log(a, b); } }
     const parent = await createContainer({ beans: [], config: { a: "parent", b: "parent" } });
     (await createContainer({ parent, config: { b: "child" } })).get(S);`,
    ["parent child"],
  ));

test("a type that text cannot become is refused", () =>
  refuses(`@Singleton class S { @Value("at") at!: Date; constructor(key: Value<string, string>) {} }`, [
    /type Date/,
    /one string literal/,
  ]));

test.run();
