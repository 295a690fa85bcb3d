export interface Failure {
  readonly error: unknown;
}

/** Runs `work`, and calls `ended` when it returns or throws, or when the promise that it returns settles. */
export function watch(work: () => unknown, ended: (failure?: Failure) => void): unknown {
  const succeed = (result: unknown) => {
    ended();
    return result;
  };
  const fail = (error: unknown) => {
    ended({ error });
    throw error;
  };
  let result;
  try {
    result = work();
  } catch (error) {
    return fail(error);
  }
  // The caller gets the derived promise, so a rejection that it ignores is still reported. Other thenables are
  // left alone, because `then` starts a lazy query.
  return result instanceof Promise ? result.then(succeed, fail) : succeed(result);
}

/** OpenTelemetry's `error.type`. A subclass that sets no `name` would otherwise be "Error". */
export function errorType({ error }: Failure): string {
  if (!(error instanceof Error)) return "_OTHER";
  return error.name === "Error" ? error.constructor.name || error.name : error.name;
}

/** `String` can throw on an object, and that would replace the method's own error. */
export function errorMessage({ error }: Failure): string {
  if (Object(error) !== error) return String(error);
  const { message } = error as { message?: unknown };
  return typeof message === "string" ? message : Object.prototype.toString.call(error);
}
