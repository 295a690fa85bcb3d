import { forgetAspectInstances } from "../advice/aspects.js";
import { nameIn, state } from "../state.js";
import type { Class } from "../types.js";
import { unwoven } from "../unwoven.js";
import type { Container, ContainerOptions, Provision } from "./api.js";
import { Bean, type Definition } from "./bean.js";
import type { Observer } from "./events.js";
import { attempt, raise, Store } from "./store.js";

/** What the build passes to `get` in place of a type. */
export interface TypeRequest {
  readonly key: string;
  readonly qualifiers?: readonly string[];
}

type Wanted = TypeRequest | Class | string;

export interface Scopes {
  current(): Store | undefined;
}

export class BeanContainer implements Container {
  readonly parent: BeanContainer | undefined;
  readonly store = new Store();
  /** What only start-up can find wrong. Reported together. */
  readonly problems: string[] = [];
  /** Run once every bean is declared. */
  readonly links: (() => unknown)[] = [];
  readonly starters: (() => unknown)[] = [];
  /** Run on closing, newest first, before any bean is destroyed. */
  readonly closers = new Set<() => unknown>();
  observers?: Observer[];
  scopes?: Scopes;

  readonly beans: Bean[] = [];
  private readonly byType = new Map<string, Bean[]>();
  /** The answers to plain requests by type. */
  private chosen: Record<string, Bean | undefined> = {};
  closing?: Promise<void>;
  closed = false;

  constructor(readonly options: ContainerOptions = {}) {
    this.parent = options.parent as BeanContainer | undefined;
  }

  add(definition: Definition): Bean {
    const bean = new Bean(this, definition);
    this.beans.push(bean);
    for (const key of definition.types ?? []) {
      const others = this.byType.get(key);
      if (others) others.push(bean);
      else this.byType.set(key, [bean]);
    }
    return bean;
  }

  assertOpen(): void {
    if (this.closed) throw new Error("The container is closed, so its beans are gone.");
  }

  /** The beans that fit, from the nearest container that has any. With no `wanted`, of any type. */
  candidates(wanted?: Wanted, name?: string): Bean[] {
    const found = this.local(wanted).filter(({ definition }) =>
      name === undefined ? isQualified(definition, wanted) : definition.name === name,
    );
    return found.length > 0 ? found : (this.parent?.candidates(wanted, name) ?? []);
  }

  /** Every bean of a type: the ancestors' that are not shadowed, then this container's. */
  all(wanted: TypeRequest): Bean[] {
    const own = this.local(wanted).filter(({ definition }) => !wanted.qualifiers || isQualified(definition, wanted));
    const names = new Set(own.map(({ definition }) => definition.name));
    const inherited = this.parent?.all(wanted).filter(({ definition }) => !names.has(definition.name)) ?? [];
    return [...inherited, ...own.sort((a, b) => (a.definition.position ?? 0) - (b.definition.position ?? 0))];
  }

  choose(wanted?: Wanted, name?: string): Bean {
    const found = this.candidates(wanted, name);
    const top = found.reduce((most, { definition }) => Math.max(most, definition.priority ?? 0), 0);
    const [bean, ...rivals] = found.filter(({ definition }) => (definition.priority ?? 0) === top);
    if (bean && rivals.length === 0) return bean;
    const type = typeof wanted === "function" ? wanted.name : wanted && nameIn(keyOf(wanted));
    const what = (type ? ` of type ${type}` : "") + (name === undefined ? "" : ` named "${name}"`);
    const names = found.map(({ definition }) => definition.name).join(", ");
    throw new Error(bean ? `The container has several beans${what}: ${names}.` : `The container has no bean${what}.`);
  }

  private local(wanted?: Wanted): Bean[] {
    this.assertOpen();
    if (wanted === undefined) return this.beans;
    if (typeof wanted !== "function") return this.byType.get(keyOf(wanted)) ?? [];
    // A bean with no name makes the instances of a custom scope, and only that scope may ask for it.
    return this.beans.filter(
      ({ definition: { name, type } }) => name !== undefined && (type === wanted || type?.prototype instanceof wanted),
    );
  }

  private requested(wanted?: Wanted, name?: string): Bean {
    if (typeof wanted !== "object")
      return wanted instanceof Function ? this.choose(wanted, name) : unwoven("get<T>()")();
    if (name !== undefined || wanted.qualifiers) return this.choose(wanted, name);
    return (this.chosen[wanted.key] ??= this.choose(wanted));
  }

  get<T>(wanted?: Wanted, name?: string): T {
    return this.requested(wanted, name).get() as T;
  }

  async getAsync<T>(wanted?: Wanted, name?: string): Promise<T> {
    const bean = this.requested(wanted, name);
    return (bean.getAsync ? (await bean.getAsync())[0] : bean.get()) as T;
  }

  getAll<T>(wanted: TypeRequest = unwoven("getAll<T>()")()): T[] {
    return this.all(wanted).map((bean) => bean.get() as T);
  }

  lookup(name: string): unknown {
    return this.choose(undefined, String(name)).get();
  }

  /** `enable` replaces this in a container that has request scopes. */
  async runInScope<R>(work: () => R | Promise<R>, _provisions?: Provision[]): Promise<R> {
    this.assertOpen();
    return work();
  }

  /** Only the first call reports what the destroyers threw. */
  close = (): Promise<void> => {
    state.closeListeners?.forEach((listener) => listener(this));
    return this.closing?.catch(() => {}) ?? (this.closing = this.shutDown());
  };

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private async shutDown(): Promise<void> {
    // Waits a turn, so that a destroyer that calls `close` finds it under way.
    await Promise.resolve();
    const errors: unknown[] = [];
    // A closer may start work that adds another.
    while (this.closers.size > 0) {
      const closers = [...this.closers].reverse();
      this.closers.clear();
      await attempt(closers, errors);
    }
    await this.store.empty(errors);
    this.closed = true;
    for (const bean of this.beans) bean.instance = undefined;
    this.chosen = {};
    this.parent?.closers.delete(this.close);
    state.open.splice(state.open.indexOf(this), 1);
    forgetAspectInstances();
    raise(errors);
  }
}

function keyOf(wanted: TypeRequest | string): string {
  return typeof wanted === "string" ? wanted : wanted.key;
}

/** A bean with a qualifier serves only those who ask for one. */
function isQualified({ qualifiers }: Definition, wanted?: Wanted): boolean {
  const asked = typeof wanted === "object" && wanted.qualifiers;
  return asked ? asked.every((qualifier) => qualifiers?.includes(qualifier)) : !qualifiers;
}

/** What `createContainer` becomes. `wire` returns a promise when it has to load files. */
export async function open(
  wire: (container: BeanContainer) => unknown,
  options?: ContainerOptions,
): Promise<Container> {
  // Waits a turn, so that beans declared below the call are defined.
  await Promise.resolve();
  const container = new BeanContainer(options);
  container.parent?.assertOpen();
  const loading = wire(container);
  if (loading) await loading;
  for (const link of container.links) link();
  if (container.problems.length > 0)
    throw new Error(["The container cannot start:", ...new Set(container.problems)].join("\n  "));
  container.parent?.closers.add(container.close);
  state.open.unshift(container);
  forgetAspectInstances();
  try {
    for (const start of container.starters) await start();
  } catch (error) {
    const errors = [error];
    await attempt([container.close], errors);
    raise(errors);
  }
  return container;
}
