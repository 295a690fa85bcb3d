import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { UsageError } from "./command.js";

export interface TextFile {
  /** With no byte order mark. */
  readonly text: string;
  /** Writes with the encoding and the byte order mark that the file had. */
  save(text: string): void;
}

export function openTextFile(file: string): TextFile {
  const bytes = explainingFailure("read", file, () => fs.readFileSync(file));
  const start = bytes.toString("hex", 0, 2);
  const isUtf16 = (start === "fffe" || start === "feff") && bytes.length % 2 === 0;
  // Latin-1 gives back every byte, so a comment in an old encoding survives.
  const encoding = isUtf16 ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  const inOrder = (buffer: Buffer) => (isUtf16 && start === "feff" ? buffer.swap16() : buffer);
  const whole = inOrder(bytes).toString(encoding);
  const mark = whole.startsWith("\uFEFF") ? "\uFEFF" : "";
  return {
    text: whole.slice(mark.length),
    save: (text) => writeFile(file, inOrder(Buffer.from(mark + text, encoding))),
  };
}

export function writeFile(file: string, content: string | Buffer): void {
  explainingFailure("write", file, () => fs.writeFileSync(file, content));
}

function explainingFailure<Result>(verb: string, file: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw new UsageError(`Cannot ${verb} ${file}: ${(error as Error).message.split(",")[0]}.`, { cause: error });
  }
}
