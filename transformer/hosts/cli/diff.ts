import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { didYouMean } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import { compilerPath, isFile, isFolder, realPath } from "../disk.js";
import type { PlannedProgram } from "../planned-program.js";
import { type Terminal, UsageError } from "./command.js";
import { defineCommand, PROJECT } from "./flags.js";
import { inspect, shownPath } from "./inspect.js";
import { paintDiff, unifiedDiff } from "./unified-diff.js";

export const diff = defineCommand({
  summary: "Show source against woven code, as a unified diff",
  usage: "[FILE...] [options]",
  flags: { project: PROJECT },
  mostOperands: Infinity,
  examples: [
    ["heddle diff src/orders.ts", "See what is woven into one file"],
    ["heddle diff src/billing", "The same for the files in a folder"],
    ["heddle diff > woven.diff", "Keep all the weaving, as a patch"],
  ],
  note: "With no file, it shows every woven file. Nothing needs to be built first, and nothing is written.",
  run: ({ flags, operands }, terminal) =>
    inspect(terminal, flags.project, (programs) => {
      // All are looked up first, so that a mistyped name does not leave half a patch.
      const chosen = operands.map((typed) => ({ typed, files: filesNamed(typed, programs, terminal) }));
      if (operands.length === 0) chosen.push({ typed: "the project", files: wovenFiles(programs) });
      for (const { typed, files } of chosen) {
        if (files.length === 0) terminal.writeError(`Nothing is woven into ${typed}.\n`);
      }
      for (const file of new Set(chosen.flatMap(({ files }) => files))) print(file, ownerOf(file, programs)!, terminal);
    }),
});

/** In a solution, several programs may load a file. The one whose tsconfig lists it builds it. */
function ownerOf(file: string, programs: readonly PlannedProgram[]): PlannedProgram | undefined {
  const holders = programs.filter((program) => program.nameOf(file));
  return holders.length > 1
    ? (holders.find(({ config }) => config.fileNames.includes(file)) ?? holders[0])
    : holders[0];
}

function wovenFiles(programs: readonly PlannedProgram[]): string[] {
  return programs
    .flatMap((program) => [...program.plan.edits.keys()].filter((file) => ownerOf(file, programs) === program))
    .sort();
}

/** The woven files that an argument means. */
function filesNamed(typed: string, programs: readonly PlannedProgram[], terminal: Terminal): string[] {
  const named = compilerPath(terminal.folder, typed);
  const real = realPath(named);
  const listed = programs.flatMap(({ config }) => config.fileNames);
  const isMeant = (file: string) => `${realPath(file)}/`.startsWith(real.endsWith("/") ? real : `${real}/`);
  const woven = wovenFiles(programs).filter(isMeant);
  if (woven.length > 0 || ownerOf(real, programs) || listed.some(isMeant)) return woven;

  const configs = programs.map(({ config }) => shownPath(terminal, config.path)).join(" or ");
  if (isFolder(named)) throw new UsageError(`${typed} has no source files of ${configs}.`);
  if (isFile(named)) throw new UsageError(`${typed} is not a source file of ${configs}. Name its project with -p.`);
  const stemOf = (file: string) => path.parse(file).name;
  const stems = closest(stemOf(named), listed.map(stemOf));
  const near = stems.flatMap((stem) => listed.filter((file) => stemOf(file) === stem)).slice(0, 3);
  const advice = didYouMean(near.map((file) => shownPath(terminal, file)));
  throw new UsageError(`${typed} does not exist.${advice ? ` ${advice}` : ""}`);
}

function print(file: string, program: PlannedProgram, terminal: Terminal): void {
  const name = shownPath(terminal, file);
  const bytes = fs.readFileSync(file);
  if (!isUtf8(bytes)) terminal.writeError(`${name} is not in UTF-8, so its diff can be read but not applied.\n`);
  // The compiler drops the byte order mark, and a patch of the first line must have it.
  const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  const patch = unifiedDiff(name, mark + program.textOf(file)!, mark + program.weave(file)!.code);
  if (terminal.isTerminal || terminal.hasColour) terminal.write(paintDiff(patch, terminal.paint));
  else terminal.writeExactly(patch);
}
