/**
 * What `--incremental`, `-b` and `--watch` remember of a build. It stands where tsc keeps its .tsbuildinfo, so neither
 * takes the other's output for its own: tsc builds afresh when it finds an unknown version there, and so does Heddle.
 */
import { type Answers, readText, stampOf } from "../../disk.js";
import { VERSION } from "../../version.js";

export const RECORD_VERSION = `heddle ${VERSION}, format 1`;
const CHECK_INFO = ".heddle.tsbuildinfo";

export interface BuildRecord {
  readonly version: string;
  /** A hash of the compiler's version, the options and the root files. */
  readonly settings: string;
  /** Absent after a build with errors or warnings, which the next run must repeat. */
  readonly inputs?: Answers;
  /** The stamp of each file that the build left. */
  readonly outputs: Readonly<Record<string, string | undefined>>;
}

export function readRecord(path: string): BuildRecord | undefined {
  try {
    const record: BuildRecord = JSON.parse(readText(path) ?? "");
    return record.version === RECORD_VERSION && record.outputs ? record : undefined;
  } catch {
    return undefined;
  }
}

export function isIntact({ outputs }: BuildRecord): boolean {
  return Object.entries(outputs).every(([path, stamp]) => stampOf(path) === stamp);
}

/** Where the `tsc` that checks for Heddle keeps its own .tsbuildinfo. */
export function checkInfoBeside(recordPath: string): string {
  return recordPath.replace(/\.tsbuildinfo$/, "") + CHECK_INFO;
}

export function isCheckInfo(file: string): boolean {
  return file.endsWith(CHECK_INFO);
}
