import type { Place } from "../diagnostics/diagnostic.js";
import type { Span } from "../weave/edits.js";
import type { TypeDecl } from "./declarations.js";
import type { Call, Provision } from "./model.js";
import type { Type } from "./types.js";

export const ADVICE_MARKERS = ["Around", "Before", "After", "AfterReturning", "AfterThrowing"] as const;
export const LIFETIME_MARKERS = ["Singleton", "Transient", "RequestScoped", "Configuration", "Aspect"] as const;

export const MARKER_NAMES = [
  ...ADVICE_MARKERS,
  ...LIFETIME_MARKERS,
  "Pointcut",
  "Produces",
  "Disposes",
  "Primary",
  "Alternative",
  "Startup",
  "DependsOn",
  "PostConstruct",
  "PreDestroy",
  "Inject",
  "Named",
  "Value",
  "Observes",
  "Scope",
  "DeclareError",
  "DeclareWarning",
  "Interceptor",
  "Interceptors",
  "ExcludeClassInterceptors",
  "ExcludeDefaultInterceptors",
  "AroundInvoke",
  "AroundConstruct",
  "AroundTimeout",
] as const;

/** The markers that an annotation can stand for. */
export const IMPLIABLE_MARKERS: readonly MarkerName[] = [
  "Singleton",
  "Transient",
  "RequestScoped",
  "Primary",
  "Alternative",
  "Startup",
];

export type MarkerName = (typeof MARKER_NAMES)[number];

/** One of this package's decorators, where it is written. */
export interface Marker {
  readonly name: MarkerName;
  readonly place: Place;
  readonly args: readonly Constant[];
  /** Resolves names as they are seen from the marker. */
  readonly scope: Scope;
}

export interface Scope {
  lookUp(path: readonly string[]): { readonly meaning: Meaning; readonly isGlobal: boolean } | undefined;
}

export type Meaning = { readonly type: Type } | { readonly annotation: AnnotationDecl };

/** A constant made by `annotation()` or `qualifier()`. */
export interface AnnotationDecl {
  readonly key: string;
  readonly name: string;
  readonly qualifiedName: readonly string[];
  readonly place: Place;
  /** The call of `annotation()` in the project. */
  readonly call?: Call;
  readonly isQualifier: boolean;
  readonly inherited: boolean;
  readonly isRepeatable: boolean;
  /** It marks methods that a bean calls through a `Callback`. */
  readonly isCallback: boolean;
  /** The module that checks its options: where it is now, and its path from the output folder. */
  readonly check?: { readonly file: string; readonly outputPath: string };
  readonly implies: readonly AnnotationDecl[];
  /** The markers that it stands for, with those of the annotations that it implies. They take their options from its. */
  readonly markers: readonly MarkerName[];
  readonly options: Type;
  /** Whether `{}` would do for the options. */
  readonly optionsAreOptional: boolean;
}

export interface AnnotationUse {
  readonly annotation: AnnotationDecl;
  readonly place: Place;
  /** The class that the decorator stands in or on. Absent for a JSDoc tag. */
  readonly holder?: TypeDecl;
  readonly isImplied: boolean;
  readonly options?: {
    /** The expression. Absent for a JSDoc tag. */
    readonly span?: Span;
    /** JavaScript for the value, where the build can work it out. */
    readonly constant?: string;
    /** Absent in a library, whose own build has checked it. */
    readonly value?: Constant;
    readonly mentionsHolder: boolean;
  };
}

/** What the build can tell of an expression without running it. */
export type Constant = { readonly place: Place } & (
  | StringConstant
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "undefined" }
  | { readonly kind: "array"; readonly items: readonly Constant[] }
  | { readonly kind: "object"; readonly properties: ReadonlyMap<string, Constant> }
  | { readonly kind: "class"; readonly decl: TypeDecl }
  | { readonly kind: "annotation"; readonly decl: AnnotationDecl }
  | { readonly kind: "marker"; readonly name: MarkerName }
  | { readonly kind: "provision"; readonly provision: Provision }
  /** What one `createContainer` call gives, or its promise. */
  | { readonly kind: "container"; readonly call: Place }
  | { readonly kind: "unknown" }
);

export interface StringConstant {
  readonly kind: "string";
  readonly value: string;
  /** Where in the source a part of the value was written. */
  locate(part: Span): Place;
}

/** A property of an options object. */
export function optionOf(options: Constant | undefined, name: string): Constant | undefined {
  const option = options?.kind === "object" ? options.properties.get(name) : undefined;
  return option?.kind === "undefined" ? undefined : option;
}
