import type { ViteDevServer } from "vite" with { "resolution-mode": "import" };
import type { Project } from "../project.js";

/** Long enough to gather the events of one save or checkout, and shorter than Vitest waits before it runs again. */
const SETTLE_MS = 20;

/** Keeps a dev server, or Vitest's, in step with the plan. */
export class DevServer {
  private timer?: NodeJS.Timeout;
  private isWatchingInputs = false;
  private hadErrors = false;

  constructor(
    private readonly vite: ViteDevServer,
    private readonly project: Project,
  ) {
    vite.watcher.on("all", (event, file) => {
      if (event !== "unlinkDir" && !/\.([cm]?[jt]sx?|json)$/.test(file)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), SETTLE_MS).unref();
    });
  }

  /** Has Vite and Vitest treat the files as edited: they drop them, update the page and run their tests again. */
  replace(files: readonly string[]): void {
    for (const file of files) this.vite.moduleGraph.onFileChange(file);
    for (const file of files) this.vite.watcher.emit("change", file);
  }

  /** Returns the warnings that have not been shown. */
  afterTransform(): string[] {
    if (!this.isWatchingInputs) this.watchInputs();
    this.hadErrors ||= this.project.hasErrors();
    return this.project.takeWarnings();
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private refresh(): void {
    const { logger } = this.vite.config;
    try {
      this.replace(this.project.refresh());
      this.watchInputs();
      for (const warning of this.project.takeWarnings()) logger.warn(warning);
      // Vite sends no update for a module that has never loaded, so its overlay would stay.
      const hasErrors = this.project.hasErrors();
      if (this.hadErrors && !hasErrors) this.vite.ws.send({ type: "full-reload" });
      this.hadErrors = hasErrors;
    } catch (error) {
      // Thrown from a timer, it would end the server.
      logger.error(String((error as Error).stack));
    }
  }

  /** Vite watches its root, and outside it only the files that it serves. */
  private watchInputs(): void {
    const { files, folders } = this.project.inputs();
    this.vite.watcher.add(
      [...files, ...folders].filter((input) => !`${input}/`.startsWith(`${this.vite.config.root}/`)),
    );
    this.isWatchingInputs = true;
  }
}
