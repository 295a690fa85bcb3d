/** Where things stand in the source, and what the weaver must know of code before it moves or copies it. */
import type { Span } from "../weave/edits.js";

export interface ClassSyntax {
  readonly span: Span;
  /** Between the braces. */
  readonly members: Span;
  readonly name?: Span;
  /** The nearest statement, if code put before it runs once for each evaluation of the class. */
  readonly statement?: Span;
  /** Absent when no name leads to the class. */
  readonly reference?: ClassReference;
  readonly isDerived: boolean;
  /** It has a name that always means this very class, and `static #methods` would be emitted as they are. */
  readonly takesPrivateStatics: boolean;
  /** The compiler would tell another library's decorator the types of a constructor's parameters. */
  readonly emitsMetadata: boolean;
  /** Inside a function declaration, which an import cycle can call before the file's first statement has run. */
  readonly isHoisted: boolean;
}

export interface ClassReference {
  /** The name of the class, or of the variable or outermost namespace that holds it. */
  readonly root?: Span;
  /** From there through namespaces to the class. */
  readonly path: readonly string[];
  /** The statement that declares the root. */
  readonly statement: Span;
  readonly exportedAs?: string;
  /** The block in which the root is visible. Absent at the top level. */
  readonly block?: Span;
}

export interface FunctionSyntax {
  readonly span: Span;
  /** A block, or an arrow function's expression. */
  readonly body: Span;
  readonly isExpression: boolean;
  /** `"use server"` and the like, which must stay first. */
  readonly directives: Span;
  /** The rest of the block. In a derived constructor, up to and with `super(...)` is `prologue`. */
  readonly statements: Span;
  readonly prologue?: Span;
  /** A derived constructor whose `super(...)` is no statement of its own at the top of the body. */
  readonly callsSuperWithin: boolean;
  /** A name that is declared after `super(...)` and used before it. */
  readonly straddlesSuper?: { readonly name: string; readonly span: Span };
  readonly isArrow: boolean;
  readonly async?: Span;
  readonly asterisk?: Span;
  readonly parameters: readonly ParameterSyntax[];
  readonly usesArguments: boolean;
  readonly usesSuper: boolean;
  readonly assignsSuper: boolean;
  /** May be true without cause: it goes by name. */
  readonly writesParameters: boolean;
  readonly returns: readonly { readonly span: Span; readonly value?: Span }[];
  /** Whether the last of those is the block's last statement. */
  readonly endsWithReturn: boolean;
}

export interface ParameterSyntax {
  readonly name: Span;
  /** Absent for a destructuring pattern. */
  readonly identifier?: string;
  /** The variables that it declares. */
  readonly variables: readonly string[];
  readonly initializer?: Span;
  readonly isRest: boolean;
  readonly isOptional: boolean;
  /** A constructor's parameter property. */
  readonly isProperty: boolean;
}

export interface FieldSyntax {
  readonly span: Span;
  /** The end of its last token before any `;`. */
  readonly end: number;
  readonly initializer?: Span;
  readonly declare?: Span;
  /** `!` */
  readonly mark?: Span;
}

/** The uses of a join point or invocation context in the advice that receives it. */
export interface ContextUses {
  readonly uses: readonly ContextUse[];
  /** The parameter is a pattern that takes these properties. */
  readonly destructures?: readonly string[];
  /** It is stored, passed on or used in some other way that needs a real object. */
  readonly escapes: boolean;
  readonly mentionsProceed: boolean;
  readonly outline?: Outline;
}

/** Advice of the form `before; try { await jp.proceed(); after } catch {} finally {}`, where any stretch may be absent. */
export interface Outline {
  /** The constants that `before` declares and the others use. */
  readonly kept: readonly string[];
  readonly before?: Stretch;
  /** Absent if the advice returns the result at once. */
  readonly after?: Stretch;
  readonly catch?: Stretch;
  readonly finally?: Stretch;
}

export interface Stretch {
  /** Absent if it has no statements. */
  readonly span?: Span;
  /** Every name in it. */
  readonly mentions: ReadonlySet<string>;
  /** The variable that holds the result, or the error. */
  readonly outcome?: string;
}

export type ContextUse = { readonly span: Span } & (
  | { readonly kind: "read"; readonly property: string }
  | { readonly kind: "call"; readonly method: string; readonly argument?: Span; readonly isArrayLiteral: boolean }
  /** Turned into a string. */
  | { readonly kind: "text" }
  | { readonly kind: "destructure"; readonly properties: readonly string[] }
);
