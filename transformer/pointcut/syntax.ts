/** The syntax tree of a pointcut, before any name in it is resolved. Offsets count from the start of its string. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A dotted name. A segment may hold `*`. The segment `..` stands for any number of segments. */
export interface Name extends Range {
  readonly segments: readonly string[];
}

export type TypeSyntax = Range &
  (
    | { readonly kind: "and" | "or"; readonly operands: readonly TypeSyntax[] }
    | { readonly kind: "not"; readonly operand: TypeSyntax }
    /** `bank..*`, `Shape+`, `Repo<User>`, `string`. A lone `*` is the name with that one segment. */
    | {
        readonly kind: "name";
        readonly name: Name;
        readonly subtypes: boolean;
        readonly typeArguments?: readonly TypeSyntax[];
      }
    | { readonly kind: "array"; readonly element: TypeSyntax }
    /** TypeScript's `string | undefined`, which names one union type, unlike `||`. */
    | { readonly kind: "union"; readonly members: readonly TypeSyntax[] }
    | { readonly kind: "annotated"; readonly annotations: readonly AnnotationSyntax[]; readonly type: TypeSyntax }
  );

/** `@Audited`, `!@Audited`, `@(audit..*)`, `@(A || B)`. */
export interface AnnotationSyntax extends Range {
  readonly negated: boolean;
  readonly type: TypeSyntax;
}

/** In a parameter list. A rest parameter is written `string...`, and its `type` is the element's. */
export type ParameterSyntax = Range &
  ({ readonly kind: "any-number" } | { readonly kind: "one"; readonly type: TypeSyntax; readonly rest: boolean });

export type Modifier =
  "public" | "protected" | "private" | "static" | "async" | "readonly" | "get" | "set" | "function";

export interface MemberSyntax extends Range {
  readonly annotations: readonly AnnotationSyntax[];
  readonly modifiers: readonly (Range & { readonly name: Modifier; readonly negated: boolean })[];
  /** The return type, or a field's type. A constructor has none. */
  readonly type?: TypeSyntax;
  readonly declaringType?: TypeSyntax;
  /** May hold `*` and start with `#`. For a constructor it is `new`, and `type` is absent. */
  readonly name: Range & { readonly text: string };
  /** A field has none. */
  readonly parameters?: readonly ParameterSyntax[];
}

export type PointcutSyntax = Range &
  (
    | { readonly kind: "and" | "or"; readonly operands: readonly PointcutSyntax[] }
    | { readonly kind: "not"; readonly operand: PointcutSyntax }
    | { readonly kind: "execution" | "call" | "withincode" | "get" | "set"; readonly member: MemberSyntax }
    | { readonly kind: "within"; readonly type: TypeSyntax }
    /** `within("bank/**")`, in single or double quotes. */
    | { readonly kind: "path"; readonly glob: string }
    | { readonly kind: "this" | "target"; readonly type: TypeSyntax }
    | { readonly kind: "args" | "@args"; readonly parameters: readonly ParameterSyntax[] }
    | { readonly kind: "@annotation" | "@within" | "@withincode" | "@this" | "@target"; readonly name: Name }
    | { readonly kind: "cflow" | "cflowbelow"; readonly pointcut: PointcutSyntax }
    | { readonly kind: "bean"; readonly glob: string }
    /** A named pointcut: `tackles()`, `Rules.writes(id)`. */
    | { readonly kind: "reference"; readonly name: Name; readonly actuals: readonly TypeSyntax[] }
  );

export interface SyntaxProblem extends Range {
  /** A whole sentence or two: what was expected, what stands there, and the fix where one is likely. */
  readonly message: string;
}
