// Times rebuilds in watch mode, from the compiler's "File change detected" to its count of errors.
import { ok } from "node:assert";
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { writeFiles } from "../../test/support/files.mjs";
import { checkOutput, install } from "./compilers.mjs";
import { env } from "./programs.mjs";

/**
 * Each of `edits` is `{ file, text, emits, prints }`: `emits` is a part of that file's new output. Gives the ms of each
 * side for each edit.
 */
export async function rebuildTimes(project, sides, edits) {
  const watchers = [];
  try {
    for (const side of sides) {
      watchers.push(new Watcher(side, install(project, side)));
      await watchers.at(-1).round();
    }
    const times = [];
    for (const edit of edits) {
      times.push([]);
      for (const watcher of watchers) times.at(-1).push(await watcher.rebuild(edit));
    }
    return times;
  } finally {
    for (const { child } of watchers) child.kill();
  }
}

class Watcher {
  constructor(side, cwd) {
    this.side = side;
    this.cwd = cwd;
    const args = [...side.command, "--watch", "--pretty", "false", "--preserveWatchOutput"];
    this.child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
    this.lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();
  }

  async rebuild({ file, text, emits, prints }) {
    writeFiles(this.cwd, { [file]: text });
    const ms = await this.round();
    const output = fs.readFileSync(path.join(this.cwd, file.replace(/^src(.*)ts$/, "dist$1js")), "utf8");
    ok(output.includes(emits), `${this.side.name} left the output of ${file} as it was.`);
    checkOutput(prints, this.side, this.cwd);
    return ms;
  }

  async round() {
    for (let begun, printed = ""; ;) {
      const { value: line, done } = await this.lines.next();
      ok(!done, `The watcher of ${this.side.name} ended:\n${printed}`);
      printed += `${line}\n`;
      if (/Starting (incremental )?compilation/.test(line)) begun = performance.now();
      if (!line.includes("Watching for file changes")) continue;
      ok(line.includes("Found 0 errors"), printed);
      return performance.now() - begun;
    }
  }
}
