import type { Selection } from "../../insight/descriptions.js";
import { type Fault, select } from "../../insight/selection.js";
import { parsePointcut } from "../../pointcut/parse.js";
import { type Terminal, UsageError } from "./command.js";
import { indented, type Paragraphs, type Pen, touchText } from "./explain-text.js";
import { AS_JSON, defineCommand, PROJECT } from "./flags.js";
import { askEach, printAnswers } from "./insights.js";
import { inspect } from "./inspect.js";

export const match = defineCommand({
  summary: "List the join points that a pointcut selects",
  usage: "POINTCUT [options]",
  examples: [
    ["heddle match 'execution(* Shop.*(..))'", "Try a pointcut before you write advice for it"],
    ["heddle match 'Rules.writes() && !lifecycle()'", "Use the project's named pointcuts"],
  ],
  flags: { project: PROJECT, json: AS_JSON },
  mostOperands: 1,
  run({ flags, operands: [text] }, terminal) {
    if (text === undefined) throw new UsageError(`Give a pointcut, as in "heddle match 'execution(* Shop.*(..))'".`);
    // A slip of syntax needs no wait for the compiler.
    const parsed = parsePointcut(text);
    if ("problem" in parsed) throw refusal(text, { message: parsed.problem.message, range: parsed.problem }, terminal);
    return inspect(terminal, flags.project, (programs) => {
      const all = askEach(programs, (insight) => select(insight, text));
      // In a solution, the names need to mean something in only one project.
      const answers = all.flatMap(({ program, value }) => ("message" in value ? [] : [{ program, value }]));
      const fault = all[0]?.value;
      if (answers.length === 0 && fault && "message" in fault) throw refusal(text, fault, terminal);
      printAnswers(terminal, flags, answers, selectionText);
    });
  },
});

function selectionText({ joinPoints, notes }: Selection, pen: Pen): Paragraphs {
  const { length } = joinPoints;
  if (length === 0) return [["The pointcut selects nothing.", ...indented(notes)]];
  return [joinPoints.flatMap((one) => touchText(one, pen)), [`${length} join point${length === 1 ? "" : "s"}.`]];
}

function refusal(text: string, { message, range }: Fault, { paint }: Terminal): UsageError {
  if (!range) return new UsageError(message);
  const width = (start: number, end: number) => Array.from(text.slice(start, end)).length;
  const carets = " ".repeat(width(0, range.start)) + paint.red("^".repeat(Math.max(1, width(range.start, range.end))));
  return new UsageError([message, text.replace(/\s/g, " "), carets].join("\n  "));
}
