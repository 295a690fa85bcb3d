import type ts from "typescript";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Edit } from "./weave/edits.js";

export interface Plan {
  /** By the compiler's file name. A file that nothing touches has no entry. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Compiler {
  readonly ts: typeof ts;
  readonly program: ts.Program;
  /** Reads a file that is not part of the program, such as a package.json. */
  readFile(path: string): string | undefined;
}

export function plan(_compiler: Compiler, _pluginEntry: Readonly<Record<string, unknown>>): Plan {
  return { edits: new Map(), diagnostics: [] };
}
