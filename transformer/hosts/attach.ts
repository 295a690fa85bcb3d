import { createHash } from "node:crypto";
import type ts from "typescript";
import { applyToTree } from "../apply/tree.js";
import { once } from "../lazy.js";
import { type Plan, plan } from "../plan.js";
import {
  addFirstTransformer,
  addOptionsDiagnostics,
  addSemanticDiagnostics,
  isVersioned,
  signBuildInfo,
  stampVersion,
} from "./internals.js";
import { emitManifest } from "./manifest.js";
import { toCompilerDiagnostic } from "./report.js";
import { VERSION } from "./version.js";

type TypeScript = typeof ts;

export interface Host {
  readFile(path: string): string | undefined;
  /** Warnings do not go with the program's diagnostics, because tsc fails on any of those. */
  warn(warning: ts.Diagnostic): void;
  /** Has `--watch` build again when a file outside the program changes. */
  watch?(path: string): void;
}

/** A plugin that makes a new program has ts-patch run every plugin on it, and then run the later ones again. */
const ATTACHED = Symbol.for("heddle.attached");

/** Makes `program` weave what it emits and report Heddle's errors as its own. Returns the same program. */
export function attach(
  ts: TypeScript,
  program: ts.Program,
  pluginEntry: Readonly<Record<string, unknown>>,
  host: Host,
): ts.Program {
  if (ATTACHED in program) return program;
  const makePlan = () => plan({ ts, program, readFile: (path) => host.readFile(path) }, pluginEntry);
  return Object.assign(carryOut(ts, program, makePlan, host), { [ATTACHED]: true });
}

function carryOut(ts: TypeScript, program: ts.Program, makePlan: () => Plan, host: Host): ts.Program {
  // Planning waits for the compiler's own check where it can: asking for types first would reorder unions in .d.ts files.
  const planned = once(() => {
    const { edits, diagnostics, published, inputs } = makePlan();
    const all = diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, program, diagnostic));
    const warnings = all.filter(({ category }) => category !== ts.DiagnosticCategory.Error);
    for (const warning of warnings) host.warn(warning);
    return {
      edits,
      inputs,
      published,
      warnings,
      errors: all.filter(({ category }) => category === ts.DiagnosticCategory.Error),
    };
  });
  addFirstTransformer(program, (context) => applyToTree(ts, planned().edits)(context));
  emitManifest(program, () => planned().published);
  if (!isVersioned(program)) {
    addSemanticDiagnostics(program, (file) => planned().errors.filter((error) => !file || error.file === file));
    return program;
  }

  const { edits, published, warnings, errors, inputs } = planned();
  if (program.getCompilerOptions()["watch"]) for (const input of inputs) host.watch?.(input);
  signBuildInfo(program, warnings.length > 0);
  // A builder asks file by file, and under `noCheck` not at all. What that would miss goes with the options' errors.
  const { noCheck } = program.getCompilerOptions();
  const general = errors.filter(({ file }) => noCheck || !file);
  const located = errors.filter(({ file }) => !noCheck && file);
  const errorsOf = (file: ts.SourceFile | undefined) => located.filter((error) => !file || error.file === file);
  addSemanticDiagnostics(program, errorsOf);
  addOptionsDiagnostics(program, general);
  for (const file of program.getSourceFiles()) {
    const messages = errorsOf(file).map(({ code, start, length, messageText }) => [code, start, length, messageText]);
    const digest = published?.digests.get(file.fileName) ?? [];
    // A watcher makes no new program while every version is its text's, so a changed input needs some file stamped.
    const unsettled = inputs.length > 0 && file.isDeclarationFile ? "inputs" : [];
    stampVersion(file, fingerprint([edits.get(file.fileName) ?? [], messages, digest, unsettled].flat()));
  }
  return program;
}

function fingerprint(items: readonly unknown[]): string | undefined {
  if (items.length === 0) return undefined;
  // Another version of Heddle may print the same edits differently.
  return createHash("sha256").update(VERSION).update(JSON.stringify(items)).digest("hex").slice(0, 32);
}
