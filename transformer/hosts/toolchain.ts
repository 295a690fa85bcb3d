/** What the hosts need of a compiler. classic-toolchain.ts and native/toolchain.ts provide it. */
import type ts from "typescript";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { loadNative } from "../native/index.js";
import type { Compiler } from "../plan.js";
import { ClassicToolchain } from "./classic-toolchain.js";
import { loadCompiler } from "./compiler.js";
import type { Disk } from "./disk.js";
import { NativeToolchain } from "./native/toolchain.js";
import type { PluginEntry } from "./plugin-entry.js";

export interface Report {
  readonly severity: Diagnostic["severity"];
  readonly code: number;
  /** As `tsc --pretty false` prints it, less the last line break. */
  readonly text: string;
}

export interface ParsedConfig {
  readonly path: string;
  readonly fileNames: readonly string[];
  /** Their numbers are those of the toolchain's `enums`. */
  readonly options: ts.CompilerOptions;
  /** The tsconfig files that it refers to. */
  readonly references: readonly string[];
  /** Where a new file would join the program, with all below them. */
  readonly folders: readonly string[];
}

export interface Config extends ParsedConfig {
  /** Heddle's entry under `plugins`, over that of a tsconfig that refers to this one. */
  readonly entry: PluginEntry;
}

export interface OpenProgram {
  readonly compiler: Compiler;
  syntaxErrors(): Report[];
  close(): void;
}

export interface Transpiled {
  /** Without the address of its map. */
  readonly code: string;
  readonly map: string;
  readonly syntaxErrors: readonly Report[];
}

export interface Toolchain {
  readonly version: string;
  readonly enums: Pick<typeof ts, "JsxEmit" | "ModuleKind" | "ModuleResolutionKind" | "ScriptTarget">;
  readConfig(path: string, disk: Disk): { config?: ParsedConfig; errors: Report[] };
  /** With no project references: where an import leads to another project's source, the host loads that source too. */
  open(config: ParsedConfig, extraFiles: readonly string[], disk: Disk): OpenProgram;
  /** Compiles one file by itself, as if it were named `alias`. Errors name `fileName`. */
  transpile(code: string, options: ts.CompilerOptions, fileName: string, alias?: string): Transpiled;
  resolve(
    specifier: string,
    importer: string,
    options: ts.CompilerOptions,
    mode: ts.ResolutionMode,
  ): { resolvedFileName: string; isExternalLibraryImport?: boolean } | undefined;
  /** Runs what asks an open program. If the compiler is a process and has died, that becomes a `BuildError`. */
  guard<Result>(action: () => Result): Result;
  close(): void;
}

/** The project's own TypeScript, native or classic, if Heddle can drive it, and otherwise the one that Heddle brings. */
export function toolchainFor(folder: string): Toolchain {
  const native = loadNative(folder);
  return native ? new NativeToolchain(native, folder) : new ClassicToolchain(loadCompiler(folder));
}
