// Writes a random program whose `observe()` logs all that a caller could notice about its classes and functions.

/** Each gives a parameter's text, the variables that it declares, and arguments that suit it. */
const PARAMETERS = [
  (p) => [`${p}: any`, [p]],
  (p) => [`${p}: any`, [p]],
  (p) => [`${p}: any = note("default of ${p}")`, [p]],
  (p, earlier) => [`${p}: any = ${earlier.at(-1) ?? "7"}`, [p]],
  (p, earlier) => [`${p}: any = () => ${earlier.at(-1) ?? "7"}`, [p]],
  (p) => [`{ x: ${p}x, y: ${p}y = note("default of ${p}y") }: any`, [`${p}x`, `${p}y`], ["spy()", "{ x: 1, y: 2 }"]],
  (p) => [`{ x: ${p}x, ...${p}more }: any = { x: 0, z: 1 }`, [`${p}x`, `${p}more`], ["spy()", "undefined"]],
  (p) => [`[${p}a, , ${p}b = 5]: any`, [`${p}a`, `${p}b`], ["[1, 2, 3]", "once()"]],
];
const VALUES = ["0", "1", "2", `"s"`, "undefined", "null", "[4]"];

function parameters(random, { most = 3, rest = true, properties = false } = {}) {
  const variables = [];
  const list = random.several(rest ? 0 : most, most, (index) => {
    const [text, declared, values = VALUES] = random.pick(PARAMETERS)(`p${index}`, variables);
    variables.push(...declared);
    return { text: properties && text.startsWith("p") && random.chance(0.5) ? `public ${text}` : text, values };
  });
  const texts = list.map(({ text }) => text);
  if (rest && random.chance(0.3)) {
    const [text, name] = random.pick([
      ["...rest: any[]", "rest"],
      ["...[head]: any[]", "head"],
      ["last?: any", "last"],
    ]);
    texts.push(text);
    variables.push(name);
  }
  const someArguments = () => {
    const given = list.map(({ values }) => random.pick(values));
    if (!rest) return given.join(", ");
    while (list[given.length - 1]?.values === VALUES && random.chance(0.3)) given.pop();
    if (given.length === list.length) given.push(...random.several(0, 2, () => random.pick(VALUES)));
    return given.join(", ");
  };
  return { text: texts.join(", "), variables, someArguments };
}

/** `scope` says what a body may use: variables, arguments, super, await, yield, and returning a value. */
function expression(random, scope) {
  const choices = [
    ...scope.variables,
    ...scope.variables.map((name) => `(typeof ${name} === "function" ? ${name}() : ${name})`),
    random.pick(VALUES),
    ...(scope.isFunction ? ["flips"] : ["this.count++", scope.isStatic ? "this.name" : "this.#hidden"]),
    ...(scope.hasOwnThis ? ["typeof this"] : []),
    ...(scope.hasArguments ? ["arguments.length", "[...arguments]", "(() => arguments[0])()"] : []),
    ...(scope.hasSuper ? ["super.inherited(1)"] : []),
    ...(scope.isAsync ? [`(await note("awaited"))`] : []),
    ...(scope.isGenerator ? [`((yield note("yielded")) as any)`] : []),
    ...(scope.isConstructor ? ["new.target.name"] : []),
  ];
  return random.pick(choices);
}

function statements(random, scope, depth = 2) {
  const value = () => expression(random, scope);
  const block = () => `{ ${statements(random, scope, depth - 1)} }`;
  const variable = () => random.pick(scope.variables);
  const simple = [
    () => `note(${value()}, ${value()});`,
    () => `note(${value()});`,
    () => `if (flip()) return${scope.returnsValue ? ` ${value()}` : ""};`,
    () => `if (flip() && flip()) throw fault(${value()});`,
    () => `{ note(hoisted()); function hoisted() { return arguments.length; } }`,
    ...(scope.variables.length > 0 ? [() => `${variable()} = ${value()};`, () => `var ${variable()}: any;`] : []),
  ];
  const nested = [
    () => `try ${block()} finally ${block()}`,
    () => `try ${block()} catch (error) { note("caught", error); }`,
    () => `for (const turn of [1, 2]) ${block()}`,
  ];
  return random.several(1, 3, () => random.pick(depth > 0 ? [...simple, ...nested] : simple)()).join("\n    ");
}

