/** What `explain` and `match` share: asking each project of a solution, and printing their answers. */
import path from "node:path";
import { Insight } from "../../insight/index.js";
import { perObject } from "../../lazy.js";
import type { Analysis } from "../../plan.js";
import { relativePath } from "../disk.js";
import type { PlannedProgram } from "../planned-program.js";
import type { Terminal } from "./command.js";
import type { Paragraphs, Pen } from "./explain-text.js";
import { projectConfig } from "./find-config.js";
import { shownPath } from "./inspect.js";

/** A command may ask several times. */
const insightInto = perObject((analysis: Analysis) => new Insight(analysis));

export interface Answer<Value> {
  readonly program: PlannedProgram;
  readonly value: Value;
}

export function askEach<Value>(
  programs: readonly PlannedProgram[],
  ask: (insight: Insight, program: PlannedProgram) => Value,
): Answer<Value>[] {
  return programs.map((program) => ({
    program,
    value: program.inspect((analysis) => ask(insightInto(analysis), program)),
  }));
}

export function printAnswers<Value extends object>(
  terminal: Terminal,
  { json, project }: { readonly json?: true; readonly project?: string },
  answers: readonly Answer<Value>[],
  write: (value: Value, pen: Pen) => Paragraphs,
): void {
  if (json) {
    // From the tsconfig's folder, so that the output is the same wherever the command runs.
    const root = path.dirname(projectConfig(terminal.folder, project));
    const projects = answers.map(({ program, value }) => ({
      tsconfig: relativePath(root, program.config.path),
      ...value,
    }));
    return terminal.writeJson({ version: 1, projects });
  }
  const { paint } = terminal;
  const paragraphs = answers.flatMap(({ program: { config }, value }) => {
    const where: Pen["where"] = (at) =>
      "library" in at
        ? at.library
        : `${shownPath(terminal, path.resolve(path.dirname(config.path), at.file))}:${at.line}`;
    return [
      answers.length > 1 ? [paint.bold(`${shownPath(terminal, config.path)}:`)] : [],
      ...write(value, { paint, where }),
    ];
  });
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`);
  terminal.write(texts.join("\n"));
}
