/** What the tools show of a plan, as plain JSON. The command line prints these shapes, so fields may only be added. */

/** A path from the tsconfig's folder, with a line and column from 1. A library's declarations have no lines. */
export type Location =
  { readonly file: string; readonly line: number; readonly column: number } | { readonly library: string };

export interface AdviceName {
  /** The id of the aspect or interceptor, or of the class that intercepts itself. */
  readonly holder: string;
  readonly method: string;
  readonly kind:
    | "around"
    | "before"
    | "after"
    | "afterReturning"
    | "afterThrowing"
    | "aroundInvoke"
    | "aroundTimeout"
    | "aroundConstruct"
    | "postConstruct"
    | "preDestroy";
  readonly at: Location;
  /** As written. An interceptor has one only if the plugin's options attach it. */
  readonly pointcut?: string;
}

/** Why a pointcut selects a join point. */
export interface Selected {
  /** The pointcut with its named pointcuts written out, less the sides of `||` that failed. */
  readonly matched?: string;
  /** The named pointcuts that led there. */
  readonly through?: readonly { readonly name: string; readonly at: Location }[];
  /** For each parameter that receives an annotation's options, the name of that annotation. */
  readonly options?: readonly { readonly parameter: string; readonly annotation: string }[];
  /** What is left for the run to decide, in words. */
  readonly test?: string;
}

export interface AppliedAdvice extends AdviceName, Selected {
  /** Of an aspect or a bound interceptor that states one. */
  readonly order?: number;
  readonly attachedBy: "pointcut" | "default" | "option" | "classList" | "methodList" | "binding" | "own";
  /** With `binding`, the annotations that bind it. */
  readonly bindings?: readonly string[];
}

export interface JoinPointName {
  readonly kind: "execution" | "call" | "get" | "set";
  /** `Vault.open`, `Vault.new`, `addTax`. */
  readonly name: string;
  readonly member: "method" | "getter" | "setter" | "constructor" | "field" | "function";
  readonly static?: true;
  /** For a call or an access, the member or class whose code holds it. */
  readonly within?: string;
  readonly at: Location;
}

export interface JoinPoint extends JoinPointName {
  /** Outermost first. Around and before advice start in this order, and the after kinds run in the reverse. */
  readonly advice: readonly AppliedAdvice[];
  /** The annotations, such as `Schedule`, for which a bean calls the method. */
  readonly calledFor?: readonly string[];
  /** What wraps all that when a timer makes the call, outermost first. */
  readonly onTimeout?: readonly AppliedAdvice[];
  /** The advice whose `cflow` or `cflowbelow` starts here. */
  readonly startsFlowOf?: readonly string[];
}

/** An aspect or an interceptor. */
export interface Adviser {
  readonly id: string;
  readonly kind: "aspect" | "interceptor";
  readonly at: Location;
  readonly order?: number;
  readonly disabled?: true;
  readonly bindings?: readonly string[];
  readonly advice: readonly (AdviceName & {
    readonly touches: readonly (JoinPointName & Pick<Selected, "test">)[];
  })[];
}

/** A bean in one container. */
export interface BeanName {
  readonly bean: string;
  readonly container: string;
}

export interface Dependency {
  /** Of the parameter or field. */
  readonly name: string;
  readonly via: "constructor" | "field" | "method" | "producer" | "owner" | "dependsOn" | "interceptor" | "scope";
  readonly at: Location;
  /** `Mailer`, `Provider<@Fast Mailer>`, `Plugin[]`, `Value "db.size"`. */
  readonly wants: string;
  readonly optional?: true;
  /** Behind a `Provider`, or a parameter of an observer: made when it is used. */
  readonly lazy?: true;
  readonly chosenBy: Choice;
  /** One, or those of a list, or those that tie. */
  readonly beans: readonly BeanName[];
  /** The libraries that declare any of them. */
  readonly libraries?: readonly string[];
}

