import { posix } from "node:path";
import type ts from "typescript";
import { Problems, report } from "../diagnostics/catalogue.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type HostOptions, readHostOptions } from "../options.js";
import type { Edit } from "../weave/edits.js";
import { perObject } from "../lazy.js";
import { BuildError } from "./build-error.js";
import { findConfigs } from "./configs.js";
import { compilerPath, Disk, isFile, isInstalled, readText } from "./disk.js";
import { PlannedProgram, type Woven } from "./planned-program.js";
import { reportOf } from "./report.js";
import { type Config, type Report, type Toolchain, toolchainFor } from "./toolchain.js";

const filesOf = perObject(({ fileNames }: Config) => new Set(fileNames));

interface Snapshot {
  readonly disk: Disk;
  readonly configs: readonly Config[];
  readonly errors: readonly Report[];
  /** The configs whose programs are up to date. */
  readonly planned: Set<Config>;
}

export function isTypeScript(fileName: string): boolean {
  return /(?<!\.d)\.([cm]?ts|tsx)$/.test(fileName);
}

/** Whether a host should ask about the file. JavaScript is woven where the tsconfig allows it. */
export function isSource(fileName: string): boolean {
  return /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/.test(fileName) && !isInstalled(compilerPath(fileName));
}

/** A project for hosts that work file by file. It reads the disk when first asked, and again on `refresh`. */
export class Project {
  private readonly folder: string;
  private loaded?: Toolchain;
  private snapshot?: Snapshot;
  /** The latest for each tsconfig, by its path. */
  private readonly programs = new Map<string, PlannedProgram>();
  /** Files that the host loads although no tsconfig lists them. */
  private readonly adopted = new Set<string>();
  /** The fingerprint of each file, when the host last asked for it. */
  private readonly served = new Map<string, string>();
  private warned = new Set<string>();

  /**
   * `replace` is for a host that can load files a second time. Without it, a file that the tsconfig leaves out is
   * refused if it changes the weaving of files that the host already has.
   */
  constructor(
    private readonly options: HostOptions = {},
    folder = process.cwd(),
    private readonly replace?: (fileNames: string[]) => void,
  ) {
    this.folder = compilerPath(folder);
  }

  /** The woven text, or undefined if the file needs no change. `text` is what the host has read. */
  weave(fileName: string, text?: string): Woven | undefined {
    const found = this.wovenSource(fileName, text);
    return found?.owner.weave(found.name);
  }

  /** The file's edits, or undefined if it needs no change. `text` is what the host has read. */
  editsOf(fileName: string, text?: string): readonly Edit[] | undefined {
    const found = this.wovenSource(fileName, text);
    return found?.owner.plan.edits.get(found.name);
  }

  /** Plans every program of the tsconfig. There are none if `diagnostics` has errors of the tsconfig or the options. */
  planAll(): PlannedProgram[] {
    const { configs, errors } = this.current;
    return errors.length > 0 ? [] : configs.map((config) => this.programOf(config));
  }

  /** Ends the compiler's process, if it has one. The next question starts another. */
  close(): void {
    this.loaded?.close();
    this.snapshot = undefined;
  }

  /** For the keys of caches: changes whenever the same text would be woven differently. Empty if it needs no change. */
  fingerprint(fileName: string): string {
    const path = compilerPath(this.folder, fileName);
    this.ownerOf(path);
    const fingerprint = this.fingerprintOf(path);
    this.served.set(path, fingerprint);
    return fingerprint;
  }

  /** For a cache of compiled files: changes with the compiler's options. */
  settingsFingerprint(fileName: string): string {
    return this.ownerOf(compilerPath(this.folder, fileName))?.settingsFingerprint ?? "";
  }

  /** Plans again if anything on disk has changed. Returns the files, of those asked for, whose weaving has changed. */
  refresh(): string[] {
    if (this.snapshot?.disk.hasChanged()) this.snapshot = undefined;
    return this.takeStale();
  }

  /** Starts a build that will ask for every file again. */
  restart(): void {
    this.served.clear();
    this.adopted.clear();
    this.warned.clear();
    const hadAdopted = [...this.programs.values()].some(({ extraFiles }) => extraFiles.length > 0);
    if (hadAdopted || this.snapshot?.disk.hasChanged()) this.snapshot = undefined;
  }

  /** Takes in files that the host is going to load, with one plan for them all. */
  expect(fileNames: readonly string[]): void {
    const paths = fileNames.map((name) => compilerPath(this.folder, name)).filter((path) => isTypeScript(path));
    const missing = paths.filter((path) => !this.adopted.has(path) && !this.listing(path));
    for (const path of missing) this.adopted.add(path);
    if (missing.length > 0) this.current.planned.clear();
  }

  /** Those of the options, the tsconfig and every program that the host has loaded a file of. */
  diagnostics(): Report[] {
    return this.reportsOf(this.active());
  }

  hasErrors(): boolean {
    return this.diagnostics().some(({ severity }) => severity === "error");
  }

  /** The warnings that were not there at the last call. */
  takeWarnings(): string[] {
    const { warned } = this;
    const warnings = this.diagnostics().flatMap(({ severity, text }) => (severity === "warning" ? [text] : []));
    this.warned = new Set(warnings);
    return warnings.filter((text) => !warned.has(text));
  }

  /** Throws the errors, if there are any. */
  check(programs = this.active()): void {
    const errors = this.reportsOf(programs).filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new BuildError(errors.map(({ text }) => text).join("\n"));
  }

