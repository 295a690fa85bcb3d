// What pointcuts mean for the parts of TypeScript that Java lacks.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { linesOf } from "../support/build.mjs";
import { testSelections } from "../support/probe.mjs";

const members = `
  import { annotation } from "heddle";
  export const Mark = annotation();
  export class Kit {
    constructor(size?: number) {}
    open(): void {}
    protected guarded(): void {}
    private hidden(): void {}
    #secret(): void {}
    static secret = (kit: any) => kit.#secret();
    static shared(): void {}
    async waits(): Promise<void> {}
    promises(): Promise<number> { return Promise.resolve(1); }
    arrow = (): void => {};
    @Mark get size(): number { return 1; }
    set size(value: number) {}
  }
  const kit: any = new Kit();
  export const calls = {
    new: () => new Kit(),
    public: () => kit.open(),
    protected: () => kit.guarded(),
    private: () => kit.hidden(),
    hash: () => Kit.secret(kit),
    static: () => Kit.shared(),
    async: () => kit.waits(),
    promise: () => kit.promises(),
    arrow: () => kit.arrow(),
    get: () => kit.size,
    set: () => (kit.size = 1),
  };`;

// The call labelled `hash` goes through the static arrow `secret` to #secret, so it may count twice.
testSelections({ "src/main.ts": members }, [
  ["all methods", "execution(* *(..))", "public protected private hash hash static async promise arrow"],
  ["within selects methods only", "within(Kit)", "public protected private hash hash static async promise arrow"],
  ["public", "execution(public !static * *(..))", "public async promise arrow"],
  ["protected", "execution(protected * *(..))", "protected"],
  ["private, of both sorts", "execution(private * *(..))", "private hash"],
  ["a #name", "execution(* Kit.#sec*())", "hash"],
  ["static", "execution(static * *(..))", "hash static"],
  ["async means that it returns a promise", "execution(async * *(..))", "async promise"],
  ["a promise's type argument", "execution(Promise<number> *())", "promise"],
  ["constructors", "execution(Kit.new(..))", "new"],
  ["getters", "execution(get * *(..))", "get"],
  ["setters", "execution(set * *(..))", "set"],
  ["an annotation names its member's kind", "@annotation(Mark)", "get"],
  ["one side names a kind", "execution(Kit.new(..)) || execution(* open())", "new public"],
  ["within beside a named kind", "execution(get * *(..)) && within(Kit)", "get"],
  ["negation does not bring in other kinds", "!execution(void *(..))", "hash async promise"],
  ["&& binds before ||", "execution(* open()) || execution(* waits()) && execution(static * *(..))", "public"],
]);

const types = `
  export class Cat { meow = true }
  export class Kitten extends Cat { small = true }
  export type Id = string;
  export class Vet {
    text(value: string): void {}
    alias(value: Id): void {}
    list(values: string[]): void {}
    generic(values: Array<string>): void {}
    maybe(value: string | undefined): void {}
    cat(cat: Cat | null): void {}
    kitten(kitten: Kitten): void {}
    open(value: unknown): void {}
    pair(a: number, b: string): void {}
    inferred(a = 1) { return a > 0; }
  }
  const vet = new Vet();
  export const calls = {
    text: () => vet.text(""),
    alias: () => vet.alias(""),
    list: () => vet.list([]),
    generic: () => vet.generic([]),
    maybeText: () => vet.maybe(""),
    maybeNot: () => vet.maybe(undefined),
    cat: () => vet.cat(new Cat()),
    noCat: () => vet.cat(null),
    kitten: () => vet.kitten(new Kitten()),
    openText: () => vet.open(""),
    openKitten: () => vet.open(new Kitten()),
    openShape: () => vet.open({ meow: true }),
    pair: () => vet.pair(1, ""),
    inferred: () => vet.inferred(),
  };`;

testSelections({ "src/main.ts": types }, [
  ["a declared type, also through an alias", "execution(* *(string))", "text alias"],
  ["arrays, however they are written", "execution(* *(string[]))", "list generic"],
  ["a union", "execution(* *(string | undefined))", "maybeText maybeNot"],
  ["either of two types", "execution(* *(Kitten || string[]))", "list generic kitten"],
  ["inferred types", "execution(boolean *(number))", "inferred"],
  ["the last parameter", "execution(* *(.., string))", "text alias pair"],
  ["two parameters of any type", "execution(* *(*, *))", "pair"],
  ["a primitive at run time", "args(string)", "text alias maybeText openText"],
  ["a class at run time, never by shape", "args(Cat)", "cat kitten openKitten"],
]);

const folders = {
  "src/bank/core/vault.ts": `export class Vault { open(): void {} }`,
  "src/bank/teller.ts": `export class Teller { open(): void {} }`,
  "src/banking/vault.ts": `export class Vault { open(): void {} }`,
  "src/main.ts": `
    import { Vault } from "./bank/core/vault.js";
    import { Teller } from "./bank/teller.js";
    import { Vault as Other } from "./banking/vault.js";
    export const calls = { core: () => new Vault().open(), teller: () => new Teller().open(), banking: () => new Other().open() };`,
};

testSelections(folders, [
  ["a full name tells two classes apart", "within(bank.core.Vault)", "core"],
  ["a wildcard with no dots matches in any folder", "within(Va*)", "core banking"],
  ["* stays in one segment", "within(bank*.*)", "teller banking"],
  [".. may stand for no segment", "within(bank..Teller)", "teller"],
  ["a path glob", `within("bank/**")`, "core teller"],
  ["a path glob for one folder", `within('bank/*.ts')`, "teller"],
  ["a path glob for a file in any folder", `within("**/vault.ts")`, "core banking"],
]);

const functions = {
  "src/bank/tax.ts": `function tax() {} function hidden() {} const peek = () => hidden(); export { tax, peek };`,
  "src/shop/cart.ts": `export function total() {}`,
  "src/main.ts": `
    import { peek, tax } from "./bank/tax.js";
    import { total } from "./shop/cart.js";
    namespace Text { export function parse(text: string): void; export function parse(text: unknown) {} }
    namespace Count { export function parse(count: number) {} }
    export const calls = { tax, peek, total, text: () => Text.parse(""), count: () => Count.parse(1) };`,
};

testSelections(functions, [
  ["either folder", "execution(function * t*()) && within(bank..* || shop..*)", "tax total"],
  ["neither folder", "execution(function * *(..)) && within(!(bank..* || shop..*))", "text count"],
  ["either module", "execution(function * (tax || cart).t*())", "tax total"],
  ["an export list makes a function public", "execution(public function * bank.*())", "tax peek"],
  ["an overload stays in its namespace", "execution(function * parse(string))", "text"],
]);

test("a bound parameter's constraint may mention the parameter", async () => {
  const source = `import { Aspect, Before } from "heddle";
    interface Ordered<T> { compare(other: T): number }
    @Aspect class Log { @Before("execution(* Shelf.*(..)) && args(item)") note<T extends Ordered<T>>(item: T) { console.log(item.compare(item)); } }
    class Book implements Ordered<Book> { compare(other: Book) { return 0; } }
    class Shelf { add(book: Book) {} name(text: string) {} }
    new Shelf().add(new Book());
    new Shelf().name("");`;
  assert.equal(await linesOf(source), ["0"]);
});

test.run();
