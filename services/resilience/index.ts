export { Bulkhead, type BulkheadOptions } from "./bulkhead.js";
export { CircuitBreaker, type CircuitBreakerOptions } from "./circuit-breaker.js";
export { BulkheadFullError, CircuitOpenError, TimeLimitError } from "./errors.js";
export { Fallback, type FallbackOptions } from "./fallback.js";
export type { ErrorFilter } from "./options.js";
export { Retry, type RetryOptions } from "./retry.js";
export { currentSignal } from "./signal.js";
export { TimeLimit } from "./time-limit.js";
