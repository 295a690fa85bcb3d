import type ts from "typescript";
import { attach } from "./hosts/attach.js";
import { watchThrough } from "./hosts/internals.js";
import { refuseSourceTransformer } from "./hosts/misconfigured.js";
import { printDiagnostic } from "./hosts/report.js";

/**
 * The ts-patch plugin: `{ "transform": "heddle/transformer", "transformProgram": true }`. For each program it
 *
 * 1. plans: reads the model, matches pointcuts, wires beans and writes edits (plan.ts);
 * 2. reports the plan's errors with the compiler's, and marks files whose weaving changed (hosts/attach.ts);
 * 3. applies the edits as each file is emitted (apply/tree.ts).
 */
function heddle(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  pluginEntry: Readonly<Record<string, unknown>>,
  extras?: { readonly ts: typeof ts },
): ts.Program {
  // A source transformer is called with one argument less, so its extras arrive third.
  if (!extras) refuseSourceTransformer(program, pluginEntry);
  return attach(extras.ts, program, pluginEntry, {
    readFile: (path) => (host ?? extras.ts.sys).readFile(path),
    warn: (warning) => printDiagnostic(extras.ts, program.getCompilerOptions(), warning),
    watch: watchThrough(extras.ts, host),
    compilerHost: host,
  });
}

// With `export default`, an `import` under Node would get the module, not the function.
export = heddle;
