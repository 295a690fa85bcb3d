// Writes a random program whose `observe()` logs the order and the outcome of calls, reads and writes.

const HARNESS = `
const log: string[] = [];
const show = (value: any): string =>
  ids.has(value) ? "item" + ids.get(value) : value instanceof Error ? value.name : typeof value === "function" ? "function"
  : Array.isArray(value) ? "[" + value.map(show) + "]" : value && typeof value === "object" ? show(Object.entries(value)) : String(value);
const ids = new Map<object, number>();
function see<T>(label: string, value: T): T { log.push(label + " " + show(value)); return value; }
let turn = 0;
const often = () => turn++ % 7 !== 3;
const seldom = () => turn++ % 3 === 0;
function make(..._: unknown[]): Item { return see("make", new Item(turn)); }
const maybeMake: typeof make | undefined = seldom() ? make : undefined;
const KEY = "n";

class Holder { constructor(public kept: number, readonly other = see("default", kept)) { see("holder", [this.kept, this.other]); } }
class Item extends Holder {
  static total = see("static initializer", 0);
  static Kind = Item;
  static build(...values: unknown[]): Item { see("build", [this === Item, values]); return new Item(1); }
  static #made = 0;
  n = see("initializer", turn);
  accessor level = 2;
  #secret = 5;
  empty?: number;
  // The types lie now and then, so that a chain must throw where the original does.
  next: Item = often() ? this : undefined!;
  maybe?: Item = seldom() ? undefined : this;
  hook?: (...values: unknown[]) => Item = seldom() ? undefined : function (this: unknown, ...values) { see("hook", [this, values]); return (often() ? this : undefined) as Item; };
  constructor(public given: number, ..._: unknown[]) { super(given); ids.set(this, Item.#made++); }
  get size(): number { return see("get size", this.#secret); }
  set size(value: number) { this.#secret = see("set size", value); }
  get peer(): Item | undefined { return see("get peer", this.maybe?.next.next); }
  step(...values: unknown[]): Item { see("step", [this, values]); return this.next; }
  #hidden(...values: unknown[]): Item { see("hidden", [this, values]); return this; }
  tag(parts: TemplateStringsArray, ...values: unknown[]): Item { see("tag", [this, parts.raw, values]); return this; }
  static cases: ((item: Item, none: Item | undefined) => any)[] = [];
  CASES
}

export async function observe(): Promise<string[]> {
  for (const [index, run] of Item.cases.entries()) {
    for (let round = 0; round < 3; round++) {
      const item = new Item(round);
      try {
        let outcome = run.call(item, item, round === 1 ? item : undefined);
        if (outcome?.[Symbol.iterator]) outcome = [...outcome];
        see("case " + index, await outcome);
      } catch (error) { see("case " + index + " threw", error); }
      see("left", [Item.total, Object.entries(item), item.level]);
    }
  }
  return log;
}
`;

class Writer {
  labels = 0;

  /** `pause` is `await`, `yield` or undefined. */
  constructor(random, pause) {
    this.random = random;
    this.pause = pause;
  }

  one(...choices) {
    return this.random.pick(choices)();
  }

  seen(text) {
    return `see("${this.labels++}", ${text})`;
  }

  args(depth) {
    const argument = () =>
      this.one(
        () => this.number(depth - 1),
        () => (depth > 0 ? this.chain(depth - 1).text : "null"),
        () => `...[${this.number(depth - 1)}, 2]`,
        () => (this.pause ? `(${this.pause} ${this.seen("1")})` : this.seen("1")),
      );
    return this.random.several(0, 2, argument).join(", ");
  }

  /** An expression whose type is Item. */
  item(depth) {
    if (depth <= 0) return this.random.pick(["item", "this", this.seen("item")]);
    return this.one(
      () => this.item(0),
      () => `${this.item(depth - 1)}.next`,
      () => `${this.item(depth - 1)}.${this.random.pick(["step", "#hidden"])}(${this.args(depth)})`,
      () => `(${this.item(depth - 1)}.step${this.random.pick(["", "!", ` as Item["step"]`])})(${this.args(depth)})`,
      () => `${this.item(depth - 1)}.tag\`a\\n\${${this.number(depth - 1)}}\``,
      () => `${this.random.pick(["make", "Item.build"])}(${this.args(depth)})`,
      () => `new ${this.random.pick(["Item", "Item.Kind", "Item.Kind.Kind"])}(3, ${this.args(depth)})`,
      () => `(${this.chain(depth - 1).text})!`,
      () => "(none?.step)()",
    );
  }

