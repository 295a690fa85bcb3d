import type { Api, Native, Snapshot } from "../../native/index.js";
import { BuildError } from "../build-error.js";
import type { Disk } from "../disk.js";
import { hastyEnvironment, withEnvironment } from "./environment.js";

type SnapshotRequest = Parameters<Snapshot["update"]>[0];
export type ProgramRequest = NonNullable<SnapshotRequest["createPrograms"]>[number];
export type NativeProgram = NonNullable<Snapshot["operation"]["createdPrograms"]>[number];
export type ParsedCommandLine = ReturnType<Api["parseConfigFile"]>;
export type NativeDiagnostic = ParsedCommandLine["errors"][number];

/**
 * The native compiler's process. It starts when first asked, and again after it has died. It keeps no Node process
 * alive, and ends when its input closes, so also when this process is killed.
 */
export class Session {
  /** Goes up when the process is lost, and its programs with it. */
  generation = 0;
  private running?: Api;
  private recorder?: { disk: Disk; listed?: Set<string> };

  /** `isRecorded` has the compiler tell of each file that it looks at, which costs a round trip each. */
  constructor(
    readonly native: Native,
    readonly folder: string,
    private isRecorded: boolean,
  ) {}

  /** A process is told at its start whether to tell, so one that was not is replaced. */
  startRecording(): void {
    if (!this.isRecorded) this.close();
    this.isRecorded = true;
  }

  get api(): Api {
    return (this.running ??= this.start());
  }

  /** Notes on `disk` all that the compiler reads during `action`. The folders that it lists go to `listed`, if given. */
  recording<Result>(disk: Disk, action: (api: Api) => Result, listed?: Set<string>): Result {
    const outer = this.recorder;
    this.recorder = { disk, listed };
    try {
      return this.guard(() => action(this.api));
    } finally {
      this.recorder = outer;
    }
  }

  /** A program of the disk as it is now. */
  open(request: ProgramRequest, disk: Disk): { snapshot: Snapshot; program: NativeProgram } {
    const snapshot = this.recording(disk, (api) =>
      api.createSnapshot({ createPrograms: [request], fileNotifications: { invalidateAll: true } }),
    );
    return { snapshot, program: snapshot.operation.createdPrograms[0] };
  }

  guard<Result>(action: () => Result): Result {
    const { generation } = this;
    try {
      return action();
    } catch (error) {
      if (error instanceof BuildError || (generation === this.generation && this.isAlive())) throw error;
      throw compilerStopped(this.native, (error as Error).message);
    }
  }

  /** Asks the process, and lets go of one that does not answer. */
  isAlive(): boolean {
    try {
      this.running?.parseCommandLine([]);
      return true;
    } catch {
      this.close();
      return false;
    }
  }

  close(): void {
    const { running } = this;
    this.running = undefined;
    this.generation++;
    try {
      running?.close();
    } catch {
      // It has died, and cannot be told to release anything.
    }
  }

  private start(): Api {
    try {
      if (this.isRecorded) return new this.native.sync.API({ cwd: this.folder, fs: this.callbacks() });
      // With nothing recorded there is no second build.
      return withEnvironment(hastyEnvironment(), () => new this.native.sync.API({ cwd: this.folder }));
    } catch (error) {
      throw new BuildError(`error: TypeScript ${this.native.version} cannot start. ${(error as Error).message}`);
    }
  }

  private callbacks(): import("typescript7/fs", { with: { "resolution-mode": "import" } }).FileSystemCallbacks {
    const { serverFS } = this.native.fs;
    const noting =
      (note: (path: string, disk: Disk, listed?: Set<string>) => unknown) =>
      (path: string): typeof serverFS.useOS => {
        if (this.recorder) note(path, this.recorder.disk, this.recorder.listed);
        return serverFS.useOS;
      };
    return {
      readFile: noting((path, disk) => disk.noteRead(path)),
      fileExists: noting((path, disk) => disk.fileExists(path)),
      directoryExists: noting((path, disk) => disk.directoryExists(path)),
      getAccessibleEntries: noting((path, disk, listed) => (listed ? listed.add(path) : disk.note("names", path))),
      realpath: noting((path, disk, listed) => listed ?? disk.note("real", path)),
      stat: serverFS.useOS,
      writeFile: serverFS.useOS,
      removeFile: serverFS.useOS,
    };
  }
}

export function compilerStopped({ version }: Native, detail: string): BuildError {
  return new BuildError(`error: The process of TypeScript ${version} stopped before its work was done.\n  ${detail}`);
}
