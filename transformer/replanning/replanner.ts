/** Spares a watcher the planning after an edit that can have changed nothing but offsets in one file. */
import { posix } from "node:path";
import type ts from "typescript";
import { type Plan, plan } from "../plan.js";
import { changedBody } from "./changed-body.js";
import { changedGap } from "./changed-gap.js";
import { type ClassicCompiler, mapOffsets, outlineOf } from "./outline.js";

interface Planned {
  readonly compiler: ClassicCompiler;
  readonly pluginEntry: string;
  /** What the plan read outside the program, by path. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  readonly plan: Plan;
}

/** Plans one program after another. Whenever it is in doubt, it plans afresh. */
export class Replanner {
  private last?: Planned;

  /** `resolvesAsBefore`: every import leads where it did in the last program. */
  plan(compiler: ClassicCompiler, entry: Readonly<Record<string, unknown>>, resolvesAsBefore: boolean): Plan {
    const pluginEntry = JSON.stringify(entry);
    // The last program is let go of first, so that planning afresh does not hold two.
    this.last = resolvesAsBefore && this.last?.pluginEntry === pluginEntry ? carryOver(this.last, compiler) : undefined;
    if (this.last) return this.last.plan;

    const texts = new Map<string, string | undefined>();
    const readFile = (path: string) => texts.set(path, compiler.readFile(path)).get(path);
    this.last = { compiler, pluginEntry, texts, plan: plan({ ...compiler, readFile }, entry) };
    return this.last.plan;
  }
}

function carryOver(last: Planned, compiler: ClassicCompiler): Planned | undefined {
  const before = last.compiler.program.getSourceFiles();
  const after = compiler.program.getSourceFiles();
  if (last.compiler.program.getCompilerOptions() !== compiler.program.getCompilerOptions()) return undefined;
  if (before.length !== after.length) return undefined;
  const changed = after.flatMap((file, index) => (file === before[index] ? [] : [[before[index]!, file] as const]));
  if (changed.length > 1 || [...last.texts].some(([path, text]) => compiler.readFile(path) !== text)) return undefined;
  const moved = changed[0] ? withMovedEdits(last, compiler, ...changed[0]) : last.plan;
  return moved && { ...last, compiler, plan: moved };
}

/** Whether an edit within one of the file's bodies or comments can leave the plan as it is. */
export function mayCarryOver(
  { diagnostics, closelyRead }: Pick<Plan, "diagnostics" | "closelyRead">,
  { fileName, text }: ts.SourceFile,
): boolean {
  return (
    // In JavaScript an assignment in a body can declare a member.
    /\.[cm]?tsx?$/.test(fileName) &&
    !closelyRead.has(fileName) &&
    // Messages give line numbers, and a comment silences a warning by its line.
    !diagnostics.some(({ at, message }) => at?.file === fileName || message.includes(`${posix.basename(fileName)}:`)) &&
    !text.includes("heddle-ignore")
  );
}

function withMovedEdits(
  last: Planned,
  compiler: ClassicCompiler,
  before: ts.SourceFile,
  after: ts.SourceFile,
): Plan | undefined {
  const { fileName } = after;
  const isSameFile = before.fileName === fileName && before.impliedNodeFormat === after.impliedNodeFormat;
  if (!isSameFile || !mayCarryOver(last.plan, after) || !mayCarryOver(last.plan, before)) return undefined;
  const move = acrossGap(compiler, before, after) ?? acrossBody(last, compiler, before, after);
  const own = last.plan.edits.get(fileName);
  if (!move || !own) return move && last.plan;

  let isLost = false;
  const moved = mapOffsets(own, (offset) => {
    const to = move(offset);
    isLost ||= to === undefined;
    return to ?? offset;
  });
  return isLost ? undefined : { ...last.plan, edits: new Map(last.plan.edits).set(fileName, moved) };
}

/** Where an offset of the old text is in the new one, if that is known. */
type Move = (offset: number) => number | undefined;

function acrossGap({ ts }: ClassicCompiler, before: ts.SourceFile, after: ts.SourceFile): Move | undefined {
  const gaps = changedGap(ts, before, after);
  if (!gaps) return undefined;
  const [old, current] = gaps;
  return (offset) => (offset <= old.start ? offset : offset >= old.end ? offset + current.end - old.end : undefined);
}

function acrossBody(
  last: Planned,
  compiler: ClassicCompiler,
  before: ts.SourceFile,
  after: ts.SourceFile,
): Move | undefined {
  const functions = changedBody(compiler.ts, before, after);
  if (!functions) return undefined;
  const [old, current] = functions;
  const { usagePatterns } = last.plan;
  const from = outlineOf(last.compiler, old, usagePatterns);
  const to = from && outlineOf(compiler, current, usagePatterns);
  if (!to || from.facts !== to.facts) return undefined;
  const start = old.body.getStart();
  return (offset) => {
    if (offset <= start) return offset;
    return offset >= old.end ? offset + current.end - old.end : to.landmarks[from.landmarks.indexOf(offset)];
  };
}
