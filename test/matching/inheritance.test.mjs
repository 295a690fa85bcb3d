// AspectJ's rule: an execution belongs to the body that runs, under its own signature and those that it overrides.
import { test } from "uvu";
import { testSelections } from "../support/probe.mjs";

const chain = `
  import { annotation } from "heddle";
  export const Foo = annotation();
  export class R { r = 1 }
  export class R2 extends R { r2 = 2 }
  export interface Q { m(): R }
  export class P implements Q { @Foo m(): R { return new R(); } }
  export class S extends P { override m(): R2 { return new R2(); } extra(): void {} }
  export class T extends S {}
  export class U extends T { override m(): R2 { return new R2(); } }
  export class Lookalike { m(): R2 { return new R2(); } }
  export const calls = {
    p: () => new P().m(),
    s: () => new S().m(),
    t: () => new T().m(),
    u: () => new U().m(),
    extra: () => new S().extra(),
    lookalike: () => new Lookalike().m(),
  };`;

testSelections({ "src/main.ts": chain }, [
  ["every implementation, and nothing that only has the shape", "execution(* Q.m(..))", "p s t u"],
  ["only the interface's members", "execution(* Q.*(..))", "p s t u"],
  ["all members of its subtypes", "execution(* Q+.*(..))", "p s t u extra"],
  ["overrides, but not what is overridden", "execution(* S.m(..))", "s t u"],
  ["a class that only inherits gives a signature, and has no body", "execution(* T.m(..))", "u"],
  ["no body is within a class that only inherits", "within(T)", ""],
  ["this sees the running object", "execution(* m(..)) && this(T)", "t u"],
  ["negated at run time", "execution(* m(..)) && !this(T)", "p s lookalike"],
  ["an override has no annotation of its parent", "execution(@Foo * *(..))", "p"],
  ["nor for @annotation", "@annotation(Foo)", "p"],
  ["no body is within an interface", "within(Q)", ""],
  ["but some are within its subtypes", "within(Q+)", "p s t u extra"],
  ["proper subtypes", "within(P+ && !P)", "s t u extra"],
  ["the overridden return type", "execution(R m())", "p s t u"],
  ["the narrowed return type", "execution(R2 m())", "s t u lookalike"],
  ["all parts must fit one signature", "execution(R2 P.m())", ""],
]);

const others = `
  import { annotation } from "heddle";
  export const Own = annotation();
  export const Handed = annotation({ inherited: true });
  export interface I { m(): void }
  export interface J extends I {}
  export class Base { m(): void {} }
  export class Sub extends Base implements I {}
  export class Direct implements J { m(): void {} }
  @Own @Handed export class Parent { inherited(): void {} static make(): void {} }
  export class Child extends Parent { own(): void {} static override make(): void {} }
  export interface Repo<T> { save(item: T): T }
  export class Names implements Repo<string> { save(item: string): string { return item; } }
  export const calls = {
    base: () => new Base().m(),
    sub: () => new Sub().m(),
    direct: () => new Direct().m(),
    parent: () => new Parent().inherited(),
    inherited: () => new Child().inherited(),
    child: () => new Child().own(),
    parentStatic: () => Parent.make(),
    childStatic: () => Child.make(),
    names: () => new Names().save(""),
  };`;

testSelections({ "src/main.ts": others }, [
  ["a body that only a subclass offers to the interface", "execution(* I.m(..))", "direct"],
  ["the running object implements the interface", "this(I)", "sub direct"],
  ["a static method overrides nothing", "execution(* Parent.make())", "parentStatic"],
  ["this never matches a static method", "this(Parent)", "parent inherited child"],
  ["the annotation of the declaring class", "@within(Own)", "parent inherited parentStatic"],
  ["an inherited class annotation", "@within(Handed)", "parent inherited child parentStatic childStatic"],
  ["the annotation of the run-time class", "@target(Own)", "parent"],
  ["which may be inherited", "@target(Handed)", "parent inherited child"],
  ["a generic interface", "execution(* Repo.save(..))", "names"],
]);

test.run();
