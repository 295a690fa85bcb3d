import type ts from "typescript";
import { report } from "../diagnostics/catalogue.js";
import { printDiagnostic, toCompilerDiagnostic } from "./report.js";

/**
 * Stops a build that loaded the plugin as a source transformer. Adding a diagnostic would not do: unwoven files would
 * still be written, and an incremental build would repeat the error after the entry was mended.
 */
export function refuseSourceTransformer(program: ts.Program, extras: unknown): never {
  const { ts: compiler, library } = (extras ?? {}) as { ts?: typeof ts; library?: string };
  const problem = report("needsTransformProgram", undefined, {});
  if (compiler && library === "tsc") {
    printDiagnostic(compiler, program.getCompilerOptions(), toCompilerDiagnostic(compiler, program, problem));
    compiler.sys.exit(compiler.ExitStatus.DiagnosticsPresent_OutputsSkipped);
  }
  throw new Error(problem.message);
}
