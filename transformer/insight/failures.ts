/** Says why a pointcut does not select a join point. The matcher gives every verdict; this only words them. */
import { labelOf, type Member, type TypeDecl } from "../model/declarations.js";
import { describe } from "../model/types.js";
import { UNNAMED_KIND } from "../pointcut/match.js";
import { ANY_NUMBER, type MemberPattern, type Pointcut, type ValueOperand } from "../pointcut/pattern.js";
import type { Shadow } from "../pointcut/shadow.js";
import type { Signatures } from "../pointcut/signatures.js";
import { withArticle } from "../words.js";
import { textOf, verdictsOn, type Verdicts } from "./clauses.js";
import type { Failure } from "./descriptions.js";
import { ifAny } from "./naming.js";
import type { Weaving } from "./weaving.js";

export interface Failures {
  readonly failures: readonly Failure[];
  /** How much of the pointcut did fit. It is 0 for one that has nothing to do with the join point. */
  readonly nearness: number;
}

type Reason = Pick<Failure, "cause" | "reason"> & { readonly nearness?: number };

const NOUNS = { execution: "an execution", call: "a call", get: "a read of a field", set: "a write of a field" };

/** None if the pointcut selects it. */
export function failuresOf(weaving: Weaving, shadow: Shadow, pointcut: Pointcut): Failures {
  const verdicts = verdictsOn(weaving.matching(shadow), pointcut);
  const failed = failedParts(pointcut, verdicts, []).map(({ part, through }) => ({
    clause: textOf(part),
    through: ifAny(through.map((member) => weaving.namedPointcut(member))),
    ...(verdicts.get(part) === UNNAMED_KIND ? unnamedKind(shadow) : reasonFor(part, shadow)),
  }));
  const fitting = [...verdicts].filter(([part, { test }]) => test && !("operands" in part) && part.kind !== "not");
  return {
    failures: failed.map(({ cause, clause, through, reason }) => ({ cause, clause, through, reason })),
    nearness: fitting.length + Math.max(0, ...failed.map(({ nearness = 0 }) => nearness)),
  };
}

function failedParts(part: Pointcut, verdicts: Verdicts, above: Member[]): { part: Pointcut; through: Member[] }[] {
  const verdict = verdicts.get(part);
  if (!verdict || verdict.test) return [];
  const through = [...above, ...part.wording.through];
  if (verdict === UNNAMED_KIND || (part.kind !== "and" && part.kind !== "or")) return [{ part, through }];
  return part.operands.flatMap((operand) => failedParts(operand, verdicts, through));
}

function unnamedKind({ designator, subject: { member } }: Shadow): Reason {
  const reason =
    designator === "execution"
      ? `${withArticle(member.kind)} is selected only by execution(...) or @annotation(...)`
      : `${NOUNS[designator]} is selected only by ${designator}(...)`;
  return { cause: "joinPoint", reason };
}

function reasonFor(part: Pointcut, shadow: Shadow): Reason {
  const { subject, withinType, withinCode, designator } = shadow;
  const label = labelOf(subject.member);
  const lacks = (who: string | undefined, operand: { annotation?: { name: string } }, none: string): Reason => ({
    cause: "annotation",
    reason: who ? `${who} has no @${operand.annotation?.name}` : none,
  });
  const objectOf = (kind: string) => (kind.endsWith("this") ? shadow.thisType : shadow.targetType);
  const noObject = (kind: string) => `there is no ${kind.endsWith("this") ? "this" : "target"} here`;
  switch (part.kind) {
    case "execution":
    case "call":
    case "get":
    case "set":
      return part.kind === designator
        ? memberReason(part, subject)
        : { cause: "joinPoint", reason: `this is ${NOUNS[designator]}, not ${NOUNS[part.kind]}` };
    case "withincode":
      return { cause: "within", reason: `the code is in ${withinCode ? labelOf(withinCode.member) : "no function"}` };
    case "within":
      return { cause: "within", reason: `the code is in ${homeOf(withinType, shadow.file)}` };
    case "path":
      return { cause: "within", reason: `the file's path from the root is ${shadow.file.path}` };
    case "lifecycle":
      return { cause: "lifecycle", reason: `${label} is no lifecycle method` };
    case "@annotation":
      return lacks(label, part.operand, "");
    case "@within":
      return lacks(withinType?.name, part.operand, "the code is in no class");
    case "@withincode":
      return lacks(withinCode && labelOf(withinCode.member), part.operand, "the code is in no function");
    case "@this":
    case "@target": {
      const type = objectOf(part.kind);
      return lacks(type && describe(type), part.operand, noObject(part.kind));
    }
    case "this":
    case "target":
    case "bean": {
      const type = objectOf(part.kind);
      const wanted = part.kind === "bean" ? `a bean named ${part.glob}` : withArticle(typesOf(part.operand));
      return {
        cause: "object",
        reason: type ? `${withArticle(describe(type))} is never ${wanted}` : noObject(part.kind),
      };
    }
    case "args": {
      const wanted = part.operands.map((one) => (one === ANY_NUMBER ? one : typesOf(one))).join(", ");
      return { cause: "parameters", reason: `the arguments are ${listOf(shadow)}, not (${wanted})` };
    }
    case "@args":
      return { cause: "parameters", reason: `the arguments ${listOf(shadow)} are not of classes so annotated` };
    default:
      return { cause: "excluded", reason: `it rules out ${label}`, nearness: 1 };
  }
}

