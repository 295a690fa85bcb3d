import type { Annotation, AnyAnnotation, Class, Mark, Marker } from "./types.js";
import { unwoven } from "./unwoven.js";

export interface BeanOptions {
  /** By default the class's name with a small first letter, or the producer's name. */
  name?: string;
  /** A method to call last in the bean's set-up. */
  initMethod?: string;
  /** A method to call when the bean is destroyed. */
  destroyMethod?: string;
}

/** Makes a class an aspect, which is a singleton bean. A smaller `order` is further out. */
export const Aspect: Marker<{ order?: number }> = /* @__PURE__ */ unwoven("@Aspect");
/** Names a pointcut after the method. The method's parameters are what it binds. */
export const Pointcut: (expression: string) => Mark = /* @__PURE__ */ unwoven("@Pointcut");
/** Advice that runs first. It can stop the call only by throwing. */
export const Before: (pointcut: string) => Mark = /* @__PURE__ */ unwoven("@Before");
/** Advice that runs however the call ends. */
export const After: (pointcut: string) => Mark = /* @__PURE__ */ unwoven("@After");
/** Advice that runs on success. A parameter named `result` receives the outcome. */
export const AfterReturning: (pointcut: string) => Mark = /* @__PURE__ */ unwoven("@AfterReturning");
/** Advice that runs on failure. A parameter named `error` receives it. */
export const AfterThrowing: (pointcut: string) => Mark = /* @__PURE__ */ unwoven("@AfterThrowing");
/** Advice that runs in place of the call, and decides whether to `proceed`. */
export const Around: (pointcut: string) => Mark = /* @__PURE__ */ unwoven("@Around");

/** Stops the build wherever the pointcut matches. */
export const DeclareError: (pointcut: string, message: string) => Mark = /* @__PURE__ */ unwoven("@DeclareError");
/** Warns wherever the pointcut matches. */
export const DeclareWarning: (pointcut: string, message: string) => Mark = /* @__PURE__ */ unwoven("@DeclareWarning");

/** Makes a class an interceptor of whatever carries all its `bindings`. Each target gets its own instance. */
export const Interceptor: Marker<{ bindings?: AnyAnnotation[]; order?: number }> =
  /* @__PURE__ */ unwoven("@Interceptor");
/** Attaches interceptors to a class or a method, outermost first. */
export const Interceptors: (...interceptors: Class[]) => Mark = /* @__PURE__ */ unwoven("@Interceptors");
/** Keeps the class's `@Interceptors` off a method. */
export const ExcludeClassInterceptors: Marker = /* @__PURE__ */ unwoven("@ExcludeClassInterceptors");
/** Keeps the default interceptors off a class or a method. */
export const ExcludeDefaultInterceptors: Marker = /* @__PURE__ */ unwoven("@ExcludeDefaultInterceptors");
/** Wraps the target's methods. It takes an `InvocationContext`, and may stand in the target's own class. */
export const AroundInvoke: Marker = /* @__PURE__ */ unwoven("@AroundInvoke");
/** Wraps the construction of a bean. */
export const AroundConstruct: Marker = /* @__PURE__ */ unwoven("@AroundConstruct");
/** Wraps a timer's call of a `@Schedule` or `@Timeout` method. It may stand in the target's own class. */
export const AroundTimeout: Marker = /* @__PURE__ */ unwoven("@AroundTimeout");

/** A bean with one instance in each container. */
export const Singleton: Marker<BeanOptions> = /* @__PURE__ */ unwoven("@Singleton");
/** A bean with a new instance for each injection. */
export const Transient: Marker<BeanOptions> = /* @__PURE__ */ unwoven("@Transient");
/** A bean with one instance in each `runInScope` call. */
export const RequestScoped: Marker<BeanOptions> = /* @__PURE__ */ unwoven("@RequestScoped");
/** Makes a `CustomScope` bean decide what is injected for the beans that carry an annotation. With `shared`, it is asked once for each. */
export const Scope: (annotation: AnyAnnotation, options?: { shared?: boolean }) => Mark =
  /* @__PURE__ */ unwoven("@Scope");
/** A singleton that holds `@Produces` methods. */
export const Configuration: Marker = /* @__PURE__ */ unwoven("@Configuration");
/** Makes a bean of a method's result. The method's parameters are injected. */
export const Produces: Marker<BeanOptions & { scope?: "singleton" | "transient" | "request" }> =
  /* @__PURE__ */ unwoven("@Produces");
/** Destroys what producers of the same class made. The first parameter receives it. */
export const Disposes: Marker = /* @__PURE__ */ unwoven("@Disposes");
/** Wins when several beans fit. */
export const Primary: Marker = /* @__PURE__ */ unwoven("@Primary");
/** A bean that exists only in containers that list it in `alternatives`, and wins there. */
export const Alternative: Marker = /* @__PURE__ */ unwoven("@Alternative");
/** A singleton that `createContainer` makes at once. */
export const Startup: Marker = /* @__PURE__ */ unwoven("@Startup");
/** Has other singletons set up before this bean and destroyed after it. */
export const DependsOn: (...beans: Class[]) => Mark = /* @__PURE__ */ unwoven("@DependsOn");
/** Runs once the bean is injected. It may be asynchronous. */
export const PostConstruct: Marker = /* @__PURE__ */ unwoven("@PostConstruct");
/** Runs when the bean's container or scope closes. It may be asynchronous. */
export const PreDestroy: Marker = /* @__PURE__ */ unwoven("@PreDestroy");
/** Receives events of the first parameter's type. */
export const Observes: Marker<{ order?: number; during?: "afterCommit" | "afterRollback" }> =
  /* @__PURE__ */ unwoven("@Observes");

/** Fills a field, or calls a method, with beans chosen by type. */
export const Inject: Marker = /* @__PURE__ */ unwoven("@Inject");
/** Names a bean, or asks for one by name. */
export const Named: (name: string) => Mark = /* @__PURE__ */ unwoven("@Named");
export type Named<T, _Name extends string> = T;
/** Asks for a value from the container's `config` or the environment. */
export const Value: (key: string) => Mark = /* @__PURE__ */ unwoven("@Value");
export type Value<T, _Key extends string> = T;
/** Asks for the bean with a qualifier: `Qualified<Cache, typeof Fast>`. */
export type Qualified<T, _Qualifier> = T;

/** `export const Audited = annotation()`. `implies` makes one annotation stand for others, and for markers such as `Singleton`. */
export function annotation<Options = never>(meta?: {
  inherited?: boolean;
  implies?: AnyAnnotation[];
  /** It may stand several times in one place. */
  repeatable?: boolean;
  /** It marks methods of beans, which another bean calls through a `Callback`. */
  callback?: boolean;
  /** A JavaScript module, relative to this file, whose `check` function (or with `#name`, that one) the build calls with the options of each use. */
  check?: string;
}): Annotation<Options>;
export function annotation(_meta?: unknown, key?: string): unknown {
  // The build adds the key, by which `InvocationContext.binding` knows the annotation.
  return Object.assign(unwoven("An annotation"), { key });
}

/** `export const Fast = qualifier()`. Tells apart beans of one type. */
export function qualifier(): Annotation<never> {
  return unwoven("A qualifier");
}
