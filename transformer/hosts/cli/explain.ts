import path from "node:path";
import { didYouMean } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import { explain as gather } from "../../insight/explanation.js";
import type { Insight } from "../../insight/index.js";
import { snapshotOf } from "../../insight/snapshot.js";
import { Topics, type Finding } from "../../insight/topics.js";
import type { PlannedProgram } from "../planned-program.js";
import { type Terminal, UsageError } from "./command.js";
import { explanationText } from "./explain-text.js";
import { AS_JSON, defineCommand, PROJECT } from "./flags.js";
import { focusesOn } from "./focus.js";
import { askEach, printAnswers } from "./insights.js";
import { inspect, shownPath } from "./inspect.js";

const MOST_RIVALS = 10;

export const explain = defineCommand({
  summary: "Show the advice that runs at a method, a bean's wiring, or what an aspect touches",
  usage: "[NAME | FILE[:LINE]] [options]",
  examples: [
    ["heddle explain Shop.buy", "Its advice in running order, and why other advice does not apply"],
    ["heddle explain Shop.buy --aspect Audit", "Why that aspect does not apply"],
    ["heddle explain Mailer", "The beans of a class or interface, and who chose their dependencies"],
    ["heddle explain src/shop.ts:12", "What stands on that line"],
    ["heddle explain --json > heddle.json", "All weaving and wiring, in a form to commit and compare"],
  ],
  flags: {
    project: PROJECT,
    aspect: { value: "NAME", meaning: "Of what does not apply, show this aspect, interceptor, advice or annotation" },
    json: AS_JSON,
  },
  mostOperands: 1,
  run({ flags, operands: [name] }, terminal) {
    if (name === "" || (name === undefined && (!flags.json || flags.aspect)))
      throw new UsageError(
        'Name what to explain, as in "heddle explain Shop.buy". For the whole project, give only --json.',
      );
    return inspect(terminal, flags.project, (programs) => {
      if (name === undefined) return printAnswers(terminal, flags, askEach(programs, snapshotOf), () => []);
      const focuses = flags.aspect ? focusesOn(programs, flags.aspect) : undefined;
      const answers = askEach(programs, (insight, program) => {
        const { topics, rivals } = find(insight, name, terminal);
        if (rivals) throw ambiguous(name, rivals);
        if (topics.length === 0) return undefined;
        const focus = focuses?.get(program);
        if (focus?.holders.length === 0) {
          const project = shownPath(terminal, program.config.path);
          terminal.writeError(`${flags.aspect} is no part of ${project}, so it applies to nothing there.\n`);
        }
        return gather(insight, topics, focus);
      }).flatMap(({ program, value }) => (value ? [{ program, value }] : []));
      if (answers.length === 0) throw unknown(name, programs, terminal);
      printAnswers(terminal, flags, answers, (value, pen) => explanationText(value, pen, flags.aspect !== undefined));
    });
  },
});

/** `src/shop.ts`, `src/shop.ts:12`, and as compilers print it, `src/shop.ts:12:5` or `src/shop.ts(12,5)`. */
function placeIn(name: string): { file: string; line?: number } | undefined {
  const [, file, line] = /^(.*\.[cm]?[jt]sx?)(?:[:(](\d+)(?:[:,]\d+)?\)?)?$/s.exec(name) ?? [];
  return file === undefined ? undefined : { file, line: line === undefined ? undefined : Number(line) };
}

function find(insight: Insight, name: string, terminal: Terminal): Finding {
  const topics = new Topics(insight);
  const place = placeIn(name);
  const files = place ? filesNamed(insight, place.file, terminal) : [];
  const [file] = files;
  if (!place || !file) return topics.named(name);
  const { compiler, context } = insight.analysis;
  if (files.length > 1) return { topics: [], rivals: files.map(({ fileName }) => context.model.pathOf(fileName)) };
  if (place.line === undefined) return { topics: topics.inFile(file) };
  const text = compiler.program.getSourceFile(file.fileName)?.text ?? "";
  const starts = [0, ...[...text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)].map(({ 0: end, index }) => index + end.length)];
  const start = starts[place.line - 1];
  if (start === undefined || start === text.length) throw new UsageError(`${place.file} has no line ${place.line}.`);
  return { topics: topics.inLine(file, { start, end: starts[place.line] ?? text.length }) };
}

/** By its path from where the command runs, and otherwise by the end of its path. */
function filesNamed({ analysis }: Insight, typed: string, { folder }: Terminal) {
  const { files } = analysis.context.model;
  const exact = files.filter(({ fileName }) => path.resolve(fileName) === path.resolve(folder, typed));
  return exact.length > 0
    ? exact
    : files.filter(({ fileName }) => fileName.endsWith(`/${typed.replaceAll("\\", "/")}`));
}

function ambiguous(name: string, rivals: readonly string[]): UsageError {
  const rest = rivals.length > MOST_RIVALS ? [`and ${rivals.length - MOST_RIVALS} more`] : [];
  const lines = [...rivals.slice(0, MOST_RIVALS), ...rest, "Write more of the name, or its file and line."];
  return new UsageError([`${name} could be any of these:`, ...lines].join("\n  "));
}

function unknown(name: string, programs: readonly PlannedProgram[], terminal: Terminal): UsageError {
  const all = <Item>(ask: (insight: Insight) => readonly Item[]) => [
    ...new Set(askEach(programs, ask).flatMap(({ value }) => value)),
  ];
  const refuse = (message: string, near: readonly string[]) =>
    new UsageError([message, didYouMean(near)].filter(Boolean).join(" "));
  const place = placeIn(name);
  if (!place)
    return refuse(
      `There is no class, member, function or bean named ${name}.`,
      all((insight) => new Topics(insight).suggestionsFor(name)),
    );
  if (all((insight) => filesNamed(insight, place.file, terminal)).length > 0)
    return new UsageError(`There is no class, function, bean or container at ${name}.`);
  const paths = all(({ analysis: { context } }) =>
    context.model.files.map(({ fileName }) => shownPath(terminal, fileName)),
  );
  const near = closest(
    path.basename(place.file),
    paths.map((one) => path.basename(one)),
  );
  return refuse(
    `${place.file} is not a source file of the project.`,
    paths.filter((one) => near.includes(path.basename(one))).slice(0, 3),
  );
}
