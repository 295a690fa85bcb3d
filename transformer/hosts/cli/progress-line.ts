import fs from "node:fs";

/** Work that ends sooner shows nothing. */
const QUIET_MS = 1000;
const FRAME_MS = 120;
const FRAMES = "-\\|/";
/** A line that wraps could not be erased, so it fits any terminal in use. */
const LONGEST_LABEL = 24;

const [LOCK, IS_DRAWN, LABEL_LENGTH, BEGAN_AT, PRINTED_AT, LABEL] = [0, 1, 2, 3, 4, 5];

/** The line of progress, in memory that two threads share. Only the thread that holds its lock touches the screen. */
export class ProgressLine {
  private readonly cells: BigInt64Array;

  constructor(
    private readonly descriptor: number,
    readonly memory = new SharedArrayBuffer(LABEL * BigInt64Array.BYTES_PER_ELEMENT + LONGEST_LABEL),
  ) {
    this.cells = new BigInt64Array(memory, 0, LABEL);
  }

  /** The empty label ends the work. A label is in ASCII. */
  setLabel(label: string): void {
    this.locked(() => {
      if (!label) this.erase();
      if (!this.cells[LABEL_LENGTH]) this.cells[BEGAN_AT] = this.cells[PRINTED_AT] = now();
      this.cells[LABEL_LENGTH] = BigInt(this.labelBytes().write(label, "ascii"));
    });
    Atomics.notify(this.cells, LABEL_LENGTH);
  }

  aside(print: () => void): void {
    this.locked(() => {
      this.erase();
      print();
      // A reader at the end of a pipe needs time to put this on the screen.
      this.cells[PRINTED_AT] = now();
    });
  }

  keepDrawing(): never {
    for (let frame = 0; ; frame++) {
      const length = Atomics.load(this.cells, LABEL_LENGTH);
      Atomics.wait(this.cells, LABEL_LENGTH, length, length ? FRAME_MS : Infinity);
      this.locked(() => this.draw(frame));
    }
  }

  private draw(frame: number): void {
    const { cells } = this;
    if (!cells[LABEL_LENGTH] || now() - cells[PRINTED_AT]! < QUIET_MS) return;
    const label = this.labelBytes().toString("ascii", 0, Number(cells[LABEL_LENGTH]));
    this.put(`\r${FRAMES[frame % FRAMES.length]} ${label} (${(now() - cells[BEGAN_AT]!) / 1000n} s)\x1B[K`);
    cells[IS_DRAWN] = 1n;
  }

  private erase(): void {
    if (this.cells[IS_DRAWN]) this.put("\r\x1B[K");
    this.cells[IS_DRAWN] = 0n;
  }

  private put(text: string): void {
    try {
      fs.writeSync(this.descriptor, text);
    } catch {
      // A terminal that has gone away is no reason to stop a build.
    }
  }

  private labelBytes(): Buffer {
    return Buffer.from(this.memory, this.cells.byteLength);
  }

  private locked(action: () => void): void {
    while (Atomics.compareExchange(this.cells, LOCK, 0n, 1n)) Atomics.wait(this.cells, LOCK, 1n);
    try {
      action();
    } finally {
      Atomics.store(this.cells, LOCK, 0n);
      Atomics.notify(this.cells, LOCK);
    }
  }
}

/** Milliseconds, on a clock that threads share. */
function now(): bigint {
  return process.hrtime.bigint() / 1_000_000n;
}
