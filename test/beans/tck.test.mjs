// What the JSR-330 compatibility kit checks, where TypeScript has the notion. Static injection is refused (pitfalls.test.mjs).
import { test } from "uvu";
import { testValues } from "./wired.mjs";

const PARTS = `const Front = qualifier();
@Singleton class Frame {} @Transient @Primary class Wheel { id = "plain" }
@Transient @Front class Steered extends Wheel { id = "front" } @Transient @Named("spare") class Spare extends Wheel { id = "spare" }
type Ahead = Qualified<Wheel, typeof Front>; type Stowed = Named<Wheel, "spare">;`;
const POINTS = ["a: Wheel", "b: Ahead", "c: Stowed", "d: Provider<Wheel>", "e: Provider<Ahead>", "f: Provider<Stowed>"];
const RECORD = (from) =>
  `log.push(...[${from}a, ${from}b, ${from}c, ${from}d.get(), ${from}e.get(), ${from}f.get()].map((one) => one.id));`;
const WHEELS = ["plain", "front", "spare", "plain", "front", "spare"];
const LOG = "(c.get(Van), log)";
const method = (head, text) => `${head}() { log.push("${text}"); }`;

for (const mode of ["cjs-standard", "cjs-legacy"])
  testValues(
    PARTS,
    [
      [
        "constructors, fields and methods take values and providers, plain and qualified",
        `@Transient class Van { ${POINTS.map((point) => `@Inject ${point.replace(":", "!:")};`).join(" ")} constructor(${POINTS}) { ${RECORD("")} ${RECORD("this.")} } @Inject fit(${POINTS}) { ${RECORD("")} return "ignored"; } }`,
        LOG,
        [...WHEELS, ...WHEELS, ...WHEELS],
      ],
      [
        "a provider keeps the lifetime, and a subclass does not inherit it",
        `@Singleton class Axle {} @Transient class Long extends Axle { long = true } @Singleton class Van { constructor(public frames: Provider<Frame>, public axles: Provider<Long>) {} }`,
        "Object.values(c.get(Van)).map((one) => one.get() === one.get())",
        [true, false],
      ],
      [
        "two singletons meet through a provider",
        `@Singleton class Van { constructor(public driver: Provider<Driver>) {} } @Singleton class Driver { constructor(public van: Van) {} }`,
        "c.get(Van).driver.get().van === c.get(Van)",
        true,
      ],
      [
        "fields come before methods, and a base's methods first",
        `class Base { @Inject a!: Frame; @Inject one() { log.push("base", !!this.a) } } @Transient class Van extends Base { @Inject two() { log.push("van", !!this.b) } @Inject b!: Frame }`,
        LOG,
        ["base", true, "van", true],
      ],
      [
        "the most derived override decides, and runs once",
        `class Top { ${["kept", "dropped", "back", "middle"].map((name) => method(`@Inject ${name}`, "top")).join(" ")} ${method("late", "top")} } class Middle extends Top { ${method("back", "middle")} ${method("middle", "middle")} } @Transient class Van extends Middle { ${method("@Inject kept", "kept")} ${method("dropped", "dropped")} ${method("@Inject back", "back")} ${method("@Inject late", "late")} }`,
        "(c.get(Van), log.sort())",
        ["back", "kept", "late"],
      ],
      [
        "an override does not inherit qualifiers",
        `class Base { @Inject fit(w: Stowed) { log.push("base") } } @Transient class Van extends Base { @Inject fit(w: Wheel) { log.push(w.id) } }`,
        LOG,
        ["plain"],
      ],
    ],
    { mode },
  );

testValues(PARTS, [
  [
    "private members of one name are injected independently",
    `class Base { @Inject #w!: Stowed; @Inject #fit() { log.push(this.#w.id) } } @Transient class Van extends Base { @Inject #w!: Ahead; @Inject #fit() { log.push(this.#w.id) } }`,
    LOG,
    ["spare", "front"],
  ],
]);

test.run();
