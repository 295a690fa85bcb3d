// Runs the heddle command as a real process.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { repository } from "./files.mjs";
import { execute, node } from "./process.mjs";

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

const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The command as a shell reads it. */
export const commandLine = (args) => [process.execPath, BIN, ...args].map(quoted).join(" ");

export function inShell(folder, line, env) {
  return execute("sh", ["-c", line], { cwd: folder, env: { ...PLAIN, ...env } });
}

/** The `script` of util-linux gives a command a pseudo-terminal. Those of macOS and BusyBox take other flags. */
export const hasTerminals = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

/** Runs a shell's line on a terminal. `stdout` is all that reached the screen. */
export function onTerminal(folder, line, env) {
  return inShell(folder, `script -qec ${quoted(line)} /dev/null </dev/null`, { SHELL: "/bin/sh", ...env });
}
