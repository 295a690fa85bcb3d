import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from "diff";
import type { Paint } from "./terminal.js";

/** A patch for `git apply` or `patch -p1` that turns the file from `before` into `after`. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const patch = structuredPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, { context: 3 });
  if (patch.hunks.length === 0) return "";
  // `patch` ends a name at its first space, unless a tab follows the name.
  const ending = name.includes(" ") ? "\t" : "";
  return formatPatch(patch, FILE_HEADERS_ONLY).replace(/^(.*)\n(.*)\n/, `$1${ending}\n$2${ending}\n`);
}

/** Colours one file's patch as git does. */
export function paintDiff(patch: string, paint: Paint): string {
  const styles: Record<string, Paint["red"]> = { "@": paint.cyan, "-": paint.red, "+": paint.green };
  return patch
    .split(/\r?\n/)
    .map((line, index) => (index < 2 && line ? paint.bold(line) : (styles[line.charAt(0)]?.(line) ?? line)))
    .join("\n");
}
