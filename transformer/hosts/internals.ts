/** What the plugin needs of a program beyond TypeScript's declared API. The tests run it on each supported version. */
import type ts from "typescript";

const STAMP = "+heddle-";

type VersionedFile = ts.SourceFile & { version?: string };

interface InternalProgram extends ts.Program {
  getBindAndCheckDiagnostics: ts.Program["getSemanticDiagnostics"];
}

/** Whether the program is for `--incremental`, `-b`, `--watch` or a language service, which compare files' versions. */
export function isVersioned(program: ts.Program): boolean {
  return program.getSourceFiles().some((file: VersionedFile) => file.version !== undefined);
}

/**
 * A builder checks and emits a file again only when its version changes, and a file's weaving can change while its text
 * does not. A watcher hands the same file to the next program, so the last stamp is taken off first.
 */
export function stampVersion(file: VersionedFile, stamp: string | undefined): void {
  if (file.version === undefined) return;
  const own = file.version.split(STAMP)[0]!;
  file.version = stamp ? own + STAMP + stamp : own;
}

/** A plain build asks `getSemanticDiagnostics` and a builder `getBindAndCheckDiagnostics`. Neither calls the other. */
export function addSemanticDiagnostics(
  program: ts.Program,
  more: (file: ts.SourceFile | undefined) => readonly ts.Diagnostic[],
): void {
  const internal = program as InternalProgram;
  for (const method of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    const original = internal[method];
    internal[method] = (file, ...rest) => [...original(file, ...rest), ...more(file)];
  }
}

/** Puts a transformer ahead of all others. Builders pass `emit` more arguments than it declares. */
export function addFirstTransformer(program: ts.Program, transformer: ts.TransformerFactory<ts.SourceFile>): void {
  const { emit } = program;
  program.emit = (file, write, token, declarationsOnly, others, ...rest) => {
    const transformers = { ...others, before: [transformer, ...(others?.before ?? [])] };
    return emit(file, write, token, declarationsOnly, transformers, ...rest);
  };
}
