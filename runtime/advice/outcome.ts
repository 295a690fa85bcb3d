// The after kinds of advice, for code that may return a promise but is not declared `async`.
// A plain result and an immediate throw stay synchronous.

type Advice = (outcome?: unknown) => unknown;

function follow(promise: Promise<unknown>, onResult?: Advice, onError?: Advice): Promise<unknown> {
  const followed = promise.then(
    onResult && ((result) => when(onResult(result), () => result)),
    onError && ((error) => fail(error, onError)),
  );
  // Callers rely on what the method did to its promise, such as hanging a `cancel` on it or freezing it.
  for (const key in promise) Reflect.set(followed, key, Reflect.get(promise, key));
  return Object.isFrozen(promise) ? Object.freeze(followed) : followed;
}

/** Goes on at once, or when asynchronous advice has finished. */
export function when(advised: unknown, next: () => unknown): unknown {
  return advised instanceof Promise ? advised.then(next) : next();
}

function fail(error: unknown, advice: Advice): unknown {
  return when(advice(error), () => {
    throw error;
  });
}

export function afterReturning(result: unknown, advice: Advice): unknown {
  return result instanceof Promise ? follow(result, advice) : when(advice(result), () => result);
}

export function afterThrowing(body: () => unknown, advice: Advice): unknown {
  let result;
  try {
    result = body();
  } catch (error) {
    return fail(error, advice);
  }
  return result instanceof Promise ? follow(result, undefined, advice) : result;
}

export function after(body: () => unknown, advice: Advice): unknown {
  let result: unknown;
  try {
    result = body();
  } catch (error) {
    return fail(error, advice);
  }
  return result instanceof Promise ? follow(result, advice, advice) : when(advice(), () => result);
}
