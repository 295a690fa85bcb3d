// What is wrong with an annotation's options, if anything. The build asks of constants, and the first use of the rest.
import { inspect } from "node:util";
import { type Callee, methodName } from "../shared/method-name.js";
import { FOREVER } from "./time.js";

/** Takes the verdict of one of the checks. */
export function demand(annotation: string, callee: Callee, fault: string | undefined): void {
  if (fault) throw new RangeError(`@${annotation} on ${methodName(callee)}: ${fault}`);
}

function duration(name: string, value: unknown): string | undefined {
  if (value === FOREVER || (typeof value === "number" && value >= 0)) return undefined;
  return `${name} must be a number of milliseconds, or -1 for no limit, but is ${inspect(value)}.`;
}

export function accessTimeout(timeout: unknown): string | undefined {
  return duration("the timeout", timeout);
}

export function stateful({ idleTimeout = FOREVER }: { idleTimeout?: number }): string | undefined {
  return duration("idleTimeout", idleTimeout);
}

export function stateless({ max = 1 }: { max?: number }): string | undefined {
  return Number.isInteger(max) && max >= 1
    ? undefined
    : `max must be a whole number of at least 1, but is ${inspect(max)}.`;
}
