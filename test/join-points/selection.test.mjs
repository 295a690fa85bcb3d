// Which calls, reads and writes a pointcut selects. A call goes by the static type of its receiver.
import { test } from "uvu";
import { testSelections } from "../support/probe.mjs";

const chain = `
  import { annotation } from "heddle";
  export const Foo = annotation();
  export class R { r = 1 }
  export class R2 extends R { r2 = 2 }
  export interface Q { m(text: string): R }
  export class P implements Q { @Foo m(text: string): R { return new R(); } }
  export class S extends P { override m(text: string): R2 { return new R2(); } }
  export class T extends S { viaSuper() { return super.m(""); } }
  const [p, s, t] = [new P(), new S(), new T()];
  export const calls = {
    p: () => p.m(""), s: () => s.m(""), t: () => t.m(""),
    asQ: () => (t as Q).m(""), asAny: () => (t as any).m(""), viaSuper: () => t.viaSuper(),
  };`;

testSelections({ "src/main.ts": chain }, [
  ["the annotation of the member that the receiver has", "call(@Foo R P.m(string))", "p"],
  ["the return type that the receiver promises", "call(R2 m(string))", "s t"],
  ["not through a supertype, any or super", "call(* S.m(..))", "s t"],
  ["through every subtype", "call(* Q.m(..))", "p s t asQ"],
  ["target sees the object", "call(* m(..)) && target(T)", "t asQ"],
]);

const members = `
  import { annotation } from "heddle";
  export const Hot = annotation();
  export interface Sized { size: number }
  export class Box implements Sized {
    static count = 0;
    size = 1;
    @Hot label = "";
    #pin = 0;
    constructor(readonly id = 0) {}
    get area() { return 4; }
    set area(value: number) {}
    @Hot grow() { [1].forEach(() => this.size++); }
    unlock() { return this.#pin; }
  }
  export class Crate extends Box {}
  export function measure({ size }: { size: number }, box: Box) { return box.size; }
  const [box, crate] = [new Box(), new Crate()];
  let key: "size" | "id" = "size";
  const rekey = () => void (key = "id");
  export const calls = {
    read: () => box.size, write: () => (box.size = 2), keep: () => (box.size ||= 2), grow: () => box.grow(),
    pattern() { const { size } = crate; }, sized: () => (box as Sized).size, measure: () => measure({ size: 1 }, box),
    label: () => box["label"], unlock: () => box.unlock(), count: () => Crate.count++,
    getter: () => box.area, setter: () => (box.area = 1), both: () => box.area++,
    make: () => new Box(), makeCrate: () => new Crate(),
    variable() { key = "size"; rekey(); return box[key]; },
  };`;

testSelections({ "src/main.ts": members }, [
  ["reads", "get(number Box.size)", "read keep grow pattern measure"],
  ["through an interface", "get(* Sized.size) && !get(* Box.*)", "sized"],
  ["writes and initializers", "set(* Box.size)", "write grow make makeCrate"],
  ["a parameter property", "set(readonly * Box.*) && withincode(Box.new(..))", "make makeCrate"],
  ["by modifier or annotation", "get(private * Box.*) || get(static * Box.*) || get(@Hot * *)", "label unlock count"],
  ["an accessor is called", "call(get * Box.area()) || call(set * Box.area(..))", "getter setter both both"],
  ["and is neither a field nor a method", "get(* *.area) || call(* Box.*(..))", "grow unlock"],
  ["a constructor, but not by super", "call(Box.new(..))", "make"],
  ["a nested function is within its method", "get(* *.size) && withincode(* Box.grow())", "grow"],
  ["within a function", "get(* *.size) && withincode(function * measure(..))", "measure"],
  ["within annotated code", "set(* *) && @withincode(Hot)", "grow"],
  ["this is the code's object", "get(* Box.*) && this(Box)", "grow unlock"],
]);

const indirect = {
  "src/tools.ts": `function sharpen() {} export { sharpen as hone }; export default function polish() {}`,
  "src/main.ts": `
    import shine, * as tools from "./tools.js";
    interface Pet { name: string; feed(): void }
    class Cat implements Pet { name = ""; feed() {} purr() {} }
    class Dog { name = ""; feed() {} bark() {} }
    namespace Yard { export function sweep() {} }
    const cat = new Cat();
    const either = (pet: Cat | Dog) => pet.feed();
    const generic = <T extends Cat>(pet: T) => pet.feed();
    export const calls = {
      union: () => either(new Dog()), generic: () => generic(cat), mapped: () => (cat as Readonly<Cat>).feed(),
      both: () => (cat as Cat & { age: number }).feed(), picked: () => (cat as Pick<Cat, "name">).name,
      hone: () => tools.hone(), shine: () => shine(), byDefault: () => tools.default(), sweep: () => Yard.sweep(),
    };`,
};

testSelections(indirect, [
  [
    "through types that are made of others",
    "call(* Pet.feed()) || get(* Pet.name)",
    "union generic mapped both picked",
  ],
  ["any member of a union", "call(* Dog.feed())", "union"],
  [
    "a function by its declared name",
    "call(function * sharpen()) || call(function * polish()) || call(function * sweep())",
    "hone shine byDefault sweep",
  ],
]);

const outside = {
  "node_modules/queue/package.json": { name: "queue", main: "index.js" },
  "node_modules/queue/index.js": `exports.Queue = class { length = 0; push() {} static of() {} }; exports.drain = exports.flush = () => {};`,
  "node_modules/queue/index.d.ts": `
    export class Queue { length: number; push(job: string): void; static of(): void }
    export function drain(): void;
    export const flush: () => void;`,
  "src/main.ts": `
    import { EventEmitter } from "node:events";
    import fs, { existsSync as exists } from "node:fs";
    import * as path from "node:path";
    import { drain, flush, Queue } from "queue";
    class Bus extends EventEmitter {}
    const queue = new Queue();
    export const calls = {
      push: () => queue.push(""), of: () => Queue.of(), length: () => queue.length, drain: () => drain(), flush: () => flush(),
      emit: () => new Bus().emit("x"), renamed: () => exists("."), member: () => fs.existsSync("."), join: () => path.join("a"),
      parseInt: () => parseInt("1"), now: () => Date.now(), date: () => new Date(), json: () => JSON.parse("1"),
      map: () => new Map<string, number>().get(""), trim: () => " ".trim(), sort: () => [1].sort(), isArray: () => Array.isArray(1),
    };`,
};

testSelections(
  outside,
  [
    ["a package's class", "call(* Queue.*(..)) || get(* Queue.*)", "push of length"],
    ["a package's functions", "call(function * queue.*(..))", "drain flush"],
    [
      "Node's classes and functions",
      "call(* EventEmitter.emit(..)) || call(function * fs.*(..))",
      "emit renamed member",
    ],
    [
      "globals",
      "call(function * parseInt(..)) || call(Date.new(..)) || call(* JSON.*(..)) || call(* Map.get(..))",
      "parseInt date json map",
    ],
    ["a global's static members", "call(static * Date.now()) || call(* Array.isArray(..))", "now isArray"],
    ["primitives and arrays", "call(* String.trim()) || call(* Array.sort(..))", "trim sort"],
    ["a module that is an object", "call(* join(..))", "join"],
  ],
  { types: ["node"] },
);

test.run();
