import fs from "node:fs";
import path from "node:path";
import { Insight } from "../../insight/index.js";
import { memoized } from "../../lazy.js";
import type { File, ReportData } from "../../report/data.js";
import { Gatherer, Tables } from "../../report/gather.js";
import { htmlOf, isReport } from "../../report/html.js";
import { isFile, isFolder, relativePath } from "../disk.js";
import type { PlannedProgram } from "../planned-program.js";
import { VERSION } from "../version.js";
import { UsageError } from "./command.js";
import { projectConfig } from "./find-config.js";
import { defineCommand, PROJECT } from "./flags.js";
import { inspect, shownPath } from "./inspect.js";
import { openTextFile, writeFile } from "./text-file.js";

export const report = defineCommand({
  summary: "Write a web page of the beans, the advice and the woven code",
  usage: "--out FILE [options]",
  note: "The page works offline. It holds the project's source code, so share it as you would that.",
  examples: [["heddle report --out report.html", "Write a page to open in a browser"]],
  flags: {
    out: { short: "o", value: "FILE", meaning: "The page to write. It may replace only an earlier report" },
    project: PROJECT,
  },
  run({ flags: { out, project } }, terminal) {
    if (out === undefined) throw new UsageError('Name the page to write, as in "heddle report --out report.html".');
    const file = path.resolve(terminal.folder, out);
    checkTarget(file, out);
    const root = path.dirname(projectConfig(terminal.folder, project));
    return inspect(terminal, project, (programs) => {
      terminal.progress.show("Writing the report");
      writeFile(file, htmlOf(dataOf(root, programs)));
      terminal.write(`Wrote ${shownPath(terminal, file)}\n`);
    });
  },
});

/** Before the plan, which may take long. Going by what a file holds guards the sources, through any link, and all else. */
function checkTarget(file: string, typed: string): void {
  if (isFolder(file) || /[\\/]$/.test(typed))
    throw new UsageError(`--out names the folder ${typed}. Name a file, such as ${path.join(typed, "report.html")}.`);
  if (!isFolder(path.dirname(file)))
    throw new UsageError(`--out names a file in ${path.dirname(typed)}, but there is no such folder.`);
  if (!isFile(file)) return;
  // An empty page is what mktemp or a failed write leaves.
  const mayReplace = fs.statSync(file).size === 0 ? !/\.[cm]?[jt]sx?$/i.test(file) : isReport(openTextFile(file).text);
  if (!mayReplace) throw new UsageError(`--out names ${typed}, which exists and is not a report. Choose another name.`);
}

function dataOf(root: string, programs: readonly PlannedProgram[]): ReportData {
  const fromRoot = (file: string) => relativePath(root, file);
  // A file that several projects of a solution load is shown as the first that lists it weaves it.
  const listers = new Map(
    programs.toReversed().flatMap((one) => one.config.fileNames.map((file) => [fromRoot(file), one])),
  );
  const tables = new Tables();
  const files = new Map<string, File>();
  for (const program of programs)
    program.inspect((analysis) => {
      const weaves = (name: string) => (listers.get(name) ?? program) === program;
      const rebase = memoized((file: string) => fromRoot(path.resolve(program.config.path, "..", file)));
      new Gatherer(tables, rebase).add(new Insight(analysis), weaves);
      for (const { fileName } of analysis.context.model.files) {
        const name = fromRoot(fileName);
        if (weaves(name))
          files.set(name, { name, source: program.textOf(fileName)!, woven: program.weave(fileName)?.code });
      }
    });
  return {
    project: path.basename(root),
    heddleVersion: VERSION,
    ...tables.finish(),
    files: [...files.keys()].sort().map((name) => files.get(name)!),
  };
}
