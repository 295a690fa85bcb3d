import { AsyncLocalStorage } from "node:async_hooks";

const storages: AsyncLocalStorage<unknown>[] = [];

/** State that follows a call across `await`, such as its transaction or the locks that it holds. */
export function callLocal<T>(): AsyncLocalStorage<T | undefined> {
  const storage = new AsyncLocalStorage<T | undefined>();
  storages.push(storage as AsyncLocalStorage<unknown>);
  return storage;
}

/** Runs work that is not part of the caller's call, so it has none of that state. */
export function detached<R>(work: () => R): R {
  return storages.reduce<() => R>((inner, storage) => () => storage.run(undefined, inner), work)();
}
