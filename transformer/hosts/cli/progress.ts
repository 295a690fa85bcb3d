import type { Worker } from "node:worker_threads";
import { ProgressLine } from "./progress-line.js";

/** Says on a terminal what takes long. Planning never yields to the event loop, so another thread does the drawing. */
export class Progress {
  private line?: ProgressLine;

  /** `descriptor` is that of a terminal. With none, nothing is shown. */
  constructor(private readonly descriptor: number | undefined) {}

  /** Shows `label` once the work has taken a while, until the next label or `end`. */
  show(label: string): void {
    if (this.descriptor === undefined || process.env["TERM"] === "dumb") return;
    this.line ??= startDrawing(this.descriptor);
    this.line.setLabel(label);
  }

  end(): void {
    this.line?.setLabel("");
  }

  /** Takes the line off the screen while `print` runs. */
  aside(print: () => void): void {
    if (this.line) this.line.aside(print);
    else print();
  }
}

function startDrawing(descriptor: number): ProgressLine {
  const threads: { Worker: typeof Worker } = require("node:worker_threads");
  const line = new ProgressLine(descriptor);
  const workerData = { descriptor, memory: line.memory };
  try {
    // The thread needs none of the loaders that Node was started with.
    const worker = new threads.Worker(require.resolve("./progress-thread.js"), { workerData, execArgv: [], env: {} });
    worker.on("error", () => {}).unref();
  } catch {
    // Node's permission model forbids threads. The command works as well without one.
  }
  return line;
}
