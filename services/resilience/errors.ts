/** A call did not finish within its `@TimeLimit`. It is also the `reason` of the call's signal. */
export class TimeLimitError extends Error {
  override readonly name = "TimeLimitError";
}

/** A `@CircuitBreaker` refused the call. The `cause` is the method's last failure. */
export class CircuitOpenError extends Error {
  override readonly name = "CircuitOpenError";
}

/** A `@Bulkhead` refused the call, because all its places and its queue were taken. */
export class BulkheadFullError extends Error {
  override readonly name = "BulkheadFullError";
}
