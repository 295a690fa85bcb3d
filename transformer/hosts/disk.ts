import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";

/** An absolute path, spelt as the compiler spells it. */
export function compilerPath(...parts: string[]): string {
  return path.resolve(...parts).replaceAll("\\", "/");
}

export function isInstalled(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

/** Reads files for a compiler, and can tell later whether any answer would now be different. */
export class Disk {
  private readonly checks = new Map<string, () => boolean>();
  readonly filesRead = new Set<string>();

  constructor(private readonly sys: ts.System) {}

  readonly readFile = (fileName: string): string | undefined => {
    this.filesRead.add(fileName);
    // The user's files are compared by text, because two saves can share a time stamp.
    if (!isInstalled(fileName)) return this.ask(`text ${fileName}`, () => this.sys.readFile(fileName));
    this.ask(`stamp ${fileName}`, () => stampOf(fileName));
    return this.sys.readFile(fileName);
  };

  readonly fileExists = (fileName: string): boolean =>
    this.ask(`file ${fileName}`, () => this.sys.fileExists(fileName));

  readonly directoryExists = (folder: string): boolean =>
    this.ask(`folder ${folder}`, () => this.sys.directoryExists(folder));

  readonly readDirectory: ts.System["readDirectory"] = (...args) =>
    this.ask(`list ${JSON.stringify(args)}`, () => this.sys.readDirectory(...args));

  hasChanged(): boolean {
    return [...this.checks.values()].some((isSame) => !isSame());
  }

  private ask<Answer>(key: string, question: () => Answer): Answer {
    const answer = question();
    if (!this.checks.has(key)) this.checks.set(key, () => String(question()) === String(answer));
    return answer;
  }
}

function stampOf(fileName: string): string | undefined {
  try {
    const { ino, size, ctimeMs } = fs.statSync(fileName);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}