  /** An Item that may be absent. `dot` is what must come before the next name. */
  chain(depth) {
    let [text, isAbsent] = this.random.pick([
      ["none", true],
      ["none", true],
      [this.item(depth), false],
      ["maybeMake?.()", false],
    ]);
    for (let links = 1 + this.random.below(3); links > 0; links--) {
      const dot = isAbsent ? this.random.pick(["?.", "?.", "?.", "!."]) : ".";
      const index = dot === "?." ? dot : dot.slice(0, -1);
      const [link, mayBeAbsent = false] = this.one(
        () => [`${dot}next`],
        () => [`${dot}maybe`, true],
        () => [`${dot}peer`, true],
        () => [`${index}["next"]`],
        () => [`${index}[${this.seen(`"next" as const`)}]`],
        () => [`${dot}step(${this.args(depth)})`],
        () => [`${dot}hook?.(${this.args(depth)})`],
        () => [`${dot}hook!(${this.args(depth)})`],
      );
      text += link;
      isAbsent = mayBeAbsent;
    }
    return { text, dot: isAbsent ? "?." : "." };
  }

  place(depth) {
    const name = this.random.pick([".n", ".size", ".#secret", ".level", ".given", `["n"]`, "[KEY]", ".empty!"]);
    return this.random.chance(0.1) ? "Item.total" : this.item(depth) + name;
  }

  number(depth) {
    if (depth < 0) return String(this.random.below(3));
    const operator = () => this.random.pick(["=", "+=", "*=", "**=", "||=", "&&=", "??="]);
    const end = ({ text, dot }, name) => text + dot + name;
    return this.one(
      () => this.seen(this.number(depth - 1)),
      () => this.place(depth),
      () => `(${this.place(depth)} ${operator()} ${this.number(depth - 1)})`,
      () => `(${this.place(depth)}++)`,
      () => `(--${this.place(depth)})`,
      () => `(${end(this.chain(depth), this.random.pick(["n", "size"]))} ?? -1)`,
      () => `(${end(this.chain(depth), "n.toFixed(1).length")} ?? -1)`,
      () => `Number(delete ${end(this.chain(depth), "empty")})`,
      () => (this.pause ? `((${this.pause} ${this.number(depth - 1)}) ?? 4)` : "4"),
    );
  }

  /** Some have no semicolon, since woven code that starts with a bracket could join the line before. */
  statement() {
    const [item, number] = [() => this.item(1), () => this.number(1)];
    // Below ES2022 the compiler itself evaluates the object of a #private target too early in a pattern.
    const place = () => this.place(1).replace(/#secret$/, "n");
    return this.one(
      () => this.seen(this.number(2)),
      () => this.seen(this.chain(2).text),
      () => `item.step(${this.args(1)})\n item.n++\n item.next.size = ${number()}`,
      () =>
        `{ const { n, size: s, empty = ${number()}, next: { given } } = ${item()}; ${this.seen("[n, s, empty, given]")} }`,
      () =>
        `{ const { next, next: { size }, next: again, ...rest } = ${item()}; ${this.seen("[next, size, again, rest]")} }`,
      () => `;({ size: ${place()}, next: { n: ${place()} }, empty: ${place()} = ${number()} } = ${item()})`,
      () => `;[${place()}, ${place()} = ${number()}] = [${number()}, undefined]`,
      () => `for (${place()} of [${number()}, 8]) ${this.seen("item.n")};`,
    );
  }
}

function randomCase(random, index) {
  const pause = random.pick([undefined, undefined, "await", "yield"]);
  const writer = new Writer(random, pause);
  const [head, type] = { await: ["async ", "Promise<void>"], yield: ["*", "Generator<any, void, any>"] }[pause] ?? [
    "",
    "void",
  ];
  return `${head}case${index}(item: Item, none: Item | undefined): ${type} {
    ${random.several(1, 2, () => writer.statement()).join("\n    ")}
  }
  static { Item.cases.push(Item.prototype.case${index}); }`;
}

export function randomExpressions(random) {
  return HARNESS.replace("CASES", () => random.several(16, 16, (index) => randomCase(random, index)).join("\n  "));
}