function signature(random, kind) {
  const isAsync = random.chance(0.35);
  const isGenerator = kind !== "arrow" && random.chance(0.25);
  const list = parameters(random);
  const plain = () => (isAsync ? "Promise<any>" : random.pick(["any", "unknown"]));
  return { ...list, isAsync, isGenerator, type: isGenerator ? `${isAsync ? "Async" : ""}Generator<any>` : plain() };
}

function randomFunction(random, name) {
  const kind = random.pick(["declared", "declared", "arrow", "expression"]);
  const { isAsync, isGenerator, text, variables, someArguments, type } = signature(random, kind);
  const isOwn = kind !== "arrow";
  const scope = {
    variables,
    isAsync,
    isGenerator,
    isFunction: true,
    returnsValue: true,
    hasArguments: isOwn,
    hasOwnThis: isOwn,
  };
  const code = `{\n  ${statements(random, scope)}\n  return [${[...variables, expression(random, scope)]}];\n}`;
  const async = isAsync ? "async " : "";
  const full = (own) => `${async}function${isGenerator ? "*" : ""} ${own}(this: any, ${text}): ${type} ${code}`;
  const texts = {
    declared: full(name),
    expression: `const ${name} = ${full(random.pick(["", "inner"]))};`,
    arrow: `const ${name} = ${async}(${text}): ${type} => ${code};`,
  };
  return `
${random.pick(["", "export "])}${texts[kind]}
subjects.push({
  Class: class { static held = ${name}; },
  make: (Class: any) => new Class(),
  calls: [(_, Class) => Class.held(${someArguments()}), (_, { held }) => held(${someArguments()})],
});`;
}

function member(random, name, { hasSuper, instance, className }) {
  const kind = random.pick(["method", "method", "method", "private", "arrow", "accessors"]);
  const isStatic = random.chance(0.2);
  const prefix = isStatic ? "static " : "";
  const owner = isStatic ? className : instance;
  const body = (scope) => {
    const all = { isStatic, hasSuper, returnsValue: true, hasArguments: kind !== "arrow", ...scope };
    const last = all.returnsValue ? `return [${all.variables.concat(expression(random, all)).join(", ")}];` : "";
    return `{\n    ${statements(random, all)}\n    ${last}\n  }`;
  };
  if (kind === "accessors") {
    const { text, variables, someArguments } = parameters(random, { most: 1, rest: false });
    const parameter = text.replace(/: any = .*/, ": any");
    return {
      text: `${prefix}get ${name}(): any ${body({ variables: [] })}
  ${prefix}set ${name}(${parameter}) ${body({ variables, returnsValue: false })}`,
      calls: [`${owner}.${name}`, `${owner}.${name} = ${someArguments()}`],
    };
  }
  const { isAsync, isGenerator, text, variables, someArguments, type } = signature(random, kind);
  // Below ES2022 the compiler itself writes a `super` that does not parse in #private methods and async arrows.
  const keepsSuper = kind === "method" || (kind === "arrow" && !isAsync);
  // At ES2016 it also loses the `arguments` of an async #private method.
  const hasArguments = kind === "method" || (kind === "private" && !isAsync);
  const code = body({ variables, isAsync, isGenerator, hasArguments, hasSuper: hasSuper && keepsSuper });
  const head = `${prefix}${isAsync ? "async " : ""}${isGenerator ? "*" : ""}`;
  const texts = {
    method: `${head}${name}(${text}): ${type} ${code}`,
    private: `${head}#${name}(${text}): ${type} ${code}\n  ${prefix}${name} = this.#${name};`,
    arrow: `${prefix}${name} = ${isAsync ? "async " : ""}(${text}): ${type} => ${code};`,
  };
  return { text: texts[kind], calls: random.several(2, 3, () => `${owner}.${name}(${someArguments()})`) };
}

