/**
 * Spares the planning while one types on in one function. tsserver changes a file's old tree as it parses the new text,
 * so a watcher's way of comparing two programs is no use: the outline is taken ahead, for the edit that may follow.
 */
import type ts from "typescript";
import type { Plan } from "../../plan.js";
import { commonStart, functionAround } from "../../replanning/changed-body.js";
import { type ClassicCompiler, outlineOf } from "../../replanning/outline.js";
import { mayCarryOver } from "../../replanning/replanner.js";

export type BodyFacts = Pick<Plan, "diagnostics" | "closelyRead" | "usagePatterns">;

export interface EditedBody {
  readonly fileName: string;
  /** The file's text on each side of the body. */
  readonly above: string;
  readonly below: string;
  readonly facts: string;
}

/** The function in which `file` first differs from `before`, if an outline tells all that the plan learns from it. */
export function editedBody(
  compiler: ClassicCompiler,
  plan: BodyFacts,
  file: ts.SourceFile,
  before: string,
): EditedBody | undefined {
  const { fileName, text } = file;
  const fn = mayCarryOver(plan, file) ? functionAround(compiler.ts, file, commonStart(before, text)) : undefined;
  const facts = fn && outlineOf(compiler, fn, plan.usagePatterns)?.facts;
  if (!fn || facts === undefined) return undefined;
  return { fileName, above: text.slice(0, fn.body.getStart()), below: text.slice(fn.end), facts };
}

export function isSameOutline(a: EditedBody, b: EditedBody): boolean {
  return a.fileName === b.fileName && a.above === b.above && a.below === b.below && a.facts === b.facts;
}
