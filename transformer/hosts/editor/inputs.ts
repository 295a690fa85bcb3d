import type ts from "typescript";

/** The files that a plan read outside tsserver's program. Rebuilding a library changes them and makes no new program. */
export class Inputs {
  private readonly times = new Map<string, number | undefined>();

  constructor(private readonly system: ts.System) {}

  read(path: string): string | undefined {
    return this.exists(path) ? this.system.readFile(path) : undefined;
  }

  exists(path: string): boolean {
    if (!this.times.has(path)) this.times.set(path, this.timeOf(path));
    return this.times.get(path) !== undefined;
  }

  areCurrent(): boolean {
    return [...this.times].every(([path, time]) => this.timeOf(path) === time);
  }

  private timeOf(path: string): number | undefined {
    return this.system.getModifiedTime?.(path)?.getTime();
  }
}
