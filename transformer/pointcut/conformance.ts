/** Whether a value of one type has another: always, never, or subject to a test at run time. */
import type { Context } from "../context.js";
import type { TypeDecl } from "../model/declarations.js";
import { annotationsOf, inherits, supertypesOf } from "../model/hierarchy.js";
import type { AnnotationDecl } from "../model/markers.js";
import { alternativesOf, isPrimitive, keyOf, namedForm, UNKNOWN, type NamedType, type Type } from "../model/types.js";
import { all, any, type Subject, type Test } from "./test.js";

export interface Question {
  readonly context: Context;
  readonly subject: Subject;
  /** For a result or an error: an interface that cannot be tested lets any object through. */
  readonly lenient?: boolean;
  /** The type parameters whose constraints are being checked. A constraint may mention its own parameter. */
  readonly assumed?: readonly string[];
}

export function conforms(question: Question, declared: Type, wanted: Type): Test {
  if (wanted.kind === "parameter") {
    const { assumed = [] } = question;
    if (!wanted.constraint || assumed.includes(wanted.name)) return true;
    return conforms({ ...question, assumed: [...assumed, wanted.name] }, declared, wanted.constraint);
  }
  if (wanted.kind === "open") return true;
  if (declared.kind === "parameter") return conforms(question, declared.constraint ?? UNKNOWN, wanted);
  if (isPrimitive(declared, "never")) return false;
  if (declared.kind !== "shape" && wanted.kind !== "shape" && keyOf(declared) === keyOf(wanted)) return true;
  if (declared.kind === "union") {
    const verdicts = declared.members.map((member) => conforms(question, member, wanted));
    if (verdicts.every((verdict) => verdict === true)) return true;
    return (
      verdicts.some(Boolean) &&
      tellApart(
        question,
        wanted,
        declared.members.filter((_, index) => verdicts[index]),
      )
    );
  }
  if (wanted.kind === "union") return any(wanted.members.map((member) => conforms(question, declared, member)));
  if (wanted.kind === "intersection") return all(wanted.members.map((member) => conforms(question, declared, member)));
  if (declared.kind === "intersection")
    return any(declared.members.map((member) => conforms(question, member, wanted)));
  if (declared.kind === "open") return testFor(question, wanted);
  if (wanted.kind === "primitive") return conformsToPrimitive(question, declared, wanted);
  if (declared.kind === "primitive") return declared.name === "object" && testFor(question, wanted);
  if (wanted.kind === "named" && wanted.decl.kind !== "alias") return conformsByName(question, declared, wanted);
  if (wanted.kind === "array" && declared.kind === "array") return fits(question, declared.element, wanted.element);
  // A type with no name of its own, or with only an alias, can be met by shape alone.
  const isDeclaredAs =
    wanted.kind === "named" && supertypesOf(declared).some(({ decl }) => decl.key === wanted.decl.key);
  return (
    question.context.model.isAssignable(declared, wanted) ??
    (isDeclaredAs || (wanted.kind === "array" && declared.kind === "shape" && declared.form === "tuple"))
  );
}

/** Type arguments cannot be tested at run time, so one that is left open passes. */
function fits(question: Question, declared: Type, wanted: Type): boolean {
  return declared.kind === "open" || declared.kind === "parameter" || conforms(question, declared, wanted) === true;
}

function conformsToPrimitive(question: Question, declared: Type, wanted: Type & { kind: "primitive" }): Test {
  if (declared.kind !== "primitive") return wanted.name === "object";
  if (isPrimitive(declared, "void", "undefined")) return isPrimitive(wanted, "void", "undefined");
  if (declared.name !== wanted.name) return false;
  return wanted.literal === undefined || (declared.literal === undefined && testFor(question, wanted));
}

