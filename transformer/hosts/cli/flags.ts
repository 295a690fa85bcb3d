/** Reads the arguments of the commands that do not take tsc's. */
import { parseArgs } from "node:util";
import { didYouMean } from "../../diagnostics/messages/message.js";
import { closest } from "../../diagnostics/suggest.js";
import { type Command, type Outcome, type Terminal, UsageError } from "./command.js";

export interface Flag {
  readonly meaning: string;
  readonly short?: string;
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
}

export const PROJECT = {
  short: "p",
  value: "PATH",
  meaning: "The tsconfig, or its folder. By default the nearest tsconfig.json",
} satisfies Flag;

export const AS_JSON = { meaning: "Print JSON" } satisfies Flag;

type Flags = Readonly<Record<string, Flag>>;

export interface Arguments<Known extends Flags> {
  readonly flags: { readonly [Name in keyof Known]?: Known[Name] extends { value: string } ? string : true };
  readonly operands: readonly string[];
}

interface Definition<Known extends Flags> extends Omit<Command, "options" | "run"> {
  readonly flags: Known;
  /** How many arguments that are not flags it takes at most. By default none. */
  readonly mostOperands?: number;
  run(given: Arguments<Known>, terminal: Terminal): Outcome;
}

export function defineCommand<Known extends Flags>(definition: Definition<Known>): Command {
  return {
    ...definition,
    options: Object.entries(definition.flags).map(([name, { short, value, meaning }]) => [
      `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
      meaning,
    ]),
    run: (args, terminal) => definition.run(readArguments(args, definition), terminal),
  };
}

function readArguments<Known extends Flags>(
  args: readonly string[],
  { flags: known, mostOperands = 0 }: Definition<Known>,
): Arguments<Known> {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { short, value }]) => [
      name,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const flags: Record<string, string | true> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue, index } = token;
    if (!Object.hasOwn(known, name)) throw unknownFlag(args[index]!.split("=")[0]!, Object.keys(known));
    const wanted = known[name]!.value;
    if (!wanted && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (wanted && (!value || (!inlineValue && /^-./.test(value))))
      throw new UsageError(`${rawName} needs a value, as in "${rawName} ${wanted}".`);
    if (wanted && name in flags) throw new UsageError(`--${name} is given twice.`);
    flags[name] = value ?? true;
  }
  if (positionals.length > mostOperands) {
    const hint = mostOperands > 0 ? " Put quotes around an argument that has spaces." : "";
    throw new UsageError(`The argument "${positionals[mostOperands]}" is one too many.${hint}`);
  }
  return { flags: flags as Arguments<Known>["flags"], operands: positionals };
}

function unknownFlag(typed: string, names: readonly string[]): UsageError {
  const word = typed.replace(/^-+/, "");
  const near = [...closest(word, names), ...names.filter((name) => name.startsWith(word))];
  const dashed = (some: readonly string[]) => [...new Set(some)].map((name) => `--${name}`);
  const advice = didYouMean(dashed(near)) || `The flags are: ${dashed(names).join(", ")}.`;
  return new UsageError(`There is no flag ${typed}. ${advice}`);
}
