import fs from "node:fs";
import path from "node:path";
import { BuildError } from "../../build-error.js";
import { type Disk, isFolder } from "../../disk.js";
import type { Builder } from "./builder.js";
import { found } from "./reporter.js";

/** Long enough to gather the events of one save or checkout. */
const SETTLE_MS = 50;
/** For when the system has no watchers left to give. */
const POLL_MS = 1000;

/** What one round has read of the tsconfig files. */
export interface Inputs {
  readonly disk: Disk;
  readonly listings: ReadonlySet<string>[];
}

/** Builds in rounds. An event only prompts a look at the disk: a round starts when something that was read has changed. */
export class Watcher {
  private watchers: fs.FSWatcher[] = [];
  private timer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly builder: Builder,
    private readonly folder: string,
    private readonly clearsScreen: boolean,
    private readonly start: (isFirst: boolean) => Inputs & { built: Promise<{ errors: number }> },
  ) {
    void this.round(true);
  }

  close(): void {
    this.isClosed = true;
    this.stopWatching();
    this.builder.toolchain.close();
  }

  private async round(isFirst: boolean): Promise<void> {
    const { reporter, disks } = this.builder;
    this.stopWatching();
    if (this.clearsScreen) reporter.terminal.clearScreen();
    reporter.status(
      isFirst ? "Starting compilation in watch mode..." : "File change detected. Starting incremental compilation...",
    );
    reporter.terminal.progress.show("Building");
    const earlier = new Map(disks);
    disks.clear();
    const inputs = this.start(isFirst);
    const { errors } = await inputs.built.catch((error: unknown) => {
      if (!(error instanceof BuildError)) throw error;
      reporter.write(`${error.message}\n`);
      // The round was cut short, so what it would have read is known only from the last.
      for (const disk of earlier.values()) for (const file of disk.filesRead) inputs.disk.noteRead(file);
      return { errors: 1 };
    });
    reporter.terminal.progress.end();
    if (this.isClosed) return this.builder.toolchain.close();
    this.watch([inputs.disk, ...disks.values()], inputs.listings);
    reporter.status(`${found(errors)} Watching for file changes.`);
  }

  private watch(disks: readonly Disk[], listings: Inputs["listings"]): void {
    let isPolling = false;
    const look = () => {
      if (disks.some((disk) => disk.hasChanged())) return void this.round(false);
      // A new folder changes no program until it has a file.
      subscribe();
      if (isPolling) soon(POLL_MS);
    };
    const soon = (delay = SETTLE_MS) => {
      clearTimeout(this.timer);
      this.timer = setTimeout(look, delay);
    };
    const watched = new Set<string>();
    const subscribe = () => {
      const asked = disks.flatMap((disk) => disk.paths().map((name) => path.dirname(name)));
      // The compiler looks for packages in every folder above the project, and those are busy with other things.
      const near = asked.filter((one) => path.dirname(one) !== one && !this.folder.startsWith(`${one}/`));
      const read = disks.flatMap((disk) => [...disk.filesRead].filter(fs.existsSync).map((one) => path.dirname(one)));
      for (const folder of new Set([this.folder, ...near, ...read, ...listings.flatMap((listed) => [...listed])])) {
        if (watched.has(folder) || !isFolder(folder)) continue;
        watched.add(folder);
        try {
          this.watchers.push(fs.watch(folder, () => soon()).on("error", () => soon()));
        } catch {
          isPolling = true;
        }
        // A file may have changed before its folder was watched.
        soon();
      }
    };
    subscribe();
  }

  private stopWatching(): void {
    clearTimeout(this.timer);
    for (const watcher of this.watchers) watcher.close();
    this.watchers = [];
  }
}
