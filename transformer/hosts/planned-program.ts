import { applyToFile, type SourceMap } from "../apply/text.js";
import { once } from "../lazy.js";
import { analyse, type Analysis, type Plan } from "../plan.js";
import { hash, realPath } from "./disk.js";
import { type Position, reportOf } from "./report.js";
import type { Config, OpenProgram, Report, Toolchain } from "./toolchain.js";

export interface Woven {
  readonly code: string;
  readonly map: SourceMap;
}

/** One tsconfig's program and its plan, as the disk was at one moment, whichever compiler has read it. */
export class PlannedProgram {
  readonly plan: Plan;
  readonly settingsFingerprint: string;
  private readonly analysis: Analysis;

  constructor(
    private readonly toolchain: Toolchain,
    private readonly opened: OpenProgram,
    readonly config: Config,
    readonly extraFiles: readonly string[] = [],
  ) {
    this.settingsFingerprint = hash([toolchain.version, config.options]);
    this.analysis = toolchain.guard(() => analyse(opened.compiler, config.entry));
    this.plan = this.analysis.plan;
  }

  /** The analysis asks the compiler as it is read, so read all that you need inside `read`. */
  inspect<Result>(read: (analysis: Analysis) => Result): Result {
    return this.toolchain.guard(() => read(this.analysis));
  }

  /** Bundlers name a file by its real path, and the compiler by the path that led to it. */
  private readonly sources = once(() => {
    const { program } = this.opened.compiler;
    const own = this.toolchain.guard(() =>
      program.getSourceFiles().filter((one) => !one.isDeclarationFile && !program.isSourceFileFromExternalLibrary(one)),
    );
    return new Map(own.flatMap(({ fileName }) => [realPath(fileName), fileName].map((path) => [path, fileName])));
  });

  /** The compiler's name for one of the project's own source files. The other methods take that. */
  nameOf(path: string): string | undefined {
    return this.sources().get(path);
  }

  /** The text that the plan's offsets count in. */
  textOf(fileName: string): string | undefined {
    return this.toolchain.guard(() => this.opened.compiler.program.getSourceFile(fileName)?.text);
  }

  positionOf(fileName: string, offset: number): Position | undefined {
    const { program } = this.opened.compiler;
    const found = this.toolchain.guard(() => program.getSourceFile(fileName)?.getLineAndCharacterOfPosition(offset));
    return found && { line: found.line + 1, column: found.character + 1 };
  }

  /** The woven text, in the file's own language, or undefined if the file needs no change. */
  weave(fileName: string): Woven | undefined {
    const { program, ts } = this.opened.compiler;
    const edits = this.plan.edits.get(fileName);
    return edits && this.toolchain.guard(() => applyToFile(program.getSourceFile(fileName)!, edits, ts));
  }

  syntaxErrors(): Report[] {
    return this.toolchain.guard(() => this.opened.syntaxErrors());
  }

  /** The plan's errors and warnings. */
  readonly reports = once(() =>
    this.plan.diagnostics.map((one) => reportOf(one, one.at && this.positionOf(one.at.file, one.at.start))),
  );

  /** Changes whenever the same text would be woven differently, or would be refused. */
  fingerprint(path: string): string {
    const errors = this.plan.diagnostics.filter(({ severity }) => severity === "error");
    const outcome = errors.length > 0 ? errors : this.plan.edits.get(this.nameOf(path) ?? path);
    return outcome ? hash(outcome) : "";
  }

  close(): void {
    this.opened.close();
  }
}
