import { didYouMean } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import { BuildError } from "../build-error.js";
import { VERSION } from "../version.js";
import { type Command, type Ending, type Outcome, UsageError } from "./command.js";
import { helpOf, overview } from "./help.js";
import { type Streams, Terminal } from "./terminal.js";

/** A command is loaded only when it runs, so that none slows the start of another. */
const COMMANDS = new Map<string, () => Command>([
  ["init", () => require("./init.js").init],
  ["build", () => require("./build.js").build],
  ["check", () => require("./build.js").check],
  ["explain", () => require("./explain.js").explain],
  ["match", () => require("./match.js").match],
  ["diff", () => require("./diff.js").diff],
  ["graph", () => require("./graph/index.js").graph],
  ["report", () => require("./report.js").report],
]);

/** Runs `heddle` with these arguments. */
export function main(args: readonly string[], streams: Streams): Outcome {
  const terminal = new Terminal(streams);
  const end = (ending: Ending) => {
    if (typeof ending === "number") terminal.progress.end();
    return ending;
  };
  const refuse = (error: unknown) => {
    terminal.progress.end();
    if (!(error instanceof UsageError || error instanceof BuildError)) throw error;
    terminal.writeError(`${error instanceof UsageError ? "error: " : ""}${error.message}\n`);
    return 1;
  };
  try {
    const outcome = dispatch(args, terminal);
    return outcome instanceof Promise ? outcome.then(end, refuse) : end(outcome);
  } catch (error) {
    return refuse(error);
  }
}

function dispatch([name, ...args]: readonly string[], terminal: Terminal): Outcome {
  const print = (text: string) => {
    terminal.write(`${text}\n`);
    return 0;
  };
  const help = (topic: string | undefined) => {
    if (topic !== undefined && !isHelp(topic)) return print(helpOf(topic, commandNamed(topic), terminal.paint));
    const commands = [...COMMANDS].map(([one, load]) => [one, load()] as const);
    return print(overview(commands, terminal.paint));
  };
  if (name === undefined || name === "help" || isHelp(name)) return help(args[0]);
  if (name === "--version" || name === "-v") {
    const { compilerIn }: typeof import("./build.js") = require("./build.js");
    return print(`${VERSION}\n${compilerIn(terminal.folder)}`);
  }
  return args.some(isHelp) ? help(name) : commandNamed(name).run(args, terminal);
}

function isHelp(argument: string): boolean {
  return argument === "--help" || argument === "-h";
}

function commandNamed(name: string): Command {
  const load = COMMANDS.get(name);
  if (load) return load();
  const names = [...COMMANDS.keys()];
  if (name.startsWith("-")) {
    const advice = didYouMean(closest(name, ["--help", "--version"]));
    throw new UsageError(
      advice ? `There is no flag ${name}. ${advice}` : `A command must come first, as in "heddle build ${name}".`,
    );
  }
  throw new UsageError(
    `There is no command "${name}". ${didYouMean(closest(name, names)) || `The commands are: ${names.join(", ")}.`}`,
  );
}
