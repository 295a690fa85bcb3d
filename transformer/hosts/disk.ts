import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** An absolute path, spelt as the compiler spells it. */
export function compilerPath(...parts: string[]): string {
  return path.resolve(...parts).replaceAll("\\", "/");
}

/** A path from `folder`, with forward slashes on any system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

export function isInstalled(fileName: string): boolean {
  return fileName.includes("/node_modules/");
}

export function hash(value: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify(value) ?? "")
    .digest("hex")
    .slice(0, 32);
}

function orUndefined<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function statOf(name: string): fs.Stats | undefined {
  return orUndefined(() => fs.statSync(name, { throwIfNoEntry: false }));
}

/** A file's text as the compiler reads it: UTF-8 or UTF-16 by its byte order mark, and without that mark. */
export function readText(fileName: string): string | undefined {
  const bytes = orUndefined(() => fs.readFileSync(fileName));
  if (!bytes) return undefined;
  const pairs = bytes.subarray(2, bytes.length & ~1);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return pairs.swap16().toString("utf16le");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return pairs.toString("utf16le");
  return bytes.toString("utf8").replace(/^\uFEFF/, "");
}

export function isFile(name: string): boolean {
  return statOf(name)?.isFile() ?? false;
}

export function isFolder(name: string): boolean {
  return statOf(name)?.isDirectory() ?? false;
}

export function realPath(name: string): string {
  return compilerPath(orUndefined(() => fs.realpathSync.native(name)) ?? name);
}

/** Changes whenever the file is written. */
export function stampOf(fileName: string): string | undefined {
  const stat = statOf(fileName);
  return stat && `${stat.ino} ${stat.size} ${stat.ctimeMs}`;
}

const QUESTIONS = {
  text: readText,
  stamp: stampOf,
  file: isFile,
  folder: isFolder,
  real: realPath,
  names: (folder: string) => orUndefined(() => fs.readdirSync(folder).sort().join("/")),
};

type Kind = keyof typeof QUESTIONS;

/** What a disk has answered, in a form that can be stored. */
export type Answers = readonly (readonly [kind: Kind, path: string, hash: string])[];

/** Reads files for a compiler, and can tell later whether any answer would now be different. */
export class Disk {
  private readonly asked = new Map<string, { kind: Kind; path: string; answer: unknown }>();
  private readonly checks = new Map<string, () => boolean>();
  readonly filesRead = new Set<string>();

  /** A disk that has given these answers, if they still hold. */
  static restore(answers: Answers): Disk | undefined {
    const disk = new Disk();
    return answers.every(([kind, name, old]) => hash(disk.note(kind, name)) === old) ? disk : undefined;
  }

  readonly readFile = (fileName: string): string | undefined => {
    const text = this.noteRead(fileName);
    return isInstalled(fileName) ? readText(fileName) : text;
  };

  readonly fileExists = (fileName: string): boolean => this.note("file", fileName);

  readonly directoryExists = (folder: string): boolean => this.note("folder", folder);

  /** For a file that someone else is about to read. */
  noteRead(fileName: string): string | undefined {
    this.filesRead.add(fileName);
    // The user's files are compared by text, because two saves can share a time stamp.
    return this.note(isInstalled(fileName) ? "stamp" : "text", fileName);
  }

  note<Of extends Kind>(kind: Of, name: string): ReturnType<(typeof QUESTIONS)[Of]> {
    const answer = QUESTIONS[kind](name);
    const key = `${kind} ${name}`;
    if (!this.asked.has(key)) this.asked.set(key, { kind, path: name, answer });
    return answer as ReturnType<(typeof QUESTIONS)[Of]>;
  }

  /** For any other question. Its answer is not among `answers`. */
  ask<Answer>(key: string, question: () => Answer): Answer {
    const answer = question();
    this.expect(key, () => String(question()) === String(answer));
    return answer;
  }

  /** The disk has changed once this no longer holds. */
  expect(key: string, holds: () => boolean): void {
    if (!this.checks.has(key)) this.checks.set(key, holds);
  }

  /** For a file that the build itself has written. */
  forget(fileName: string): void {
    for (const kind of Object.keys(QUESTIONS)) this.asked.delete(`${kind} ${fileName}`);
  }

  hasChanged(): boolean {
    return (
      [...this.asked.values()].some(({ kind, path: name, answer }) => QUESTIONS[kind](name) !== answer) ||
      [...this.checks.values()].some((isSame) => !isSame())
    );
  }

  paths(): string[] {
    return [...this.asked.values()].map((one) => one.path);
  }

  answers(): Answers {
    return [...this.asked.values()].map(({ kind, path: name, answer }) => [kind, name, hash(answer)]);
  }
}
