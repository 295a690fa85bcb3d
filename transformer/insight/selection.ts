/** Tries a pointcut that stands in no aspect against the whole project. */
import { hintForName } from "../advice/no-match.js";
import { shadowsOf } from "../advice/shadows.js";
import { CATALOGUE } from "../diagnostics/catalogue.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { labelOf } from "../model/declarations.js";
import { match } from "../pointcut/match.js";
import { usagePatternsOf, type Pointcut } from "../pointcut/pattern.js";
import { resolveFreePointcut } from "../pointcut/resolve.js";
import { Execution, type Shadow } from "../pointcut/shadow.js";
import type { Range } from "../pointcut/syntax.js";
import type { Selection } from "./descriptions.js";
import { failuresOf } from "./failures.js";
import type { Insight } from "./index.js";
import { byPlace } from "./weaving.js";
import { titleOf } from "./words.js";

/** `range` is absent if the fault lies in a named pointcut that the text uses. */
export interface Fault {
  readonly message: string;
  readonly range?: Range;
}

const TYPED = "<pointcut>";
const MOST_NEAR_MISSES = 3;

export function select(insight: Insight, text: string): Selection | Fault {
  const { weaving, analysis } = insight;
  const { context, aspects } = analysis;
  const locate = (range: Range) => ({ file: TYPED, start: range.start, end: range.end });
  const before = new Set(context.problems.all);
  const pointcut = resolveFreePointcut({ context, locate, isTrial: true }, text);
  if (!pointcut)
    return faultOf(
      text,
      context.problems.all.find((one) => !before.has(one)),
    );
  const shadows = shadowsOf(context, aspects, usagePatternsOf(pointcut)).sort(byPlace);
  const joinPoints = shadows.flatMap((shadow) => {
    const { test } = match(weaving.matching(shadow), pointcut);
    return test ? [{ ...weaving.nameOf(shadow), ...weaving.selected(pointcut, shadow, test) }] : [];
  });
  return { joinPoints, notes: joinPoints.length > 0 ? [] : whyNothing(insight, pointcut, shadows) };
}

function faultOf(text: string, diagnostic: Diagnostic | undefined): Fault {
  if (!diagnostic) return { message: "A named pointcut that this one uses has an error." };
  const range = diagnostic.at?.file === TYPED ? diagnostic.at : undefined;
  const isParameter =
    range && diagnostic.code === CATALOGUE.unknownName.code && /^\p{Ll}\w*\s*[,)]/u.test(text.slice(range.start));
  const hint = isParameter
    ? "\n  There is no advice here whose parameters could be bound. Write a type or an annotation."
    : "";
  return { message: diagnostic.message + hint, range };
}

function whyNothing({ weaving, analysis }: Insight, pointcut: Pointcut, shadows: readonly Shadow[]): string[] {
  const exempt = analysis.context.model.classes
    .flatMap(({ members }) => members)
    .find(
      (one) => one.file && one.isImplemented && match(weaving.matching(new Execution(one, one.file)), pointcut).test,
    );
  if (exempt) return [`${labelOf(exempt)} would fit, but the code of aspects and interceptors is never advised.`];
  const hint = hintForName(pointcut, shadows);
  if (hint) return [hint];
  const patterns = usagePatternsOf(pointcut);
  if (patterns.length > 0 && !shadows.some(({ usage }) => usage)) {
    const verbs = { call: "calls", get: "reads a field", set: "writes a field" };
    return patterns.map(
      ({ designator, glob }) =>
        `No code of the project ${verbs[designator]}${designator === "call" ? " anything" : ""} named ${glob}.`,
    );
  }
  const misses = shadows
    .filter(({ usage }) => patterns.length === 0 || usage)
    .map((shadow) => ({ shadow, ...failuresOf(weaving, shadow, pointcut) }))
    .sort((a, b) => b.nearness - a.nearness);
  return misses
    .filter(({ nearness }) => nearness === misses[0]?.nearness)
    .slice(0, MOST_NEAR_MISSES)
    .map(({ shadow, failures }) => {
      const reasons = new Set(failures.map(({ reason }) => reason));
      return `Not the ${titleOf(weaving.nameOf(shadow))}: ${[...reasons].join("; ")}.`;
    });
}
