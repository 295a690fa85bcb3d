import type { Problems } from "./diagnostics/catalogue.js";
import { closest } from "./diagnostics/suggest.js";

/** What the tsconfig's plugin entry may say. */
export interface Options {
  /** With `all`, a concrete class with no lifetime marker can be injected, as a transient. */
  readonly discovery?: "marked" | "all";
}

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const RULES: Record<keyof Options, Rule> = {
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

const WHERE = "The heddle/transformer entry in tsconfig";

/** Leaves out what it reports. */
export function readOptions(entry: Readonly<Record<string, unknown>>, problems: Problems): Options {
  const known = Object.keys(RULES);
  const valid = Object.entries(entry).filter(([name, value]) => {
    if (HOST_KEYS.includes(name) || value === undefined) return false;
    if (!known.includes(name))
      return problems.report("unknownOption", undefined, {
        name,
        where: WHERE,
        known,
        suggestions: closest(name, [...known, ...HOST_KEYS]),
      });
    const { expected, accepts } = RULES[name as keyof Options];
    return (
      accepts(value) ||
      problems.report("badOption", undefined, { name, where: "the heddle/transformer entry in tsconfig", expected })
    );
  });
  return Object.fromEntries(valid);
}
