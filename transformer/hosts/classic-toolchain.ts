import type ts from "typescript";
import { UNKNOWN_OPTION } from "./config-errors.js";
import { type Disk, hash } from "./disk.js";
import { formatDiagnostic } from "./report.js";
import { withoutMapAddress } from "./source-maps.js";
import type { OpenProgram, ParsedConfig, Report, Toolchain, Transpiled } from "./toolchain.js";

/** TypeScript 5.9 or 6, in this process. */
export class ClassicToolchain implements Toolchain {
  readonly version: string;
  /** By tsconfig, the trees of its latest program. */
  private readonly trees = new Map<string, { settings: string; parsed: Map<string, ts.SourceFile> }>();

  constructor(readonly enums: typeof ts) {
    this.version = enums.version;
  }

  readConfig(path: string, disk: Disk): { config?: ParsedConfig; errors: Report[] } {
    const compiler = this.enums;
    const errors: ts.Diagnostic[] = [];
    const parsed = compiler.getParsedCommandLineOfConfigFile(path, undefined, {
      ...compiler.sys,
      fileExists: disk.fileExists,
      readFile: disk.readFile,
      readDirectory: (...args) => disk.ask(`list ${JSON.stringify(args)}`, () => compiler.sys.readDirectory(...args)),
      onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
    });
    if (!parsed) return { errors: this.reportsOf(errors) };
    const { fileNames, options, projectReferences = [], wildcardDirectories = {} } = parsed;
    const references = projectReferences.map((reference) => compiler.resolveProjectReferencePath(reference));
    errors.push(...compiler.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !UNKNOWN_OPTION.has(code)));
    return {
      config: { path, fileNames, options, references, folders: Object.keys(wildcardDirectories) },
      errors: this.reportsOf(errors),
    };
  }

  open({ path, options, fileNames }: ParsedConfig, extraFiles: readonly string[], disk: Disk): OpenProgram {
    const compiler = this.enums;
    const latest = { settings: hash(options), parsed: new Map<string, ts.SourceFile>() };
    const previous = this.trees.get(path);
    let reusable = previous?.settings === latest.settings ? previous.parsed : undefined;
    this.trees.set(path, latest);
    const { readFile, fileExists, directoryExists } = disk;
    const host = Object.assign(compiler.createCompilerHost(options), { readFile, fileExists, directoryExists });
    host.getSourceFile = (fileName, how) => {
      const text = readFile(fileName);
      if (text === undefined) return undefined;
      const key = `${typeof how === "object" && how.impliedNodeFormat} ${fileName}`;
      const old = reusable?.get(key);
      const file = old?.text === text ? old : compiler.createSourceFile(fileName, text, how);
      latest.parsed.set(key, file);
      return file;
    };
    const program = compiler.createProgram({ rootNames: [...fileNames, ...extraFiles], options, host });
    // The program keeps its host, which would keep the trees of the program before.
    reusable = undefined;
    return {
      compiler: { ts: compiler, program, readFile },
      syntaxErrors: () => this.reportsOf(program.getSyntacticDiagnostics()),
      close() {},
    };
  }

  transpile(code: string, compilerOptions: ts.CompilerOptions, fileName: string, alias = fileName): Transpiled {
    const output = this.enums.transpileModule(code, { compilerOptions, fileName: alias, reportDiagnostics: true });
    const errors = (output.diagnostics ?? []).filter(({ file }) => file);
    for (const { file } of errors) file!.fileName = fileName;
    return {
      code: withoutMapAddress(output.outputText),
      map: output.sourceMapText!,
      syntaxErrors: this.reportsOf(errors),
    };
  }

  resolve(specifier: string, importer: string, options: ts.CompilerOptions, mode: ts.ResolutionMode) {
    const { resolveModuleName, sys } = this.enums;
    return resolveModuleName(specifier, importer, options, sys, undefined, undefined, mode).resolvedModule;
  }

  guard<Result>(action: () => Result): Result {
    return action();
  }

  close(): void {
    this.trees.clear();
  }

  private reportsOf(errors: readonly ts.Diagnostic[]): Report[] {
    return errors.map((one) => ({ severity: "error", code: one.code, text: formatDiagnostic(this.enums, one) }));
  }
}