function randomClass(random, className) {
  const hasSuper = random.chance(0.6);
  const { text, variables, someArguments } = parameters(random, { properties: true });
  const scope = { variables, hasSuper, hasArguments: true, isConstructor: true };
  const constructor = random.chance(0.7)
    ? `constructor(${text}) {\n    ${hasSuper ? `super(${variables.join(", ")});` : ""}\n    ${statements(random, scope)}\n  }`
    : "";
  const members = random.several(3, 6, (index) =>
    member(random, `m${index}`, { hasSuper, instance: "made", className: "Class" }),
  );
  return `
class ${className}${hasSuper ? " extends Base" : ""} {
  static count = 0;
  count = note("field of ${className}").length;
  #hidden = "hidden";
  ${constructor}
  ${members.map((each) => each.text).join("\n  ")}
}
subjects.push({
  Class: ${className},
  make: (Class: any) => new Class(${someArguments()}),
  calls: [${members.flatMap(({ calls }) => calls.map((call) => `\n    (made: any, Class: any) => ${call}`))}
  ],
});`;
}

const HARNESS = `
const log: string[] = [];
const show = (value: unknown) =>
  JSON.stringify(value, (_, part) => (part === undefined ? "undefined" : typeof part === "function" ? "function" : part instanceof Error ? part.name : part?.isSpy ? "spy" : part));
function note(...values: unknown[]): any { log.push(show(values)); return values[0]; }
let flips = 0;
const flip = () => flips++ % 5 < 2;
const fault = (detail: unknown) => ({ detail });
// Reading these has an effect, so destructuring one twice shows in the log.
const spy = () => Object.defineProperty({ get x() { return note("x read"); } }, "isSpy", { value: true });
function* once() { yield note("iterated"); yield 2; }

class Base {
  constructor(...values: unknown[]) { note("Base", values); }
  inherited(n: number): unknown { return n + 1; }
  static inherited(n: number): unknown { return n + 2; }
}
const subjects: { Class: any; make(Class: any): any; calls: ((made: any, Class: any) => any)[] }[] = [];

function shape(holder: object) {
  return Reflect.ownKeys(holder).map((key) => {
    const { value, get, set, ...flags } = Object.getOwnPropertyDescriptor(holder, key)!;
    const functions = [value, get, set].filter((part) => typeof part === "function");
    return [String(key), flags, functions.map((part) => [part.name, part.length, part.constructor.name === "AsyncFunction"])];
  });
}

async function attempt(act: () => any) {
  let outcome;
  try { outcome = act(); } catch (error) { return void note("threw at once", error); }
  note("returned", outcome instanceof Promise);
  try {
    if (typeof outcome?.next !== "function") return void note("result", await outcome);
    for (let step = 0; step < 3; step++) note("step", await outcome.next(step));
    note("stopped", await outcome.return("enough"));
  } catch (error) { note("failed later", error); }
}

export async function observe(): Promise<string[]> {
  for (const { Class, make, calls } of subjects) {
    let made: any;
    for (let tries = 0; tries < 4 && !made; tries++) await attempt(() => void (made = make(Class)));
    note(shape(Class), shape(Class.prototype), shape(made ?? {}));
    for (const call of calls) await attempt(() => call(made, Class));
  }
  return log;
}
`;

/** The text of a module whose classes are named Subject0, Subject1 and so on, and its functions subject0 and so on. */
export function randomClasses(random) {
  const classes = random.several(3, 3, (index) => randomClass(random, `Subject${index}`));
  const functions = random.several(3, 3, (index) => randomFunction(random, `subject${index}`));
  return HARNESS + [...classes, ...functions].join("\n");
}
