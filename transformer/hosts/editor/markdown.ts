/** The text of a hover. Editors read it as Markdown, and make a link of the parts that JSDoc's `@link` gives. */
import type ts from "typescript";
import type { Target } from "./cursor.js";
import type { Planned } from "./planner.js";
import { isReachable } from "./targets.js";

export type Parts = ts.SymbolDisplayPart[];

/** A hover that is taller than the screen hides TypeScript's own part of it. */
const MOST_ITEMS = 12;

export function text(words: string): Parts {
  return [{ kind: "text", text: words }];
}

/** Keeps the user's text from being read as Markdown. */
export function escaped(words: string): string {
  return words.replace(/[\\`*_~<>[\]&]/g, "\\$&");
}

/** The same, in the font of code. */
export function code(words: string): string {
  const line = words.replace(/\s+/g, " ");
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

export function link({ context }: Planned, target: Target): Parts {
  const { name, place } = target;
  const where = text(` (${code(context.model.where(place))})`);
  if (!isReachable(target)) return [...text(code(name)), ...where];
  const textSpan = { start: place.start, length: place.end - place.start };
  const named: ts.JSDocLinkDisplayPart = { kind: "linkName", text: name, target: { fileName: place.file, textSpan } };
  return [{ kind: "link", text: "{@linkcode " }, named, { kind: "link", text: "}" }, ...where];
}

export function list(items: readonly Parts[], bulletOf: (index: number) => string = () => "-"): Parts {
  return items.flatMap((item, index) => [...text(`\n${bulletOf(index)} `), ...item]);
}

export function paragraphs(all: readonly Parts[]): Parts {
  return all.flatMap((one, index) => (index === 0 ? one : [...text("\n\n"), ...one]));
}

/** The first few, and a count of the rest. */
export function atMost<Item>(items: readonly Item[], write: (item: Item) => Parts): Parts[] {
  const rest = items.length - MOST_ITEMS;
  return [...items.slice(0, MOST_ITEMS).map(write), ...(rest > 0 ? [text(`and ${rest} more`)] : [])];
}
