import type { Annotation } from "../types.js";

export interface Signature {
  /** Source names, which survive minification. `className` is "" for a function. */
  readonly className: string;
  readonly name: string;
  readonly parameterNames: readonly string[];
  readonly isAsync: boolean;
  /** Relative to the project root, with forward slashes. */
  readonly file: string;
}

export interface JoinPoint<Target = unknown> {
  readonly kind: "method" | "function" | "constructor" | "getter" | "setter" | "call" | "get" | "set";
  readonly target: Target;
  readonly args: readonly unknown[];
  readonly signature: Signature;
  /** For example `execution(string Player.tackle(string))`. */
  toString(): string;
}

export interface ProceedingJoinPoint<Result = unknown, Target = unknown> extends JoinPoint<Target> {
  /** Runs the inner advice and the body. `args` is the whole list of arguments, for this call alone. */
  proceed(args?: readonly unknown[]): Result;
}

export interface InvocationContext<Result = unknown> {
  /** In `@AroundConstruct`, undefined until `proceed` returns. */
  readonly target: unknown;
  readonly method: Signature;
  /** What `proceed` passes on. Assign it, or change it in place. */
  parameters: unknown[];
  /** Shared by the interceptors of one call. */
  readonly contextData: Map<string, unknown>;
  /** The annotation's options on the method, else on its class. `{}` if it has none, undefined if it is absent. */
  binding<Options>(annotation: Annotation<Options>): Options | undefined;
  proceed(): Result;
}
