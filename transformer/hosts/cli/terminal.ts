import { wantsColour } from "../colour.js";
import { Progress } from "./progress.js";

/** Where a command runs and prints. */
export interface Streams {
  readonly folder: string;
  write(text: string): void;
  writeError(text: string): void;
  /** Whether standard output is a terminal. */
  readonly isTerminal?: boolean;
  /** The descriptor of standard error, if that is a terminal. */
  readonly errorTerminal?: number;
}

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };

export type Paint = Record<keyof typeof STYLES, (text: string) => string>;

/** What a terminal would obey and not show, and what reorders the text around it. Tabs and line ends are harmless. */
const CONTROL = String.raw`(?![\t\n]|\r\n)[\p{Cc}\u202A-\u202E\u2066-\u2069]`;
/** The colours of tsc's diagnostics. */
const COMPILER_COLOUR = String.raw`\x1B\[(0|7|9[0-6])m`;

/** Prints so that nothing in a user's names or source can steer the terminal or run into the progress line. */
export class Terminal {
  readonly folder: string;
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  /** For text that goes to `write`. Pad a column before painting it. */
  readonly paint: Paint;
  readonly progress: Progress;
  /** `paint` signs its colours with this, which tells them from the same sequences in a user's text. */
  private readonly signature = Math.random().toString().slice(2);
  private readonly ownText = new RegExp(String.raw`\x1B\[${this.signature};(\d+)m|${CONTROL}`, "gu");
  private readonly compilerText = new RegExp(`${COMPILER_COLOUR}|${CONTROL}`, "gu");

  constructor(private readonly streams: Streams) {
    this.folder = streams.folder;
    this.isTerminal = streams.isTerminal ?? false;
    this.hasColour = wantsColour(this.isTerminal);
    this.progress = new Progress(streams.errorTerminal);
    const signed = (code?: number) => (this.hasColour ? `\x1B[${this.signature};${code}m` : "");
    const styles = Object.entries(STYLES).map(([name, [on, off]]) => [
      name,
      (text: string) => signed(on) + text + signed(off),
    ]);
    this.paint = Object.fromEntries(styles);
  }

  /** Shows control characters as `\u001b`. */
  write(text: string): void {
    this.writeExactly(printable(text, this.ownText));
  }

  writeError(text: string): void {
    this.progress.aside(() => this.streams.writeError(printable(text, this.ownText)));
  }

  writeJson(value: { readonly version: number } & Record<string, unknown>): void {
    this.write(`${JSON.stringify(value, null, 2)}\n`);
  }

  /** For what the compiler has formatted, with colours of its own. */
  relay(text: string): void {
    this.writeExactly(printable(text, this.compilerText));
  }

  /** For a file's content on its way to another program. */
  writeExactly(text: string): void {
    this.progress.aside(() => this.streams.write(text));
  }

  clearScreen(): void {
    this.writeExactly("\x1B[2J\x1B[3J\x1B[H");
  }
}

/** For text that is about to be quoted in another language, where an escape must be quoted too. */
export function onOneLine(text: string): string {
  return text.replace(new RegExp(String.raw`[\t\n\r\u2028\u2029]|${CONTROL}`, "gu"), escaped);
}

function printable(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found, colour?: string) => (colour ? `\x1B[${colour}m` : escaped(found)));
}

/** As JSON writes it, so JSON keeps its meaning. */
function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
