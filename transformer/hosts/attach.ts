import { createHash } from "node:crypto";
import type ts from "typescript";
import { applyToTree } from "../apply/tree.js";
import { type Compiler, type Plan, plan } from "../plan.js";
import { addFirstTransformer, addSemanticDiagnostics, isVersioned, stampVersion } from "./internals.js";
import { toCompilerDiagnostic } from "./report.js";

export interface Host {
  readFile(path: string): string | undefined;
  /** Warnings do not go with the program's diagnostics, because tsc fails on any of those. */
  warn(warning: ts.Diagnostic): void;
}

/** A plugin that makes a new program has ts-patch run every plugin on it, and then run the later ones again. */
const ATTACHED = Symbol.for("heddle.attached");

/** Makes `program` weave what it emits and report Heddle's errors as its own. Returns the same program. */
export function attach(
  ts: Compiler["ts"],
  program: ts.Program,
  pluginEntry: Readonly<Record<string, unknown>>,
  host: Host,
): ts.Program {
  if (ATTACHED in program) return program;
  const makePlan = () => plan({ ts, program, readFile: (path) => host.readFile(path) }, pluginEntry);
  return Object.assign(carryOut(ts, program, makePlan, host), { [ATTACHED]: true });
}

function carryOut(ts: Compiler["ts"], program: ts.Program, makePlan: () => Plan, host: Host): ts.Program {
  // Planning waits for the compiler's own check where it can: asking for types first would reorder unions in .d.ts files.
  const planned = once(() => {
    const { edits, diagnostics } = makePlan();
    const all = diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, program, diagnostic));
    for (const warning of all.filter(({ category }) => category !== ts.DiagnosticCategory.Error)) host.warn(warning);
    return { edits, errors: all.filter(({ category }) => category === ts.DiagnosticCategory.Error) };
  });
  addFirstTransformer(program, (context) => applyToTree(ts, planned().edits)(context));
  if (!isVersioned(program)) {
    addSemanticDiagnostics(program, (file) => planned().errors.filter((error) => !file || error.file === file));
    return program;
  }

  const { edits, errors } = planned();
  // A builder asks file by file, and under `noCheck` not at all. What that would miss goes with the options' errors.
  const { noCheck } = program.getCompilerOptions();
  const general = errors.filter(({ file }) => noCheck || !file);
  const located = errors.filter(({ file }) => !noCheck && file);
  const errorsOf = (file: ts.SourceFile | undefined) => located.filter((error) => !file || error.file === file);
  addSemanticDiagnostics(program, errorsOf);
  const { getOptionsDiagnostics } = program;
  program.getOptionsDiagnostics = (token) => [...getOptionsDiagnostics(token), ...general];
  for (const file of program.getSourceFiles()) {
    const messages = errorsOf(file).map(({ code, start, length, messageText }) => [code, start, length, messageText]);
    stampVersion(file, fingerprint([...(edits.get(file.fileName) ?? []), ...messages]));
  }
  return program;
}

function fingerprint(items: readonly unknown[]): string | undefined {
  return items.length > 0 ? createHash("sha256").update(JSON.stringify(items)).digest("hex").slice(0, 32) : undefined;
}

function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
