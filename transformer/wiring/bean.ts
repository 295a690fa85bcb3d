/** Beans and what they ask for, apart from any container. */
import type { Place } from "../diagnostics/diagnostic.js";
import type { Member, TypeDecl } from "../model/declarations.js";
import type { AnnotationDecl, AnnotationUse } from "../model/markers.js";
import type { Provision } from "../model/model.js";
import type { Type } from "../model/types.js";

export type Scope = "singleton" | "transient" | "request";

/** A type, with what narrows the choice among its beans. */
export interface Wanted {
  readonly type: Type;
  readonly name?: string;
  readonly qualifiers: readonly string[];
}

/** The declared type of a `Value`, as the runtime reads it. */
export type ValueShape =
  | "string"
  | "number"
  | "boolean"
  | "bigint"
  | "object"
  | { is: string | number | boolean }
  | { listOf: ValueShape }
  | ValueShape[];

export type Asked =
  | { readonly form: "bean"; readonly wanted: Wanted }
  /** This very bean, whatever else would fit: an interceptor, or the choice of the plugin option `inject`. */
  | { readonly form: "exact"; readonly bean: Bean }
  | { readonly form: "provider"; readonly of: Asked }
  /** The one bean that implements `ObserverPhases`. */
  | { readonly form: "phases" }
  | { readonly form: "emitter"; readonly event: Wanted }
  /** The methods with the annotation: all in the container, or the one of the bean that holds the asker. */
  | { readonly form: "callbacks" | "callback"; readonly annotation: AnnotationDecl }
  | { readonly form: "value"; readonly key: string; readonly shape: ValueShape }
  /** `nothing` is for a parameter that is left to its default, or whose fault is already reported. */
  | { readonly form: "container" | "point" | "nothing" };

/** An injection point. */
export interface Request {
  /** The parameter's or field's name. */
  readonly name: string;
  readonly place: Place;
  readonly asked: Asked;
  readonly isOptional: boolean;
  readonly isRest?: boolean;
}

/** A method that the container calls, with the arguments that it injects. */
export interface Invocation {
  readonly member: Member;
  readonly requests: readonly Request[];
}

export interface Observer extends Invocation {
  readonly event: Wanted;
  readonly order: number;
  /** With `during`, the bean that holds the observer back. It is last among the `requests`. */
  readonly during?: { readonly phase: string; readonly request: Request };
}

/** One use of an annotation that makes a method a callback. */
export interface Callback {
  readonly member: Member;
  readonly use: AnnotationUse;
}

export interface ClassRecipe {
  readonly kind: "class";
  readonly decl: TypeDecl;
  readonly parameters: readonly Request[];
  readonly fields: readonly { readonly member: Member; readonly request: Request }[];
  /** The `@Inject` methods and setters. */
  readonly injections: readonly Invocation[];
  /** Those, then the set-up callbacks. One method can be among both. */
  readonly setUp: readonly Invocation[];
  readonly tearDown: readonly Member[];
  readonly isDisposable: boolean;
  readonly observers: readonly Observer[];
  readonly callbacks: readonly Callback[];
}

export interface ProducerRecipe {
  readonly kind: "producer";
  readonly owner: Bean;
  readonly decl: TypeDecl;
  readonly producer: Invocation;
  readonly initMethod?: Member;
  readonly destroyMethod?: Member;
  readonly disposer?: Invocation;
}

/** What a custom scope hands out. `inner` is checked as a need, but only the scope makes it. */
export interface ScopedRecipe {
  readonly kind: "scoped";
  readonly decl: TypeDecl;
  readonly use: AnnotationUse;
  readonly scope: Request;
  readonly inner: Request;
  readonly observers: readonly Observer[];
  readonly callbacks: readonly Callback[];
}

/** A value from `provide`: for the container in `overrides`, or for one request in `runInScope`. */
export interface GivenRecipe {
  readonly kind: "override" | "provided";
  readonly provision: Provision;
}

export interface Bean {
  /** For messages: `Shop`, `Database.pool`. */
  readonly label: string;
  readonly name?: string;
  readonly isNamedExplicitly: boolean;
  readonly place: Place;
  /** Its own first. */
  readonly types: readonly Type[];
  readonly qualifiers: readonly string[];
  readonly scope: Scope;
  readonly isPrimary?: boolean;
  readonly isAlternative?: boolean;
  readonly isStartup?: boolean;
  readonly isAspect?: boolean;
  /** An unmarked class, injectable under `discovery: "all"`. */
  readonly isDiscovered?: boolean;
  /** Whether its own making or set-up must be awaited. */
  readonly isAsync: boolean;
  readonly dependsOn: readonly Request[];
  /** Those that are made for it and die with it. */
  readonly interceptors: readonly Request[];
  /** An interceptor is a transient that has no types, so nothing else can ask for it. */
  readonly isInterceptor?: boolean;
  readonly recipe: ClassRecipe | ProducerRecipe | ScopedRecipe | GivenRecipe;
}

/** The class that is the bean, or that produces it. */
export function declOf({ recipe }: Bean): TypeDecl | undefined {
  return "decl" in recipe ? recipe.decl : undefined;
}

export function observersOf({ recipe }: Bean): readonly Observer[] {
  return recipe.kind === "class" || recipe.kind === "scoped" ? recipe.observers : [];
}

/** Whether it takes an instance of its class to call the producer or its disposer. */
export function needsOwner({ producer, disposer }: ProducerRecipe): boolean {
  return !producer.member.isStatic || disposer?.member.isStatic === false;
}

/** All that must exist before the bean does, in the order in which it is made. */
export function requestsOf({ recipe, dependsOn, interceptors }: Bean): Request[] {
  if (recipe.kind === "class")
    return [
      ...dependsOn,
      ...interceptors,
      ...recipe.parameters,
      ...recipe.fields.map(({ request }) => request),
      ...recipe.setUp.flatMap(({ requests }) => requests),
    ];
  if (recipe.kind === "scoped") return [recipe.scope, recipe.inner];
  return recipe.kind === "producer"
    ? [...dependsOn, ...recipe.producer.requests, ...(recipe.disposer?.requests ?? [])]
    : [];
}

/** Those, and what its observers ask for. */
export function allRequestsOf(bean: Bean): Request[] {
  return [...requestsOf(bean), ...observersOf(bean).flatMap(({ requests }) => requests)];
}

/** Among beans that fit, the highest wins. */
export function priorityOf({ isAlternative, isPrimary }: Bean): number {
  return (isAlternative ? 2 : 0) + (isPrimary ? 1 : 0);
}
