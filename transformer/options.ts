import type { Problems } from "./diagnostics/catalogue.js";
import { closest } from "./diagnostics/suggest.js";

/** What the tsconfig's plugin entry may say. */
export interface Options {
  /** With `all`, a concrete class with no lifetime marker can be injected, as a transient. */
  readonly discovery?: "marked" | "all";
  /** Packages whose beans and aspects apply although no file imports from them. */
  readonly libraries?: readonly string[];
  /** Interceptors of every bean, outermost first. */
  readonly defaultInterceptors?: readonly string[];
  /** By pointcut, the interceptors of the methods that it selects. */
  readonly interceptors?: Readonly<Record<string, readonly string[]>>;
  /** By injection point, such as `SignUp.mailer`, the name or class of its bean. */
  readonly inject?: Readonly<Record<string, string>>;
  /** Aspects and interceptors that this build leaves out. */
  readonly disable?: readonly string[];
  /** By aspect or interceptor, an order in place of the one in its marker. */
  readonly order?: Readonly<Record<string, number>>;
}

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

function isListOfStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

function recordOf(accepts: Rule["accepts"]): Rule["accepts"] {
  return (value) =>
    typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(accepts);
}

const RULES: Record<keyof Options, Rule> = {
  defaultInterceptors: { expected: "a list of class names", accepts: isListOfStrings },
  interceptors: { expected: 'an object such as { "within(Shop)": ["Tracer"] }', accepts: recordOf(isListOfStrings) },
  inject: {
    expected: 'an object such as { "SignUp.mailer": "FakeMailer" }',
    accepts: recordOf((value) => typeof value === "string"),
  },
  disable: { expected: "a list of class names", accepts: isListOfStrings },
  order: { expected: 'an object such as { "Audit": 1 }', accepts: recordOf(Number.isFinite) },
  libraries: { expected: "a list of package names", accepts: isListOfStrings },
  discovery: { expected: '"marked" or "all"', accepts: (value) => value === "marked" || value === "all" },
};

/** The entry's keys that belong to ts-patch and to the compiler. */
const HOST_KEYS = [
  "transform",
  "transformProgram",
  "name",
  "type",
  "import",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "after",
  "afterDeclarations",
];

/** What a bundler plugin or a loader may be given. These win over the tsconfig's plugin entry. */
export interface HostOptions extends Options {
  /** The tsconfig or its folder, from the bundler's root. By default, the nearest tsconfig.json at or above that root. */
  readonly tsconfig?: string;
}

const HOST_RULES: Record<keyof HostOptions, Rule> = {
  ...RULES,
  tsconfig: { expected: "a path", accepts: (value) => typeof value === "string" && value !== "" },
};

/** Leaves out what it reports. */
export function readOptions(entry: Readonly<Record<string, unknown>>, problems: Problems): Options {
  return validOptions(entry, RULES, HOST_KEYS, "heddle/transformer entry in tsconfig", problems);
}

/** Leaves out what it reports. */
export function readHostOptions(given: HostOptions, problems: Problems): HostOptions {
  return validOptions(
    typeof given === "object" ? { ...given } : { [given]: true },
    HOST_RULES,
    [],
    "Heddle plugin",
    problems,
  );
}

function validOptions(
  given: Readonly<Record<string, unknown>>,
  rules: Readonly<Record<string, Rule>>,
  ignored: readonly string[],
  owner: string,
  problems: Problems,
): Record<string, unknown> {
  const known = Object.keys(rules);
  const valid = Object.entries(given).filter(([name, value]) => {
    if (ignored.includes(name) || value === undefined) return false;
    if (!known.includes(name)) {
      const suggestions = closest(name, [...known, ...ignored]);
      return problems.report("unknownOption", undefined, { name, where: `The ${owner}`, known, suggestions });
    }
    const { expected, accepts } = rules[name]!;
    return accepts(value) || problems.report("badOption", undefined, { name, where: `the ${owner}`, expected });
  });
  return Object.fromEntries(valid);
}
