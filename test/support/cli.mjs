// Runs the heddle command as a real process.
import path from "node:path";
import { repository } from "./files.mjs";
import { node } from "./process.mjs";

export const BIN = path.join(repository, "dist/transformer/hosts/cli/bin.js");

/** A name for each compiler route, with the `typescript` setting of `leanProject` and `folderWith` that takes it. */
export const COMPILERS = [
  ["TypeScript 6", "typescript"],
  ["TypeScript 7", "typescript7"],
];

/** Keeps the settings of whoever runs the tests from the command. */
export const PLAIN = { NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: "xterm" };

/** Resolves to `{ status, stdout, stderr, output }`. */
export function runHeddle(folder, args, env) {
  return node([BIN, ...args], { cwd: folder, env: { ...PLAIN, ...env } });
}
