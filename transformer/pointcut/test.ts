/** What is left of a pointcut at one join point once the types have decided all they can. */
import type { TypeDecl } from "../model/declarations.js";
import type { AnnotationDecl, AnnotationUse } from "../model/markers.js";

/** A value at the join point. A negative index counts from the last argument. */
export type Subject =
  { readonly of: "this" | "target" | "outcome" } | { readonly of: "argument"; readonly index: number };

export type Test =
  | boolean
  | { readonly kind: "and" | "or"; readonly operands: readonly Test[] }
  | { readonly kind: "not"; readonly operand: Test }
  | { readonly kind: "typeof"; readonly subject: Subject; readonly name: string }
  | { readonly kind: "equals"; readonly subject: Subject; readonly value: string | number | boolean | null }
  | { readonly kind: "object" | "array"; readonly subject: Subject }
  | { readonly kind: "instance"; readonly subject: Subject; readonly decl: TypeDecl }
  | { readonly kind: "annotated"; readonly subject: Subject; readonly annotation: AnnotationDecl }
  | { readonly kind: "bean"; readonly subject: Subject; readonly glob: string }
  | { readonly kind: "flow"; readonly key: string }
  | { readonly kind: "count"; readonly count: number; readonly orMore: boolean };

/** What a parameter of the advice receives. */
export type Binding =
  | { readonly kind: "value"; readonly subject: Subject }
  /** What the innermost join point of a control flow bound. */
  | { readonly kind: "flow"; readonly key: string; readonly name: string }
  | { readonly kind: "options"; readonly use: AnnotationUse }
  /** The options on the class that the value has at run time. */
  | { readonly kind: "class-options"; readonly subject: Subject; readonly annotation: AnnotationDecl };

function combine(kind: "and" | "or", tests: readonly Test[]): Test {
  const decisive = kind === "or";
  if (tests.includes(decisive)) return decisive;
  const operands = tests.filter((test) => test !== !decisive);
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? !decisive);
}

export function all(tests: readonly Test[]): Test {
  return combine("and", tests);
}

export function any(tests: readonly Test[]): Test {
  return combine("or", tests);
}

export function not(test: Test): Test {
  return typeof test === "boolean" ? !test : { kind: "not", operand: test };
}

export function subjectsOf(test: Test): Subject[] {
  if (typeof test === "boolean") return [];
  if ("operands" in test) return test.operands.flatMap(subjectsOf);
  return "operand" in test ? subjectsOf(test.operand) : "subject" in test ? [test.subject] : [];
}
