/** Reads the matcher's verdicts on the parts of a pointcut back in the user's own words. */
import type { Member } from "../model/declarations.js";
import { match, type Match, type Matching } from "../pointcut/match.js";
import type { Pointcut } from "../pointcut/pattern.js";
import type { Range } from "../pointcut/syntax.js";

export type Verdicts = ReadonlyMap<Pointcut, Match>;

export function verdictsOn(matching: Matching, pointcut: Pointcut): Verdicts {
  const verdicts = new Map<Pointcut, Match>();
  match({ ...matching, verdicts }, pointcut);
  return verdicts;
}

/** A part as it was written, or a stretch of the same string, on one line. */
export function textOf({ wording }: Pointcut, { start, end }: Range = wording.syntax): string {
  return oneLine(wording.text.slice(start, end));
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, " ");
}

/** What is left of a pointcut that matched, without the sides of `||` that play no part. */
export function matchedPart(pointcut: Pointcut, verdicts: Verdicts): { text: string; through: Member[] } {
  const through = new Set<Member>();
  const write = (part: Pointcut, isInAnd: boolean): string => {
    for (const member of part.wording.through) through.add(member);
    if (part.kind === "and") return part.operands.map((operand) => write(operand, true)).join(" && ");
    if (part.kind !== "or") return textOf(part);
    const live = part.operands.filter((operand) => verdicts.get(operand)?.test);
    const certain = live.find((operand) => verdicts.get(operand)?.test === true);
    const sides = certain ? [certain] : live;
    const text = sides.map((side) => write(side, isInAnd && sides.length === 1)).join(" || ");
    return isInAnd && sides.length > 1 ? `(${text})` : text;
  };
  return { text: write(pointcut, false), through: [...through] };
}
