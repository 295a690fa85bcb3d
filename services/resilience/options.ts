import { inspect } from "node:util";
import type { Class, Signature } from "heddle";
import { methodName } from "../shared/method-name.js";

/** Which errors a policy acts on. By default, all. An error must pass each test that is given. */
export interface ErrorFilter {
  /** Only instances of these classes. */
  on?: readonly Class[];
  /** No instances of these classes. */
  except?: readonly Class[];
  when?: (error: unknown) => boolean;
}

/** No policy acts on this, or a fallback would hide the mistake for good. */
class OptionError extends TypeError {}

/** What an option must be, in words and as a test. */
export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

/** Node runs a longer timer at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const milliseconds = (least: number): Rule => [
  `a number of milliseconds from ${least} to ${LONGEST_TIMER}`,
  (value) => typeof value === "number" && value >= least && value <= LONGEST_TIMER,
];

export const count = (least: number): Rule => [
  `a whole number from ${least} up, or Infinity`,
  (value) => (Number.isInteger(value) || value === Infinity) && (value as number) >= least,
];

export const ofType = (type: "boolean" | "function" | "string"): Rule => [
  `a ${type}`,
  (value) => typeof value === type,
];

const CLASSES: Rule = [
  "an array of classes",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "function" && item.prototype),
];

export const FILTER_RULES = { on: CLASSES, except: CLASSES, when: ofType("function") };

/** One annotation on one method, for messages about its options. */
export class Use {
  constructor(
    private readonly annotation: string,
    readonly signature: Signature,
  ) {}

  refuse(reason: string, cause?: ErrorOptions): never {
    const { annotation, signature } = this;
    throw new OptionError(`@${annotation} on ${methodName(signature)} (${signature.file}): ${reason}.`, cause);
  }

  checkValue(name: string, value: unknown, [expected, holds]: Rule): void {
    if (value !== undefined && !holds(value)) this.refuse(`${name} must be ${expected}, but is ${inspect(value)}`);
  }

  check<Options extends object>(options: Options, rules: Record<keyof Options, Rule>): void {
    if (typeof options !== "object" || !options)
      this.refuse(`the options must be an object, but are ${inspect(options)}`);
    const known = Object.keys(rules);
    for (const [name, value] of Object.entries(options)) {
      if (!known.includes(name)) this.refuse(`there is no option ${name}. The options are ${known.join(", ")}`);
      this.checkValue(name, value, rules[name as keyof Options]);
    }
  }
}

export function selects({ on, except, when }: ErrorFilter, error: unknown): boolean {
  if (error instanceof OptionError) return false;
  const isInstance = (type: Class) => error instanceof type;
  return (on?.some(isInstance) ?? true) && !except?.some(isInstance) && (!when || when(error));
}
