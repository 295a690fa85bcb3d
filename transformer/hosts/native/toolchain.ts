import path from "node:path";
import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import { type Api, type Native, type Snapshot, viewOf } from "../../native/index.js";
import type { Disk } from "../disk.js";
import { reportOf } from "../report.js";
import { withoutMapAddress } from "../source-maps.js";
import type { OpenProgram, ParsedConfig, Report, Toolchain, Transpiled } from "../toolchain.js";
import { readNativeConfig } from "./configs.js";
import { type NativeDiagnostic, type NativeProgram, type ProgramRequest, Session } from "./session.js";

export interface OpenNativeProgram extends OpenProgram {
  readonly snapshot: Snapshot;
  readonly program: NativeProgram;
}

/** Most hosts never say that they are done, and one that makes many projects must not keep a process for each. */
const abandoned = new FinalizationRegistry<Session>((session) => session.close());

export function nativeOptions(options: ts.CompilerOptions): ProgramRequest["compilerOptions"] {
  return { ...options, plugins: undefined } as ProgramRequest["compilerOptions"];
}

/** TypeScript 7.1 or later, in a process of its own. */
export class NativeToolchain implements Toolchain {
  readonly version: string;
  readonly enums: Toolchain["enums"];
  readonly session: Session;
  private readonly resolvers = new WeakMap<Api, Map<string, ReturnType<Api["createModuleResolver"]>>>();

  constructor(native: Native, folder: string, isRecorded = true) {
    this.version = native.version;
    this.enums = native.sync as unknown as Toolchain["enums"];
    this.session = new Session(native, folder, isRecorded);
    abandoned.register(this, this.session);
  }

  readConfig(file: string, disk: Disk): { config?: ParsedConfig; errors: Report[] } {
    const config = readNativeConfig(this.session, file, disk);
    if (config) return { config, errors: this.reportsOf(config.parsed.errors) };
    return { errors: [reportOf(report("noTsconfig", undefined, { folder: path.dirname(file), path: file }))] };
  }

  open({ fileNames, options }: ParsedConfig, extraFiles: readonly string[], disk: Disk): OpenNativeProgram {
    const { session } = this;
    const { generation } = session;
    // Its files are fetched when they are needed, so the program is lost with the process.
    disk.expect("process", () => session.isAlive() && session.generation === generation);
    return this.openRequest(
      { rootFiles: [...fileNames, ...extraFiles], compilerOptions: nativeOptions(options) },
      disk,
    );
  }

  openRequest(request: ProgramRequest, disk: Disk): OpenNativeProgram {
    const { session } = this;
    const { snapshot, program } = session.open(request, disk);
    const { native, api, generation } = session;
    const { configFilePath } = request.compilerOptions;
    return {
      snapshot,
      program,
      compiler: this.guard(() => viewOf(native, api, program.getProject(), disk.readFile, configFilePath)),
      syntaxErrors: () => this.reportsOf(program.getSyntacticDiagnostics()),
      close() {
        if (session.isAlive() && session.generation === generation) snapshot.dispose();
      },
    };
  }

  transpile(code: string, options: ts.CompilerOptions, fileName: string, alias = fileName): Transpiled {
    const settings = { compilerOptions: nativeOptions(options), fileName: alias, reportDiagnostics: true };
    const output = this.guard(() => this.session.api.transpileModule(code, settings));
    const errors = (output.diagnostics ?? []).filter((one) => one.fileName);
    return {
      code: withoutMapAddress(output.outputText),
      map: output.sourceMapText!,
      syntaxErrors: this.reportsOf(errors.map((one) => ({ ...one, fileName }) as NativeDiagnostic)),
    };
  }

  resolve(specifier: string, importer: string, options: ts.CompilerOptions, mode: ts.ResolutionMode) {
    return this.guard(() => {
      const { api } = this.session;
      const resolvers = this.resolvers.get(api) ?? new Map();
      const key = JSON.stringify(options);
      const resolver: ReturnType<Api["createModuleResolver"]> =
        resolvers.get(key) ?? api.createModuleResolver(nativeOptions(options));
      this.resolvers.set(api, resolvers.set(key, resolver));
      return resolver.resolveModuleName(specifier, path.dirname(importer), mode as number).resolvedModule;
    });
  }

  guard<Result>(action: () => Result): Result {
    return this.session.guard(action);
  }

  close(): void {
    this.session.close();
  }

  private reportsOf(errors: readonly NativeDiagnostic[]): Report[] {
    const { formatDiagnostics } = this.session.native.sync;
    const host = formatHost(process.cwd());
    return errors.map((one) => ({ severity: "error", code: one.code, text: formatDiagnostics([one], host).trimEnd() }));
  }
}

export function formatHost(folder: string): Parameters<Native["sync"]["formatDiagnostics"]>[1] {
  return {
    getCurrentDirectory: () => folder.replaceAll("\\", "/") as ReturnType<Api["getCurrentDirectory"]>,
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
  };
}
