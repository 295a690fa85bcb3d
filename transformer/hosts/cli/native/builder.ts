/**
 * Builds one project on the native compiler. `tsc` checks the user's text and writes the declarations, while this process
 * plans, and has the API emit the woven text.
 */
import fs from "node:fs";
import path from "node:path";
import { report } from "../../../diagnostics/catalogue.js";
import { BuildError } from "../../build-error.js";
import { Disk, hash, stampOf } from "../../disk.js";
import { emitWoven } from "../../native/emit.js";
import type { NativeDiagnostic } from "../../native/session.js";
import type { NativeToolchain } from "../../native/toolchain.js";
import { otherTransformers } from "../../plugin-entry.js";
import {
  type BuildRecord,
  checkInfoBeside,
  isCheckInfo,
  isIntact,
  readRecord,
  RECORD_VERSION,
} from "./build-record.js";
import { type Reporter, toNativeDiagnostic } from "./reporter.js";
import type { Target } from "./target.js";
import { countErrors, splitEmitted, type RunTsc, type TscRun, withoutSummary } from "./tsc.js";

/** Errors about the places of scripts, which a `tsc` that is told to write none may not look for. */
const OUTPUT_ERRORS = new Set([5009, 5011, 5055, 5056, 5096, 6059]);

export interface Built {
  readonly status: number;
  readonly errors: number;
}

interface Weaving {
  readonly diagnostics: readonly NativeDiagnostic[];
  readonly files: ReadonlyMap<string, string>;
  readonly isSkipped: boolean;
}

export class Builder {
  /** What the latest build of each project has read, by its tsconfig. */
  readonly disks = new Map<string, Disk>();
  private readonly records = new Map<string, BuildRecord>();

  constructor(
    readonly toolchain: NativeToolchain,
    readonly tsc: RunTsc,
    readonly reporter: Reporter,
    private readonly isWatching: boolean,
  ) {}

  isUpToDate(target: Target): boolean {
    const record = this.intactRecord(target);
    const disk = record?.settings === this.settingsOf(target) && record.inputs && Disk.restore(record.inputs);
    if (disk) this.disks.set(target.config.path, disk);
    return Boolean(disk);
  }

  /** `isAlone` says that no other project's errors are to be counted with this one's. */
  async build(target: Target, { isAlone = true, isForced = false } = {}): Promise<Built> {
    const { config, recordPath } = target;
    const { noEmit, noEmitOnError, declaration, composite, listEmittedFiles } = config.options;
    const previous = isForced ? undefined : this.intactRecord(target);
    // tsc would not write again the declarations that it believes are there.
    if (recordPath && !previous && !noEmit) fs.rmSync(checkInfoBeside(recordPath), { force: true });
    const disk = new Disk();
    this.disks.set(config.path, disk);

    const declares = Boolean((declaration || composite) && !noEmit);
    // Only the plan can tell whether `noEmitOnError` lets tsc write.
    const early = declares && noEmitOnError ? undefined : this.check(target, declares);
    // A failure of tsc is thrown below, unless weaving fails first.
    early?.catch(() => {});
    const weaving = this.toolchain.guard(() => this.weave(target, disk));
    const { Error } = this.toolchain.session.native.sync.DiagnosticCategory;
    const hasErrors = weaving.diagnostics.some(({ category }) => category === Error);
    if (!noEmitOnError) this.write(target, weaving.files);
    const checked = await (early ?? this.check(target, !hasErrors));
    const isWithheld = Boolean(noEmitOnError && (hasErrors || checked.status !== 0));
    if (noEmitOnError && !isWithheld) this.write(target, weaving.files);

    const { emitted, rest } = splitEmitted(checked.output);
    const written = [...(isWithheld ? [] : weaving.files.keys()), ...emitted.filter((file) => !isCheckInfo(file))];
    const own = weaving.diagnostics.filter(({ code }) => !OUTPUT_ERRORS.has(code) || !rest.includes(` TS${code}: `));
    const ownErrors = own.filter(({ category }) => category === Error).length;
    const errors = countErrors(rest) + ownErrors;
    this.reporter.diagnostics(own);
    this.reporter.write(isAlone && ownErrors === 0 ? rest : withoutSummary(rest));
    if (listEmittedFiles) this.reporter.write(written.map((file) => `TSFILE: ${file}\n`).join(""));
    if (isAlone && ownErrors > 0) this.reporter.summary(errors);

    for (const file of written) disk.forget(file);
    const isClean = checked.status === 0 && own.length === 0;
    if (!noEmit) this.remember(target, [...Object.keys(previous?.outputs ?? {}), ...written], isClean && disk);
    if (checked.status === 0 && ownErrors === 0) return { status: 0, errors };
    return { status: isWithheld || weaving.isSkipped ? 1 : checked.status || 2, errors };
  }

