import type ts from "typescript";
import { BuildError } from "./build-error.js";
import { readText } from "./disk.js";
import type { Toolchain } from "./toolchain.js";

/**
 * Compiles `code`, which is the file's text or its woven text. Throws the file's syntax errors, because the compiler
 * reads past them and gives JavaScript that runs.
 */
export function transpile(
  toolchain: Toolchain,
  code: string,
  options: ts.CompilerOptions,
  fileName: string,
  alias?: string,
): { code: string; map: string } {
  const { syntaxErrors, ...output } = toolchain.transpile(code, options, fileName, alias);
  if (syntaxErrors.length === 0) return output;
  // Only the user's own text gives the right places.
  const errors = toolchain.transpile(readText(fileName) ?? code, options, fileName, alias).syntaxErrors;
  if (errors.length > 0) throw new BuildError(errors.map(({ text }) => text).join("\n"));
  return output;
}
