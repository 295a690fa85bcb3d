import { error, some } from "./message.js";

/** 77005x: hosts that work file by file. */
export const BUNDLERS = {
  noTsconfig: error<{ folder: string; path: string | undefined }>(
    770050,
    "A bundler plugin or loader finds no tsconfig.",
    ({ folder, path }) => [
      path ? `Heddle cannot find ${path}.` : `Heddle cannot find a tsconfig.json in ${folder} or above it.`,
      `Give the path of the project's tsconfig in the option "tsconfig".`,
    ],
  ),
  changedText: error<{ file: string }>(770051, "Another plugin changed a file before Heddle wove it.", ({ file }) => [
    `Heddle cannot weave ${file}, because another plugin or loader has already changed its text.`,
    "Put Heddle first in the list of plugins.",
  ]),
  lateFile: error<{ file: string; tsconfig: string; others: readonly string[] }>(
    770052,
    "A file that the tsconfig leaves out changes the weaving of files that are already loaded.",
    ({ file, tsconfig, others }) => [
      `${tsconfig} leaves out ${file}, which changes the weaving of files that are already loaded: ${some(others)}.`,
      `Add it to "include" in ${tsconfig}.`,
    ],
  ),
};