  private check({ args, recordPath }: Target, declares: boolean): Promise<TscRun> {
    return this.tsc([
      ...args,
      ...(declares ? ["--emitDeclarationOnly", "--listEmittedFiles"] : ["--noEmit"]),
      ...(recordPath ? ["--tsBuildInfoFile", checkInfoBeside(recordPath)] : []),
      "--watch",
      "false",
      "--pretty",
      `${this.reporter.isPretty}`,
    ]);
  }

  private weave({ config, request }: Target, disk: Disk): Weaving {
    const { native } = this.toolchain.session;
    const { noEmit, emitDeclarationOnly } = config.options;
    const opened = this.toolchain.openRequest(request, disk);
    try {
      // Loaded while tsc is at work, and not at all for a project that is up to date.
      const { PlannedProgram }: typeof import("../../planned-program.js") = require("../../planned-program.js");
      const planned = new PlannedProgram(this.toolchain, opened, config);
      // As with type errors, those that follow from a syntax error are not shown.
      const isBroken = planned.plan.diagnostics.length > 0 && planned.syntaxErrors().length > 0;
      const names = otherTransformers(config.options);
      const notRun = names.length > 0 ? [report("pluginNotRun", undefined, { names })] : [];
      const diagnostics = [
        ...notRun.map((one) => (noEmit ? { ...one, severity: "warning" as const } : one)),
        ...(isBroken ? [] : planned.plan.diagnostics),
      ].map((one) => toNativeDiagnostic(native, one, planned));
      if (noEmit) return { diagnostics, files: new Map(), isSkipped: false };

      diagnostics.push(...opened.program.getProgramDiagnostics().filter(({ code }) => OUTPUT_ERRORS.has(code)));
      const { files, isSkipped } = emitDeclarationOnly
        ? { files: new Map<string, string>(), isSkipped: false }
        : emitWoven(native, request, opened, planned);
      const { published } = planned.plan;
      if (published) files.set(published.path, published.text);
      return { diagnostics, files, isSkipped };
    } finally {
      opened.close();
    }
  }

  /** A rebuild leaves alone the files that would not change, so that whoever watches them is not woken. */
  private write({ recordPath }: Target, files: ReadonlyMap<string, string>): void {
    const isRebuild = this.isWatching || recordPath !== undefined;
    const folders = new Set<string>();
    for (const [file, text] of files) {
      try {
        if (isRebuild && fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
        const folder = path.dirname(file);
        if (!folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
        folders.add(folder);
        fs.writeFileSync(file, text);
      } catch (error) {
        throw new BuildError(`error TS5033: Could not write file '${file}': ${(error as Error).message}.`);
      }
    }
  }

  private remember(target: Target, outputs: readonly string[], disk: Disk | false): void {
    const { config, recordPath } = target;
    if (!recordPath && !this.isWatching) return;
    const record: BuildRecord = {
      version: RECORD_VERSION,
      settings: this.settingsOf(target),
      inputs: disk ? disk.answers() : undefined,
      outputs: Object.fromEntries(outputs.map((file) => [file, stampOf(file)])),
    };
    if (recordPath) this.write(target, new Map([[recordPath, JSON.stringify(record)]]));
    else this.records.set(config.path, record);
  }

  private intactRecord({ config, recordPath }: Target): BuildRecord | undefined {
    const record = recordPath ? readRecord(recordPath) : this.records.get(config.path);
    return record && isIntact(record) ? record : undefined;
  }

  private settingsOf({ config, request, errors }: Target): string {
    const { watch: _watch, pretty: _pretty, project: _project, ...options } = config.options;
    return hash([this.toolchain.version, Object.entries(options).sort(), config.fileNames, request.options, errors]);
  }
}
