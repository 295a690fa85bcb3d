/** A call did not get its turn within its `@AccessTimeout`. Its method has not run. */
export class ConcurrentAccessTimeoutError extends Error {
  override name = "ConcurrentAccessTimeoutError";
}

/** A call would have waited for its own caller. */
export class IllegalLoopbackError extends Error {
  override name = "IllegalLoopbackError";
}

/** The bean that was called has been destroyed. */
export class NoSuchBeanError extends Error {
  override name = "NoSuchBeanError";
}
