// The facts that Spring's own pointcut tests pin, with folders for packages.
import { test } from "uvu";
import { testSelections } from "../support/probe.mjs";

const beans = {
  "src/b/test-bean.ts": `
    export interface IOther { absquatulate(): void }
    export interface List<T> { first?: T }
    export class Amount {}
    export class Double extends Amount { half = 0.5 }
    export class Integer extends Amount { whole = 1 }
    export class TestBean {
      getAge(): number { return 1; }
      setAge(age: number): void {}
      setSomeNumber(amount: Amount): void {}
    }`,
  "src/b/subpkg/deep-bean.ts": `export class DeepBean { dig(): void {} }`,
  "src/other.ts": `
    import type { IOther, List, TestBean } from "./b/test-bean.js";
    export class Other implements IOther {
      absquatulate(): void {}
    }
    export class Lists {
      setFriends(friends: List<TestBean>): void {}
      setAnything(things: List<unknown>): void {}
      setNames(names: List<string>): void {}
      query(sql: string, ...values: object[]): number { return 0; }
      queryArray(sql: string, values: object[]): number { return 0; }
    }`,
  "src/main.ts": `
    import { DeepBean } from "./b/subpkg/deep-bean.js";
    import { Double, Integer, TestBean } from "./b/test-bean.js";
    import { Lists, Other } from "./other.js";
    export const calls = {
      getAge: () => new TestBean().getAge(),
      setAge: () => new TestBean().setAge(1),
      double: () => new TestBean().setSomeNumber(new Double()),
      integer: () => new TestBean().setSomeNumber(new Integer()),
      deep: () => new DeepBean().dig(),
      other: () => new Other().absquatulate(),
      friends: () => new Lists().setFriends({}),
      anything: () => new Lists().setAnything({}),
      names: () => new Lists().setNames({}),
      query: () => new Lists().query("", {}, {}),
      queryArray: () => new Lists().queryArray("", []),
    };`,
};

testSelections(beans, [
  ["an exact signature", "execution(number b.TestBean.getAge())", "getAge"],
  ["any package, and a name's end", "execution(* *..TestBean.*Age(..))", "getAge setAge"],
  ["this, by class", "this(b.TestBean)", "getAge setAge double integer"],
  ["target, by class", "target(b.TestBean)", "getAge setAge double integer"],
  ["this, by interface", "this(b.IOther)", "other"],
  ["target, by interface", "target(b.IOther)", "other"],
  ["one package", "within(b.*)", "getAge setAge double integer"],
  ["a package and those below", "within(b..*)", "getAge setAge double integer deep"],
  ["an argument's run-time class", "execution(void b.TestBean.setSomeNumber(Amount)) && args(Double)", "double"],
  ["type arguments", "execution(* set*(List<TestBean>))", "friends"],
  ["a rest parameter", "execution(number *.*(string, object...))", "query"],
]);

const annotated = {
  "src/a/x.ts": `import { annotation } from "heddle"; export const X = annotation();`,
  "src/a/tx/tx.ts": `import { annotation } from "heddle"; export const Tx = annotation();`,
  "src/main.ts": `
    import { Tx } from "./a/tx/tx.js";
    import { X } from "./a/x.js";
    @Tx class TxClass { plain(): void {} }
    @X class XClass { plain(): void {} }
    class Mixed { @Tx marked(): void {} plain(): void {} }
    class Bare { bare = true }
    @X class Tagged extends Bare {}
    class Takes {
      none(): void {}
      one(tagged: Tagged): void {}
      tagged(first: number, second: Tagged): void {}
      bare(first: number, second: Bare): void {}
    }
    export const calls = {
      txClass: () => new TxClass().plain(),
      xClass: () => new XClass().plain(),
      txMethod: () => new Mixed().marked(),
      sibling: () => new Mixed().plain(),
      none: () => new Takes().none(),
      one: () => new Takes().one(new Tagged()),
      tagged: () => new Takes().tagged(0, new Tagged()),
      bare: () => new Takes().bare(0, new Bare()),
      taggedAsBare: () => new Takes().bare(0, new Tagged()),
    };`,
};

testSelections(annotated, [
  ["an annotated class", "@within(Tx)", "txClass"],
  ["an annotated class, as a type pattern", "within(@Tx *)", "txClass"],
  ["any annotation of a package and those below", "within(@(a..*) *)", "txClass xClass"],
  ["any annotation of a deeper package", "within(@(a.tx..*) *)", "txClass"],
  ["an annotated method, not its class", "@annotation(Tx)", "txMethod"],
  ["an annotation pattern on a method", "execution(@(a..*) * *(..))", "txMethod"],
  ["the annotation of an argument's run-time class", "@args(*, X)", "tagged taggedAsBare"],
  ["the annotation of a parameter's declared type", "execution(* *(*, @(a..*) *))", "tagged"],
  ["a missing annotation", "execution(!@Tx * Mixed.*(..))", "sibling"],
]);

test.run();