  /** What a watcher must watch: the files that were read, and the folders where a new file would join a program. */
  inputs(): { files: string[]; folders: string[] } {
    const { disk, configs } = this.current;
    return {
      files: [...disk.filesRead].filter((path) => !isInstalled(path) && isFile(path)),
      folders: configs.flatMap((config) => config.folders),
    };
  }

  /** For a host that has to turn the file into JavaScript itself. */
  compilerOf(fileName: string): { toolchain: Toolchain; options: ts.CompilerOptions } {
    return {
      toolchain: this.toolchain,
      options: this.ownerOf(compilerPath(this.folder, fileName))?.config.options ?? {},
    };
  }

  refusal(diagnostic: Diagnostic): BuildError {
    return new BuildError(reportOf(diagnostic).text);
  }

  private get toolchain(): Toolchain {
    return (this.loaded ??= toolchainFor(this.folder));
  }

  /** Throws the errors of the file's program. Undefined if the file needs no change. */
  private wovenSource(fileName: string, text: string | undefined): { owner: PlannedProgram; name: string } | undefined {
    const path = compilerPath(this.folder, fileName);
    let owner = this.ownerOf(path);
    const planned = () => owner?.textOf(owner.nameOf(path)!);
    const isAsRead = () => text === undefined || text.replace(/^\uFEFF/, "") === planned();
    if (owner && !isAsRead() && readText(path) !== planned()) {
      // The file was saved again after the last look at the disk. A watcher will call `refresh` for that.
      this.snapshot = undefined;
      owner = this.ownerOf(path);
    }
    if (!owner && !isTypeScript(path)) return undefined;
    this.served.set(path, this.fingerprintOf(path));
    this.check(owner ? [owner] : []);
    const name = owner?.nameOf(path);
    if (!name || !owner?.plan.edits.has(name)) return undefined;
    if (!isAsRead()) throw this.refusal(report("changedText", undefined, { file: this.relative(path) }));
    return { owner, name };
  }

  private get current(): Snapshot {
    if (this.snapshot) return this.snapshot;
    const problems = new Problems();
    const { tsconfig, ...given } = readHostOptions(this.options, problems);
    const disk = new Disk();
    const { configs, errors } = findConfigs(this.toolchain, disk, this.folder, tsconfig);
    for (const path of this.adopted) if (!disk.fileExists(path)) this.adopted.delete(path);
    return (this.snapshot = {
      disk,
      configs: configs.map((config) => ({ ...config, entry: { ...config.entry, ...given } })),
      errors: [...problems.all.map((one) => reportOf(one)), ...errors],
      planned: new Set(),
    });
  }

  private programOf(config: Config): PlannedProgram {
    const { disk, planned } = this.current;
    const last = this.programs.get(config.path);
    if (last && planned.has(config)) return last;
    const extraFiles = [...this.adopted].filter((path) => !this.listing(path) && this.nearest(path) === config);
    const opened = this.toolchain.open(config, extraFiles.sort(), disk);
    const program = new PlannedProgram(this.toolchain, opened, config, extraFiles);
    last?.close();
    this.programs.set(config.path, program);
    planned.add(config);
    return program;
  }

  private active(): PlannedProgram[] {
    return this.current.configs.filter(({ path }) => this.programs.has(path)).map((config) => this.programOf(config));
  }

  private listing(path: string): Config | undefined {
    return this.current.configs.find((config) => filesOf(config).has(path));
  }

  /** The config with a file that shares the most folders with this one. */
  private nearest(path: string): Config | undefined {
    const { configs } = this.current;
    for (let folder = path; configs.length > 1 && folder !== posix.dirname(folder);) {
      const prefix = `${(folder = posix.dirname(folder))}/`;
      const found = configs.find(({ fileNames }) => fileNames.some((name) => name.startsWith(prefix)));
      if (found) return found;
    }
    return configs[0];
  }

  private holding(path: string): PlannedProgram | undefined {
    const config = this.listing(path) ?? this.nearest(path);
    const loaded = this.active().find((program) => program.nameOf(path));
    return loaded ?? [config && this.programOf(config)].find((program) => program?.nameOf(path));
  }

  private ownerOf(path: string): PlannedProgram | undefined {
    const holder = this.holding(path);
    if (holder || !isTypeScript(path) || this.adopted.has(path) || !isFile(path)) return holder;
    const before = new Map([...this.served.keys()].map((other) => [other, this.fingerprintOf(other)]));
    this.expect([path]);
    const owner = this.holding(path);
    const changed = [...before.keys()].filter((other) => before.get(other) !== this.fingerprintOf(other));
    if (changed.length === 0 || !owner) return owner;
    if (this.replace) {
      this.replace(this.takeStale());
      return owner;
    }
    this.check([owner]);
    const [file, tsconfig] = [this.relative(path), this.relative(owner.config.path)];
    throw this.refusal(report("lateFile", undefined, { file, tsconfig, others: changed.map(this.relative) }));
  }

  private fingerprintOf(path: string): string {
    const { errors } = this.current;
    return errors.length > 0 ? JSON.stringify(this.reportsOf([])) : (this.holding(path)?.fingerprint(path) ?? "");
  }

  private takeStale(): string[] {
    return [...this.served].flatMap(([path, served]) => {
      const fingerprint = this.fingerprintOf(path);
      this.served.set(path, fingerprint);
      return fingerprint === served ? [] : [path];
    });
  }

  private reportsOf(programs: readonly PlannedProgram[]): Report[] {
    const { errors } = this.current;
    // What is planned from a broken tsconfig would only add errors that follow from it.
    return errors.length > 0 ? [...errors] : programs.flatMap((program) => program.reports());
  }

  private readonly relative = (path: string): string => posix.relative(this.folder, path);
}
