/** Closing waits for calls that are under way, but not for one that calls `close`: that may be waiting for the end in turn. */
import type { Container } from "heddle";
import { onClose } from "heddle/woven";

interface Closer {
  /** For each of its calls of `close`, whether that closes a container. */
  readonly calls: ((container?: Container) => boolean)[];
  readonly wakers: (() => void)[];
}

const closers = new WeakMap<object, Closer>();

function closerOf(work: object): Closer {
  let closer = closers.get(work);
  if (!closer) closers.set(work, (closer = { calls: [], wakers: [] }));
  return closer;
}

/** `current` gives the pieces of work that the running code is part of. */
export function watchForClosers(current: () => readonly object[]): void {
  onClose((closes) => {
    for (const { calls, wakers } of current().map(closerOf)) {
      calls.push(closes);
      for (const wake of wakers) wake();
    }
  });
}

export function isClosing(work: object, container: Container | undefined): boolean {
  return closers.get(work)?.calls.some((closes) => closes(container)) ?? false;
}

/** Settles with `finished`, or as soon as the work asks to close the container. */
export function unlessClosing(work: object, container: Container | undefined, finished: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    closerOf(work).wakers.push(() => isClosing(work, container) && resolve());
    finished.then(resolve, reject);
  });
}
