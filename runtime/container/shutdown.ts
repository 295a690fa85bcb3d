import { state } from "../state.js";
import type { Container } from "./api.js";
import type { BeanContainer } from "./container.js";
import { descends } from "./lineage.js";

/** Honours `Symbol.asyncDispose`, else `Symbol.dispose`. A producer that only hands on what it was given owns nothing. */
export function dispose(instance: unknown, ...needs: unknown[]): unknown {
  if (instance === undefined || instance === null || needs.includes(instance)) return undefined;
  const disposable = instance as Partial<AsyncDisposable & Disposable>;
  return (disposable[Symbol.asyncDispose] ?? disposable[Symbol.dispose])?.call(instance);
}

/**
 * Runs `listener` within every call of any container's `close`, so that it can tell who calls. Only the first call fires an
 * event. `closes` says whether the call takes a container with it. The result stops the listening.
 */
export function onClose(listener: (closes: (container?: Container) => boolean) => void): () => void {
  const hear = (closed: BeanContainer) => listener((one) => descends(one as BeanContainer | undefined, closed));
  (state.closeListeners ??= new Set()).add(hear);
  return () => void state.closeListeners?.delete(hear);
}

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** The signal is raised again once the last container has closed, so the process ends as it would have. */
export function closeOnSignals(container: BeanContainer): void {
  if (!container.options.closeOnSignals || typeof process === "undefined") return;
  let received = false;
  const stopListening = () => SIGNALS.forEach((signal) => process.off(signal, onSignal));
  const onSignal = (signal: NodeJS.Signals) => {
    // A second signal means that the user will not wait.
    const closing = received ? Promise.resolve() : container.close().catch((error) => console.error(error));
    received = true;
    void closing.then(() => {
      stopListening();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  };
  container.starters.push(() => {
    for (const signal of SIGNALS) process.on(signal, onSignal);
    container.closers.add(() => received || stopListening());
  });
}
