import { VERSION } from "../version.js";
import type { Command, Rows } from "./command.js";
import type { Paint } from "./terminal.js";

const WIDTH = 80;

export function overview(commands: readonly (readonly [string, Command])[], paint: Paint): string {
  return [
    wrap(`Heddle ${VERSION}: compile-time dependency injection and aspect weaving for TypeScript`),
    `${paint.bold("Usage:")} heddle <command> [options]`,
    table(
      "Commands:",
      commands.map(([name, { summary }]) => [name, summary]),
      paint,
    ),
    table(
      "Options:",
      [
        ["-h, --help", "Show this help, or after a command, that command's"],
        ["-v, --version", "Show Heddle's version, and the compiler that it builds with"],
      ],
      paint,
    ),
    examplesOf(
      commands.flatMap(([, { examples }]) => examples.slice(0, 1)),
      paint,
    ),
  ].join("\n\n");
}

export function helpOf(name: string, { summary, usage, options, examples, note }: Command, paint: Paint): string {
  return [
    `${paint.bold("Usage:")} heddle ${name} ${usage}`,
    wrap(`${summary}.`),
    table("Options:", options, paint),
    examplesOf(examples, paint),
    ...(note ? [wrap(note)] : []),
  ].join("\n\n");
}

function table(title: string, rows: Rows, paint: Paint): string {
  const width = Math.max(...rows.map(([typed]) => typed.length));
  const lines = rows.map(([typed, meaning]) => `  ${paint.cyan(typed.padEnd(width))}  ${wrap(meaning, width + 4)}`);
  return [paint.bold(title), ...lines].join("\n");
}

function examplesOf(examples: Rows, paint: Paint): string {
  const lines = examples.map(([typed, meaning]) => `  ${paint.cyan(typed)}\n      ${wrap(meaning, 6)}`);
  return [paint.bold("Examples:"), ...lines].join("\n");
}

/** Breaks text that starts at column `indent` between its words. */
function wrap(text: string, indent = 0): string {
  const lines = text.match(new RegExp(String.raw`\S.{0,${WIDTH - indent - 1}}(?=\s|$)|\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}