/** Gives the matcher more and more of the pattern, until it refuses. */
function memberReason(part: Extract<Pointcut, { member: MemberPattern }>, subject: Signatures): Reason {
  const { member } = subject;
  const { member: pattern, wording } = part;
  const syntax = "member" in wording.syntax ? wording.syntax.member : undefined;
  const written = (range: Parameters<typeof textOf>[1]) => textOf(part, range);
  const label = labelOf(member);
  let tried: MemberPattern = { ...ANYTHING, kinds: [member.kind] };
  const failsWith = (more: Partial<MemberPattern>) => !subject.matches((tried = { ...tried, ...more }));

  if (pattern.kinds.includes("constructor") !== (member.kind === "constructor"))
    return {
      cause: "memberKind",
      reason: `${label} is ${member.kind === "constructor" ? "a constructor, which is written Type.new(..)" : "no constructor"}`,
    };
  if (failsWith({ name: pattern.name }))
    return { cause: "name", reason: `the name ${member.name} does not fit ${pattern.name}` };
  if (failsWith({ declaringType: pattern.declaringType })) {
    const types = subject.all.flatMap(({ declaring }) => (declaring ? [describe(declaring)] : []));
    const wanted = written(syntax?.declaringType);
    const where =
      types.length > 0 && !/[.*]/.test(wanted) ? [...new Set(types)].join(" and ") : homeOf(member.owner, member);
    const reason = `${member.name} is declared in ${where}, not in ${wanted}`;
    return { cause: "declaringType", reason, nearness: pattern.name === "*" ? 0 : 1 };
  }
  const near = (cause: Reason["cause"], reason: string): Reason => ({ cause, reason, nearness: 2 });
  if (failsWith({ kinds: pattern.kinds })) {
    const fix = KIND_FIXES.get(member.kind) ?? `not ${withArticle(pattern.kinds.join(" or "))}`;
    return near("memberKind", `${label} is ${withArticle(member.kind)}, ${fix}`);
  }
  for (const { name, negated } of pattern.modifiers)
    if (failsWith({ modifiers: [{ name, negated }] }))
      return near("modifier", `${label} is ${negated ? "" : "not "}${name}`);
  if (failsWith({ annotations: pattern.annotations })) {
    const has = subject.annotations.map(({ annotation }) => `@${annotation.name}`).join(" ") || "no annotation";
    return {
      cause: "annotation",
      reason: `${label} has ${has}, which does not fit ${syntax?.annotations.map(written).join(" ")}`,
    };
  }
  if (failsWith({ parameters: pattern.parameters }))
    return near(
      "parameters",
      `the parameters are ${listOf(member)}, not (${syntax?.parameters?.map(written).join(", ")})`,
    );
  const what = member.kind === "field" ? "type" : "return type";
  return near("type", `the ${what} is ${describe(member.type)}, not ${written(syntax?.type)}`);
}

const ANYTHING: Omit<MemberPattern, "kinds"> = {
  name: "*",
  annotations: [],
  modifiers: [],
  type: { kind: "any" },
  declaringType: { kind: "any" },
  parameters: [ANY_NUMBER],
};

const KIND_FIXES = new Map(
  Object.entries({
    getter: "which needs the modifier get",
    setter: "which needs the modifier set",
    function: "which needs the modifier function",
  }),
);

function homeOf(decl: TypeDecl | undefined, { module }: Pick<Member, "module">): string {
  return decl ? decl.qualifiedName.join(".") : `the module ${module.join(".")}`;
}

function typesOf({ types }: ValueOperand): string {
  return [...new Set(types.map(describe))].join(" & ") || "*";
}

function listOf({ parameters }: Pick<Shadow, "parameters">): string {
  const texts = parameters.map(
    ({ name, type, isRest, isOptional }) => `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${describe(type)}`,
  );
  return `(${texts.join(", ")})`;
}
