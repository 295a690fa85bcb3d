/* oxlint-disable typescript/no-explicit-any -- a decorator must fit every target, under both kinds of decorators */

export type Class<T = unknown> = abstract new (...args: any[]) => T;

export type Mark = (target: any, context?: any, descriptor?: any) => any;

/** A decorator that the build reads and erases. Written `@X`, `@X()` or `@X(options)`. */
export interface Marker<Options = never> {
  (target: object, context: any, descriptor?: any): any;
  (target: Function): any;
  (options?: Options): Mark;
}

/** A marker of your own, made by `annotation()` or `qualifier()`. */
export interface Annotation<Options> extends Marker<Options> {}

export type AnyAnnotation = Annotation<any> | Annotation<never>;

export type OptionsOf<A> = A extends Annotation<infer Options> ? Options : never;
