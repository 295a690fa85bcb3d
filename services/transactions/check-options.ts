// The build loads this module to check each @Transactional.
import type { TransactionOptions } from "./api.js";
import { checkDelay } from "./gate.js";

export function check({ timeout }: TransactionOptions): string | undefined {
  try {
    if (timeout !== undefined) checkDelay("timeout", timeout);
    return undefined;
  } catch (error) {
    return (error as RangeError).message;
  }
}
