import { inspect, types } from "node:util";

/** One line for anything that can be thrown. */
export function describe(error: unknown): string {
  return types.isNativeError(error) ? `${error.name}: ${error.message}` : inspect(error, { breakLength: Infinity });
}
