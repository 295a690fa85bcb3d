#!/usr/bin/env node
import Module from "node:module";

// From Node 22.1 on, this saves compiling the same modules at each start. It must come before they are loaded.
(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
const { main }: typeof import("./main.js") = require("./main.js");

// A reader that has had enough, as in `heddle build | head`, is no reason for a stack trace.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const outcome = main(process.argv.slice(2), {
  folder: process.cwd(),
  write: (text) => process.stdout.write(text),
  writeError: (text) => process.stderr.write(text),
});
void Promise.resolve(outcome).then((ending) => {
  if (typeof ending === "number") process.exitCode = ending;
});
