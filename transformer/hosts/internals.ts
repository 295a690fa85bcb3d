/** What the plugin needs of a program beyond TypeScript's declared API. The tests run it on each supported version. */
import type ts from "typescript";
import { VERSION } from "./version.js";

const STAMP = "+heddle-";

type VersionedFile = ts.SourceFile & { version?: string };

interface InternalProgram extends ts.Program {
  getBindAndCheckDiagnostics: ts.Program["getSemanticDiagnostics"];
}

/** Whether the program is for `--incremental`, `-b`, `--watch` or a language service, which compare files' versions. */
export function isVersioned(program: ts.Program): boolean {
  return program.getSourceFiles().some((file: VersionedFile) => file.version !== undefined);
}

/** Whether the compiler took over the last program's files and resolutions, as it does when no import has changed. */
export function resolvesAsBefore(program: ts.Program): boolean {
  const COMPLETELY = 2;
  return (program as ts.Program & { structureIsReused?: number }).structureIsReused === COMPLETELY;
}

/** The same object for as long as each program takes over the resolutions of the one before it. */
export function resolutionsOf(program: ts.Program): object | undefined {
  return (program as ts.Program & { resolvedModules?: object }).resolvedModules;
}

/**
 * A builder checks and emits a file again only when its version changes, and a file's weaving can change while its text
 * does not. A watcher hands the same file to the next program, so the last stamp is taken off first.
 */
export function stampVersion(file: VersionedFile, stamp: string | undefined): void {
  if (file.version === undefined) return;
  const at = file.version.indexOf(STAMP);
  const own = at < 0 ? file.version : file.version.slice(0, at);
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

export function addOptionsDiagnostics(program: ts.Program, more: readonly ts.Diagnostic[]): void {
  const { getOptionsDiagnostics } = program;
  program.getOptionsDiagnostics = (token) => [...getOptionsDiagnostics(token), ...more];
}

/**
 * Signs the program's .tsbuildinfo, through the function that a builder is about to give the program. `-b` makes no
 * program for a project that is up to date, so one with warnings to repeat is recorded as not yet checked.
 */
export function signBuildInfo(program: ts.Program, hasWarnings: boolean): void {
  let signed: (() => object) | undefined;
  Object.defineProperty(program, "getBuildInfo", {
    configurable: true,
    get: () => signed,
    set(getBuildInfo: () => object) {
      signed = () => ({ ...getBuildInfo(), ...(hasWarnings && { checkPending: true }), heddle: VERSION });
    },
  });
}

/** Whether this is the text of a .tsbuildinfo file, whatever its name, that this version of Heddle did not sign. */
export function isForeignBuildInfo(text: string): boolean {
  if (!/^\{"(fileNames|root)":\[/.test(text)) return false;
  const ending = /"version":"\d[^"]*"(?:,"checkPending":true)?(?:,"heddle":"([^"]*)")?\}$/.exec(text.slice(-200));
  return ending !== null && ending[1] !== VERSION;
}

/** TypeScript 7 has `es2026` as a target and as libs. In TypeScript 6 the same features go by `esnext`. */
export function acceptNewerTargets(compiler: typeof ts): void {
  const { libMap, targetOptionDeclaration } = compiler as unknown as {
    libMap: Map<string, string>;
    targetOptionDeclaration: { type: Map<string, ts.ScriptTarget> };
  };
  if (libMap.has("es2026")) return;
  targetOptionDeclaration.type.set("es2026", compiler.ScriptTarget.ESNext);
  for (const part of ["", ".array", ".collection", ".error", ".iterator", ".typedarrays"]) {
    const file = libMap.get(`esnext${part}`);
    if (file) libMap.set(`es2026${part}`, file);
  }
}

/** A watcher's compiler host watches every file that it has been asked to parse. */
export function watchThrough(compiler: typeof ts, host: ts.CompilerHost | undefined): (path: string) => void {
  return (path) => void host?.getSourceFile(path, compiler.ScriptTarget.JSON);
}
