import { didYouMean } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import { BuildError } from "../build-error.js";
import { VERSION } from "../version.js";
import { build, check, compilerIn } from "./build.js";
import { type Command, type Outcome, type Terminal, UsageError } from "./command.js";
import { init } from "./init.js";

const COMMANDS = new Map<string, Command>(Object.entries({ build, check, init }));

/** Runs `heddle` with these arguments. */
export function main(args: readonly string[], terminal: Terminal): Outcome {
  const refuse = (error: unknown) => {
    if (!(error instanceof UsageError || error instanceof BuildError)) throw error;
    terminal.writeError(`${error instanceof UsageError ? "error: " : ""}${error.message}\n`);
    return 1;
  };
  try {
    const outcome = dispatch(args, terminal);
    return outcome instanceof Promise ? outcome.catch(refuse) : outcome;
  } catch (error) {
    return refuse(error);
  }
}

function dispatch([name, ...args]: readonly string[], terminal: Terminal): Outcome {
  const print = (text: string) => {
    terminal.write(`${text}\n`);
    return 0;
  };
  if (name === undefined || name === "help" || isHelp(name)) return print(args[0] ? helpOf(args[0]) : overview());
  if (name === "--version" || name === "-v") return print(`${VERSION}\n${compilerIn(terminal.folder)}`);
  return args.some(isHelp) ? print(helpOf(name)) : commandNamed(name).run(args, terminal);
}

function isHelp(argument: string): boolean {
  return argument === "--help" || argument === "-h";
}

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command) return command;
  const names = [...COMMANDS.keys()];
  throw new UsageError(
    name.startsWith("-")
      ? `A command must come first, as in "heddle build ${name}".`
      : `There is no command "${name}". ${didYouMean(closest(name, names)) || `The commands are: ${names.join(", ")}.`}`,
  );
}

function overview(): string {
  return [
    `Heddle ${VERSION}: compile-time dependency injection and aspect weaving for TypeScript`,
    "Usage: heddle <command> [options]",
    columns([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    columns([
      ["-h, --help", "Show this help, or after a command, that command's"],
      ["-v, --version", "Show Heddle's version, and the compiler that it builds with here"],
    ]),
  ].join("\n\n");
}

function helpOf(name: string): string {
  const { summary, usage, options, note } = commandNamed(name);
  return [`Usage: heddle ${name} ${usage}`, `${summary}.`, columns(options), note].filter(Boolean).join("\n\n");
}

function columns(rows: Command["options"]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
