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
