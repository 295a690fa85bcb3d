/** What `heddle report` puts in its page for the code in report-page/. A number is an index into a list here. */

export interface ReportData {
  readonly project: string;
  readonly heddleVersion: string;
  readonly containers: readonly Container[];
  readonly holders: readonly Holder[];
  readonly advice: readonly Advice[];
  readonly joinPoints: readonly JoinPoint[];
  readonly files: readonly File[];
  readonly problems: readonly Problem[];
}

export interface Place {
  /** From the tsconfig's folder. With no line, it is the name of a library. */
  readonly file: string;
  readonly line?: number;
}

export interface Named {
  readonly label: string;
  /** For links: the label, with more where two in a list have the same. */
  readonly key: string;
  readonly place: Place;
}

export interface Container extends Named {
  /** Its own, and then those of its ancestors that it uses. */
  readonly beans: readonly Bean[];
}

export interface Bean extends Named {
  readonly role: "bean" | "aspect" | "interceptor";
  readonly scope: string;
  readonly traits: readonly string[];
  readonly types: readonly string[];
  readonly needs: readonly Need[];
  /** Methods that the container calls. */
  readonly setUp: readonly string[];
  readonly tearDown: readonly string[];
  /** The holders that are woven into it. */
  readonly advisedBy: readonly number[];
  /** The key of the ancestor that holds it. */
  readonly heldBy?: string;
}

export interface Need {
  readonly name: string;
  readonly asks: string;
  readonly place: Place;
  /** Among the container's beans. */
  readonly beans: readonly number[];
  /** Who or what chose them, or why there are none. */
  readonly reason: string;
  /** Made when it is used, as behind a `Provider`. */
  readonly isLazy: boolean;
}

/** An aspect, or a class with interceptor methods. */
export interface Holder extends Named {
  readonly role: "aspect" | "interceptor";
  readonly traits: readonly string[];
}

export interface Advice {
  readonly holder: number;
  readonly kind: string;
  readonly method: string;
  readonly pointcut?: string;
  readonly place: Place;
}

export interface JoinPoint extends Named {
  readonly kind: string;
  /** Outermost first. */
  readonly steps: readonly Step[];
  /** The advice whose `cflow` starts here. */
  readonly startsFlowOf?: readonly string[];
}

export interface Step {
  readonly advice: number;
  /** What is left to test at run time. */
  readonly test?: string;
  /** What attaches an interceptor. */
  readonly cause?: string;
}

export interface File {
  readonly name: string;
  readonly source: string;
  /** Absent if weaving leaves the file as it is. */
  readonly woven?: string;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: number;
  readonly message: string;
  readonly place?: Place;
}
