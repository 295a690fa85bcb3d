import type { Bean } from "./bean.js";

interface Disposal {
  /** Larger is later. The build raises it for beans that others reach through a provider or as an aspect. */
  readonly rank: number;
  readonly steps: readonly (() => unknown)[];
}

export interface Instances {
  get(bean: Bean): unknown;
  has(bean: Bean): boolean;
  set(bean: Bean, instance: unknown): void;
  delete(bean: Bean): void;
  clear(): void;
}

/** The beans that live and die together: a container's, or a request scope's. */
export class Store {
  readonly disposals: Disposal[] = [];

  constructor(readonly instances: Instances = new Map()) {}

  /** Destroys the newest first, and whatever a destroyer causes to be made. Failures go to `errors`. */
  async empty(errors: unknown[]): Promise<void> {
    const { disposals } = this;
    for (let sorted = 0; disposals.length > 0; sorted--) {
      if (sorted !== disposals.length) sorted = disposals.sort((a, b) => b.rank - a.rank).length;
      await attempt(disposals.pop()?.steps ?? [], errors);
    }
    this.instances.clear();
  }
}

/** Runs every step, even if one throws. */
export async function attempt(steps: Iterable<() => unknown>, errors: unknown[]): Promise<void> {
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  }
}

export function raise(errors: readonly unknown[]): void {
  if (errors.length > 1) throw new AggregateError(errors, errors.map(String).join("; "));
  if (errors.length > 0) throw errors[0];
}
