#!/usr/bin/env node
import Module from "node:module";
import { setFlagsFromString } from "node:v8";

// From Node 22.1 on, this saves compiling the same modules at each start. It must come before they are loaded.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
// Node 20 optimizes code so early that compiling takes a third of a build's CPU time. Later ones have no such flag.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");
const { main }: typeof import("./main.js") = require("./main.js");

// A reader that has had enough, as in `heddle build | head`, is no reason for a stack trace.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) process.stderr.write(`error: Cannot write the output: ${error.message}.\n`);
    process.exit(1);
  });
}

const outcome = main(process.argv.slice(2), {
  folder: process.cwd(),
  write: (text) => process.stdout.write(text),
  writeError: (text) => process.stderr.write(text),
  isTerminal: process.stdout.isTTY,
  errorTerminal: process.stderr.isTTY ? process.stderr.fd : undefined,
});
void Promise.resolve(outcome).then((ending) => {
  if (typeof ending === "number") process.exitCode = ending;
});
