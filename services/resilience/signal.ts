import { callLocal } from "../shared/call-local.js";

/** The signal of the innermost `@TimeLimit` that the running code is under. */
export const limits = callLocal<AbortSignal>();

/** Aborts when the `@TimeLimit` of this call, or of any of its callers, passes. Under no limit it never aborts. */
export function currentSignal(): AbortSignal {
  // A new one each time: on a shared signal that never aborts, listeners would pile up.
  return limits.getStore() ?? new AbortController().signal;
}
