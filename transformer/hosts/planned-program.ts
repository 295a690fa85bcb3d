import { createHash } from "node:crypto";
import type ts from "typescript";
import { type Plan, plan } from "../plan.js";
import type { Config } from "./configs.js";
import { compilerPath, type Disk } from "./disk.js";

/** One tsconfig's program and its plan, as the disk was at one moment. */
export class PlannedProgram {
  readonly program: ts.Program;
  readonly plan: Plan;
  readonly settingsFingerprint: string;
  private readonly parsed = new Map<string, ts.SourceFile>();
  /** Bundlers name a file by its real path, and the compiler by the path that led to it. */
  private readonly sources = new Map<string, ts.SourceFile>();

  constructor(
    compiler: typeof ts,
    disk: Disk,
    readonly config: Config,
    readonly extraFiles: readonly string[],
    previous: PlannedProgram | undefined,
  ) {
    const { options, fileNames, entry } = config;
    this.settingsFingerprint = hash([compiler.version, options]);
    const reusable = previous?.settingsFingerprint === this.settingsFingerprint ? previous : undefined;
    const { readFile, fileExists, directoryExists } = disk;
    const host = Object.assign(compiler.createCompilerHost(options), { readFile, fileExists, directoryExists });
    host.getSourceFile = (fileName, how) => {
      const text = readFile(fileName);
      if (text === undefined) return undefined;
      const key = `${typeof how === "object" && how.impliedNodeFormat} ${fileName}`;
      const old = reusable?.parsed.get(key);
      const file = old?.text === text ? old : compiler.createSourceFile(fileName, text, how);
      this.parsed.set(key, file);
      return file;
    };
    // No project references: where an import leads to another project's source, the host loads that source too.
    this.program = compiler.createProgram({ rootNames: [...fileNames, ...extraFiles], options, host });
    this.plan = plan({ ts: compiler, program: this.program, readFile }, entry);
    for (const file of this.program.getSourceFiles()) {
      if (file.isDeclarationFile || this.program.isSourceFileFromExternalLibrary(file)) continue;
      this.sources.set(compilerPath(compiler.sys.realpath?.(file.fileName) ?? file.fileName), file);
      this.sources.set(file.fileName, file);
    }
  }

  sourceAt(path: string): ts.SourceFile | undefined {
    return this.sources.get(path);
  }

  /** Changes whenever the same text would be woven differently, or would be refused. */
  fingerprint(path: string): string {
    const errors = this.plan.diagnostics.filter(({ severity }) => severity === "error");
    const edits = this.plan.edits.get(this.sourceAt(path)?.fileName ?? path);
    const outcome = errors.length > 0 ? errors : edits;
    return outcome ? hash(outcome) : "";
  }
}

function hash(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}
