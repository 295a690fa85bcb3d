import type ts from "typescript";
import { printDiagnostic, toCompilerDiagnostic } from "./report.js";

const CODE = 770000;
const MESSAGE = [
  `Heddle's entry under "plugins" in tsconfig.json needs "transformProgram": true.`,
  `  Write it as { "transform": "heddle/transformer", "transformProgram": true }.`,
  "  Without it, Heddle cannot keep incremental and watch builds up to date.",
].join("\n");

/**
 * Stops a build that loaded the plugin as a source transformer. Adding a diagnostic would not do: unwoven files would
 * still be written, and an incremental build would repeat the error after the entry was mended.
 */
export function refuseSourceTransformer(program: ts.Program, extras: unknown): never {
  const { ts: compiler, library } = (extras ?? {}) as { ts?: typeof ts; library?: string };
  if (compiler && library === "tsc") {
    const diagnostic = toCompilerDiagnostic(compiler, program, { code: CODE, severity: "error", message: MESSAGE });
    printDiagnostic(compiler, program.getCompilerOptions(), diagnostic);
    compiler.sys.exit(compiler.ExitStatus.DiagnosticsPresent_OutputsSkipped);
  }
  throw new Error(MESSAGE);
}
