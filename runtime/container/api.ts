/// <reference lib="esnext.disposable" preserve="true" />
import type { Annotation, Class, OptionsOf } from "../types.js";
import { unwoven } from "../unwoven.js";

export interface InitializingBean {
  afterPropertiesSet(): void | Promise<void>;
}

/** Resolves a bean on each call. The way to reach a shorter-lived bean, and to break a cycle. */
export interface Provider<T> {
  get(): T;
}

/** Injectable into a transient bean or producer: who is asking. */
export interface InjectionPoint {
  readonly className: string;
  readonly name: string;
}

/**
 * One use of an annotation made with `callback: true`. Inject `Callback<typeof A>[]` for all in the container or, into a
 * transient, `Callback<typeof A>` for that of the bean which holds it.
 */
export interface Callback<A> {
  /** The bean's name. No other bean with callbacks has it. */
  readonly bean: string;
  readonly className: string;
  readonly method: string;
  readonly options: OptionsOf<A>;
  /** Runs the `@AroundTimeout` interceptors and the method. A transient bean is made for the call and destroyed after it. */
  call(...args: unknown[]): Promise<unknown>;
}

export interface Emitter<E> {
  /** Calls the observers in order. The first one that throws stops the rest. */
  fire(event: E): void;
  /** Awaits each observer in turn. All of them run, even if one fails. */
  fireAsync(event: E): Promise<void>;
}

/** The bean that holds back observers with `during`. `heddle/transactions` has one. */
export interface ObserverPhases {
  /** Calls `notify` when the phase comes, at once, or never. What it returns is awaited as the observer would have been. */
  defer(during: "afterCommit" | "afterRollback", notify: () => unknown): unknown;
}

/** A bean marked `@Scope(SomeAnnotation)`. */
export interface CustomScope<Options = unknown> {
  /** What to inject for `bean`. It may be a promise only if `bean.isAsync`. */
  get(bean: ScopedBean<Options>): unknown;
}

/** A bean as its custom scope sees it. The object is the same on every call, within one container. */
export interface ScopedBean<Options = unknown> {
  readonly name: string;
  readonly type: Class;
  /** Those of the scope's annotation. */
  readonly options: Options;
  /** Its public instance members, inherited ones too, less those with a computed name. */
  readonly members: readonly ScopedMember[];
  /** Its set-up must be awaited, so `create` would throw. */
  readonly isAsync: boolean;
  /** Its container has destroyed its instances. That may be a child of the scope's own container. */
  readonly isClosed: boolean;
  create(): Lease;
  createAsync(): Promise<Lease>;
}

/** What a scope needs to know to stand in for a member. */
export interface ScopedMember {
  readonly name: string;
  readonly isMethod: boolean;
  /** It is a method that returns a promise. */
  readonly isAsync: boolean;
  /** The annotation's options on the method, else on its class. `{}` if it has none, undefined if it is absent. */
  binding<Options>(annotation: Annotation<Options>): Options | undefined;
}

/** An instance that is injected and set up. Unless `destroy` is called first, it is destroyed with the container. */
export interface Lease {
  readonly instance: unknown;
  destroy(): Promise<void>;
}

/** Fired last in `createContainer`. */
export class ContainerStarted {
  constructor(readonly container: Container) {}
}

/** Fired first in `close`, while every bean is still usable. */
export class ContainerClosing {
  constructor(readonly container: Container) {}
}

export interface Provision {
  readonly value: unknown;
}

/** A ready-made value of type `T`, for `overrides` or `runInScope`. */
export function provide<T>(value: T, name?: string): Provision;
export function provide(value: unknown, name?: string, key?: string): Provision {
  return key === undefined ? unwoven("provide()")() : Object.freeze({ value, name, key });
}

export interface ContainerOptions {
  /** Read at build time, so written as literals. Globs are relative to the calling file. */
  beans?: Class[];
  include?: string[];
  exclude?: string[];
  alternatives?: Class[];
  overrides?: Provision[];
  parent?: Container;
  config?: Record<string, unknown>;
  /** Closes the container on SIGTERM and SIGINT, then lets the signal end the process. */
  closeOnSignals?: boolean;
}

export interface Container extends AsyncDisposable {
  get<T>(type: Class<T>, name?: string): T;
  get<T>(name?: string): T;
  getAsync<T>(type: Class<T>, name?: string): Promise<T>;
  getAsync<T>(name?: string): Promise<T>;
  getAll<T>(): T[];
  /** By a name known only at run time. */
  lookup(name: string): unknown;
  runInScope<R>(work: () => R | Promise<R>, provisions?: Provision[]): Promise<R>;
  close(): Promise<void>;
}

/** The build compiles each call into the wiring of its own graph. */
export const createContainer: (options?: ContainerOptions) => Promise<Container> =
  /* @__PURE__ */ unwoven("createContainer()");
