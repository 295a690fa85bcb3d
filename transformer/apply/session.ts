import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";
import type { ListIndex } from "./list-index.js";

/** A file whose edits are being applied. */
export interface Source {
  readonly ts: Syntax;
  /** As this transformer received it: others may have changed it since it was parsed. */
  readonly file: ts.SourceFile;
  readonly lists: ListIndex;
  /** The frames of the drafts that were parsed together, by their text. */
  readonly frames?: ReadonlyMap<string, ts.Statement>;
}

/** The applying of one file's edits to its tree. */
export interface Session extends Source {
  readonly ts: typeof ts;
  readonly context: ts.TransformationContext;
}

/** Edits that do not fit their file are never skipped, since the output would be half woven. */
export function misfit({ file }: Source, offset: number, problem: string): never {
  const { line, character } = file.getLineAndCharacterOfPosition(Math.max(0, Math.min(offset, file.text.length)));
  throw new Error(
    `Heddle cannot weave ${file.fileName}(${line + 1},${character + 1}): ${problem}\n` +
      "If another transformer rewrites this code, let Heddle run first. Otherwise this is a fault in Heddle.",
  );
}