export type Choice =
  /** No other bean fits. */
  | "only"
  | "name"
  | "qualifier"
  | "primary"
  | "alternative"
  | "override"
  /** The plugin option `inject`. */
  | "option"
  | "discovery"
  | "runInScope"
  /** A list takes all. */
  | "all"
  /** The very bean: an interceptor, a custom scope, or the owner of a producer. */
  | "fixed"
  /** A parent that the build cannot trace is asked at start-up. */
  | "untraced"
  /** The container itself gives it: a value, an emitter, an injection point. */
  | "container"
  /** Optional, and no bean fits. */
  | "nothing"
  | "missing"
  | "ambiguous";

export interface Lifecycle {
  /** When it is made. */
  readonly made: "atStart" | "onFirstUse" | "perUse" | "perRequest" | "byScope" | "given";
  /** The methods that the container calls, in order. */
  readonly setUp: readonly string[];
  readonly tearDown: readonly string[];
  /** The interceptors' methods around its construction, set-up and tear-down, outermost first. */
  readonly interceptors: readonly AdviceName[];
}

export interface Bean {
  /** Its label, with its file where two share one. */
  readonly id: string;
  readonly kind: "class" | "aspect" | "interceptor" | "producer" | "scoped" | "override" | "provided";
  /** What `Named` asks for. */
  readonly name?: string;
  readonly at: Location;
  /** `singleton`, `transient`, `request`, or a custom scope's annotation, as in `@Stateful`. */
  readonly lifetime: string;
  readonly types: readonly string[];
  readonly qualifiers?: readonly string[];
  readonly primary?: true;
  readonly alternative?: true;
  readonly dependencies: readonly Dependency[];
  /** The ids of the aspects and interceptors that are woven into it. */
  readonly advisedBy?: readonly string[];
  readonly observes?: readonly { readonly event: string; readonly method: string }[];
  readonly lifecycle: Lifecycle;
}

/** One `createContainer` call. */
export interface Container {
  /** Its file, with `#2` for the second call there. */
  readonly id: string;
  readonly at: Location;
  readonly parent?: string;
  /** It has a parent that the build cannot trace. */
  readonly untracedParent?: true;
  readonly beans: readonly Bean[];
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: number;
  readonly message: string;
  readonly at?: Location;
}

/** Why a part of a pointcut fails at a join point, or why an interceptor is not there. */
export interface Failure {
  readonly cause:
    | "joinPoint"
    | "name"
    | "declaringType"
    | "memberKind"
    | "modifier"
    | "annotation"
    | "parameters"
    | "type"
    | "within"
    | "object"
    | "lifecycle"
    | "excluded"
    | "outcome"
    | "unattached"
    | "disabled"
    | "broken";
  readonly clause?: string;
  readonly through?: Selected["through"];
  readonly reason: string;
}

export interface Miss {
  readonly holder: string;
  /** Absent if the whole aspect or interceptor is meant. */
  readonly method?: string;
  readonly at: Location;
  /** One for each side of an `||`. */
  readonly failures: readonly Failure[];
}

export interface ExplainedJoinPoint extends JoinPoint {
  /** The class that was asked about, if it inherits the member. */
  readonly inheritedBy?: string;
  /** The nearest first. Absent where a whole class or file was asked about. */
  readonly notApplied?: readonly Miss[];
}

export interface Rival {
  readonly bean: string;
  readonly at: Location;
  readonly reason: string;
}

export interface HeldBean extends Bean {
  readonly container: string;
  readonly dependencies: readonly (Dependency & { readonly rivals: readonly Rival[] })[];
  /** Injection points, as `Shop.mailer`, and calls such as `get()`. */
  readonly neededBy: readonly { readonly name: string; readonly container: string; readonly at: Location }[];
}

export interface ExplainedBean {
  readonly id: string;
  readonly at: Location;
  readonly heldBy: readonly HeldBean[];
  readonly lackedBy: readonly { readonly container: string; readonly reason: string }[];
}

export interface Explanation {
  readonly notes: readonly string[];
  readonly advisers: readonly Adviser[];
  readonly beans: readonly ExplainedBean[];
  readonly containers: readonly Container[];
  readonly joinPoints: readonly ExplainedJoinPoint[];
}

/** What a pointcut selects. */
export interface Selection {
  readonly joinPoints: readonly (JoinPointName & Selected)[];
  /** If there are none, why that may be. */
  readonly notes: readonly string[];
}
