// What is wrong with an annotation's options, if anything. The build asks of constants, and the first call of the rest.
import { inspect } from "node:util";

/** What an option must be, in words and as a test. */
type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

/** Node runs a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

const milliseconds = (least: number): Rule => [
  `a number of milliseconds from ${least} to ${LONGEST_TIMER}`,
  (value) => typeof value === "number" && value >= least && value <= LONGEST_TIMER,
];

const count = (least: number): Rule => [
  `a whole number from ${least} up, or Infinity`,
  (value) => (Number.isInteger(value) || value === Infinity) && (value as number) >= least,
];

const ofType = (type: "boolean" | "function" | "string"): Rule => [`a ${type}`, (value) => typeof value === type];

const CLASSES: Rule = [
  "an array of classes",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "function" && item.prototype),
];

const FILTER = { on: CLASSES, except: CLASSES, when: ofType("function") };
const WAIT = milliseconds(0);
const LIMIT = milliseconds(1);

function faultOf(name: string, value: unknown, [expected, holds]: Rule): string | undefined {
  return value === undefined || holds(value) ? undefined : `${name} must be ${expected}, but is ${inspect(value)}.`;
}

function faultIn(options: unknown, rules: Readonly<Record<string, Rule>>): string | undefined {
  if (typeof options !== "object" || !options) return `the options must be an object, but are ${inspect(options)}.`;
  return Object.entries(options)
    .map(([name, value]) => {
      const rule = Object.hasOwn(rules, name) && rules[name];
      return rule
        ? faultOf(name, value, rule)
        : `there is no option ${name}. The options are ${Object.keys(rules).join(", ")}.`;
    })
    .find(Boolean);
}

export function retry(options: { delay?: number; maxDelay?: number }): string | undefined {
  const fault = faultIn(options, {
    attempts: count(1),
    delay: WAIT,
    maxDelay: WAIT,
    jitter: ofType("boolean"),
    ...FILTER,
  });
  if (fault) return fault;
  const { delay = 0, maxDelay = Infinity } = options;
  return maxDelay < delay ? `maxDelay (${maxDelay}) is less than delay (${delay}).` : undefined;
}

export function timeLimit(limit: unknown): string | undefined {
  return faultOf("the limit", limit, LIMIT);
}

export function circuitBreaker(options: object): string | undefined {
  return faultIn(options, { failures: count(1), halfOpenAfter: WAIT, ...FILTER });
}

export function bulkhead(options: object): string | undefined {
  return faultIn(options, { limit: count(1), queue: count(0) });
}

export function fallback(
  options: { method?: string; handler?: unknown },
  unknown: readonly string[] = [],
  target?: { readonly member?: string; mayHave(name: string): boolean },
): string | undefined {
  const fault = faultIn(options, { method: ofType("string"), handler: ofType("function"), ...FILTER });
  if (fault) return fault;
  const { method, handler } = options;
  if (method !== undefined && target?.member === method) return "it names the method itself.";
  if (method !== undefined && target?.mayHave(method) === false) return `the object has no method ${method}.`;
  const isOneGiven = (method === undefined) !== (handler === undefined);
  return isOneGiven || unknown.length > 0 ? undefined : "give either method or handler.";
}