function conformsByName(question: Question, declared: Type, wanted: NamedType): Test {
  const { context, lenient } = question;
  if (wanted.decl.key === "#Object") return true;
  const declaredAs = supertypesOf(declared).filter(({ decl }) => decl.key === wanted.decl.key);
  if (declaredAs.length > 0)
    return declaredAs.some(({ args }) =>
      args.every((arg, index) => fits(question, arg, wanted.args[index] ?? UNKNOWN)),
    );
  if (wanted.decl.key === "#Function")
    return declared.kind === "shape"
      ? declared.form === "function"
      : (context.model.isAssignable(declared, wanted) ?? false);
  const own = namedForm(declared)?.decl;
  const isShapeless = own?.kind !== "class" && own?.kind !== "interface";
  // An object literal has no declared type, so its shape is all there is to go by.
  if (wanted.decl.kind === "interface" && (isShapeless || lenient) && context.model.isAssignable(declared, wanted))
    return true;
  if (!own || isShapeless)
    return (
      wanted.decl.kind === "class" && context.model.isAssignable(wanted, declared) === true && testFor(question, wanted)
    );
  const mayBeBoth = inherits(wanted.decl, own) || context.haveCommonClass(own, wanted.decl);
  return (
    (mayBeBoth ||
      (own.kind === "interface" &&
        wanted.decl.kind === "class" &&
        context.model.isAssignable(wanted, declared) === true)) &&
    testFor(question, wanted)
  );
}

/** Picks the alternatives of a union that have the wanted type. */
function tellApart(question: Question, wanted: Type, fitting: readonly Type[]): Test {
  // `User | undefined` as `User`: any object will do, whether or not a class made it.
  const isPlain = (type: Type) =>
    namedForm(type)?.decl.kind === "interface" && fitting.some((one) => conforms(question, one, type) === true);
  return any(
    alternativesOf(wanted).map((type) => testFor({ ...question, lenient: question.lenient || isPlain(type) }, type)),
  );
}

function testFor(question: Question, wanted: Type): Test {
  const { subject, lenient } = question;
  switch (wanted.kind) {
    case "primitive":
      if (wanted.literal !== undefined || wanted.name === "null")
        return { kind: "equals", subject, value: wanted.literal ?? null };
      if (wanted.name === "object") return { kind: "object", subject };
      return (
        wanted.name !== "never" && { kind: "typeof", subject, name: wanted.name === "void" ? "undefined" : wanted.name }
      );
    case "union":
    case "intersection":
      return (wanted.kind === "union" ? any : all)(wanted.members.map((member) => testFor(question, member)));
    case "array":
      return { kind: "array", subject };
    case "shape":
      return wanted.form === "function"
        ? { kind: "typeof", subject, name: "function" }
        : { kind: wanted.form === "tuple" ? "array" : "object", subject };
    case "named": {
      const { decl } = wanted;
      const isTestable = decl.kind === "class" || (decl.kind === "interface" && !lenient);
      if (!isTestable) return { kind: "object", subject };
      return (
        (decl.kind === "class" || question.context.classesOf(decl).length > 0) && { kind: "instance", subject, decl }
      );
    }
    default:
      return true;
  }
}

/** Whether the class that the value has at run time carries the annotation. */
export function carries({ context, subject }: Question, declared: Type, annotation: AnnotationDecl): Test {
  const has = (decl: TypeDecl) => annotationsOf(decl).some((use) => use.annotation.key === annotation.key);
  /** Whether a value of the type can be of a class that has the annotation, or of one that lacks it. */
  const mayBe = (verdict: boolean, type: Type) => {
    const bound = type.kind === "parameter" ? (type.constraint ?? UNKNOWN) : type;
    if (bound.kind === "array" || (bound.kind === "primitive" && bound.name !== "object")) return !verdict;
    const decl = namedForm(bound)?.decl;
    if (decl?.kind !== "class" && !verdict) return true;
    return context.answer(`carries ${verdict} ${annotation.key} ${decl?.key}`, () => {
      const classes =
        decl?.kind === "class"
          ? [decl, ...context.classesOf(decl)].filter((one) => !one.isAbstract)
          : decl?.kind === "interface"
            ? context.classesOf(decl)
            : context.model.classes;
      return classes.some((one) => has(one) === verdict);
    });
  };
  const types = alternativesOf(declared);
  return (
    types.some((type) => mayBe(true, type)) &&
    (!types.some((type) => mayBe(false, type)) || { kind: "annotated", subject, annotation })
  );
}
