import type { Problems } from "./diagnostics/catalogue.js";
import { closest } from "./diagnostics/suggest.js";

/** What the tsconfig's plugin entry may say. */
export interface Options {
  /** With `all`, a concrete class with no lifetime marker can be injected, as a transient. */
  readonly discovery?: "marked" | "all";
  /** Packages whose beans and aspects apply although no file imports from them. */
  readonly libraries?: readonly string[];
}

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

function isListOfStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

const RULES: Record<keyof Options, Rule> = {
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
