import { createHash } from "node:crypto";
import type ts from "typescript";
import { applyToTree } from "../apply/tree.js";
import { append } from "../context.js";
import { once, perObject } from "../lazy.js";
import { type Plan, plan } from "../plan.js";
import { Replanner } from "../replanning/replanner.js";
import {
  addFirstTransformer,
  addOptionsDiagnostics,
  addSemanticDiagnostics,
  isVersioned,
  resolvesAsBefore,
  signBuildInfo,
  stampVersion,
} from "./internals.js";
import { emitManifest } from "./manifest.js";
import type { PluginEntry } from "./plugin-entry.js";
import { toCompilerDiagnostic } from "./report.js";
import { VERSION } from "./version.js";

type TypeScript = typeof ts;

export interface Host {
  readFile(path: string): string | undefined;
  /** Warnings do not go with the program's diagnostics, because tsc fails on any of those. */
  warn(warning: ts.Diagnostic): void;
  /** Has `--watch` build again when a file outside the program changes. */
  watch?(path: string): void;
  /** The compiler's host, which a watcher keeps from one program to the next. */
  readonly compilerHost?: object;
}

/** A plugin that makes a new program has ts-patch run every plugin on it, and then run the later ones again. */
const ATTACHED = Symbol.for("heddle.attached");

const replannerOf = perObject(() => new Replanner());
/** A plan that is carried over keeps the lists of edits of the files that did not change. */
const fingerprintOfEdits = perObject(fingerprint);

/** Whether the program already weaves what it emits. */
export function isAttached(program: ts.Program): boolean {
  return ATTACHED in program;
}

/** Makes `program` weave what it emits and report Heddle's errors as its own. Returns the same program. */
export function attach(ts: TypeScript, program: ts.Program, pluginEntry: PluginEntry, host: Host): ts.Program {
  if (isAttached(program)) return program;
  const compiler = { ts, program, readFile: (path: string) => host.readFile(path) };
  const watcher = program.getCompilerOptions()["watch"] ? host.compilerHost : undefined;
  const makePlan = () =>
    watcher ? replannerOf(watcher).plan(compiler, pluginEntry, resolvesAsBefore(program)) : plan(compiler, pluginEntry);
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
  const byFile = new Map<ts.SourceFile | undefined, ts.Diagnostic[]>();
  for (const error of located) append(byFile, error.file, error);
  const errorsOf = (file: ts.SourceFile | undefined) => (file ? (byFile.get(file) ?? []) : located);
  addSemanticDiagnostics(program, errorsOf);
  addOptionsDiagnostics(program, general);
  for (const file of program.getSourceFiles()) {
    const messages = errorsOf(file).map(({ code, start, length, messageText }) => [code, start, length, messageText]);
    const digest = published?.digests.get(file.fileName);
    // A watcher makes no new program while every version is its text's, so a changed input needs some file stamped.
    const unsettled = inputs.length > 0 && file.isDeclarationFile;
    const own = edits.get(file.fileName);
    const weaving = own?.length ? fingerprintOfEdits(own) : "";
    const rest = messages.length > 0 || digest || unsettled ? fingerprint([messages, digest, unsettled]) : "";
    stampVersion(file, weaving + rest);
  }
  return program;
}

function fingerprint(items: readonly unknown[]): string {
  // Another version of Heddle may print the same edits differently.
  return createHash("sha256").update(VERSION).update(JSON.stringify(items)).digest("hex").slice(0, 32);
}
