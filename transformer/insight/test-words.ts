/** Puts a run-time test into words. */
import { flowsOf, type Pointcut } from "../pointcut/pattern.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Subject, Test } from "../pointcut/test.js";
import { withArticle } from "../words.js";
import { textOf } from "./clauses.js";

/** Undefined if the build has decided it. */
export function testInWords(whole: Test, shadow: Shadow, pointcut: Pointcut | undefined): string | undefined {
  const words = (test: Test, holds: boolean, isNested: boolean): string => {
    if (typeof test === "boolean") return test === holds ? "always" : "never";
    const is = holds ? "is" : "is not";
    switch (test.kind) {
      case "and":
      case "or": {
        const parts = new Set(test.operands.map((operand) => words(operand, holds, true)));
        const text = [...parts].join((test.kind === "and") === holds ? " and " : " or ");
        return isNested && parts.size > 1 ? `(${text})` : text;
      }
      case "not":
        return words(test.operand, !holds, isNested);
      case "flow": {
        const flow = pointcut && flowsOf(pointcut).find(({ key }) => key === test.key);
        const where = flow?.kind === "cflowbelow" ? "below" : "in";
        return `it ${is} ${where} the control flow of ${flow ? textOf(flow.pointcut) : "its pointcut"}`;
      }
      case "count":
        return `the number of arguments ${is} ${test.orMore ? "at least " : ""}${test.count}`;
      default:
        return `${nameOf(test.subject, shadow)} ${is} ${predicateOf(test)}`;
    }
  };
  return whole === true ? undefined : words(whole, true, false);
}

function predicateOf(test: Extract<Test, { subject: Subject }>): string {
  switch (test.kind) {
    case "typeof":
      return test.name === "undefined" ? test.name : withArticle(test.name);
    case "equals":
      return JSON.stringify(test.value);
    case "instance":
      return withArticle(test.decl.name);
    case "annotated":
      return `of a class with @${test.annotation.name}`;
    case "bean":
      return `a bean named ${test.glob}`;
    default:
      return withArticle(test.kind);
  }
}

function nameOf(subject: Subject, { parameters }: Shadow): string {
  if (subject.of !== "argument") return { this: "this", target: "the target", outcome: "the outcome" }[subject.of];
  const { index } = subject;
  if (index < 0) return index === -1 ? "the last argument" : `argument ${-index} from the end`;
  const parameter = parameters[index];
  return parameter && !parameter.isRest ? `the argument ${parameter.name}` : `argument ${index + 1}`;
}
