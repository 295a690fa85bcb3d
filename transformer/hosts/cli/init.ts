import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { loadNative } from "../../native/index.js";
import { installedVersion, loadCompiler } from "../compiler.js";
import { NO_INPUTS } from "../config-errors.js";
import { compilerPath, Disk, isFolder } from "../disk.js";
import { NativeToolchain } from "../native/toolchain.js";
import { isOurs, missingFrom, otherTransformers, OUR_ENTRY, pluginsOf } from "../plugin-entry.js";
import { addPlugin } from "./add-plugin.js";
import { systemFor, type Terminal, UsageError } from "./command.js";
import { defineCommand, PROJECT } from "./flags.js";
import type { Tsc } from "./internals.js";
import { inline } from "./json-edits.js";
import { refuse } from "./reporters.js";
import { openTextFile, type TextFile, writeFile } from "./text-file.js";

export const init = defineCommand({
  summary: "Set a project up for Heddle",
  usage: "[options]",
  flags: { project: { ...PROJECT, meaning: "The tsconfig, or its folder. By default the current folder" } },
  examples: [
    ["heddle init", "Set up the project in this folder"],
    ["heddle init -p tsconfig.app.json", "Set up another tsconfig"],
  ],
  note: "Adds Heddle's entry to the tsconfig and changes nothing else in it. Makes a tsconfig if there is none.",
  run: ({ flags }, terminal) => setUp(flags.project, terminal),
});

interface Config extends TextFile {
  readonly file: string;
  readonly parsed: ts.ParsedCommandLine;
  readonly errors: readonly ts.Diagnostic[];
}

function setUp(project: string | undefined, terminal: Terminal): number {
  const named = path.resolve(terminal.folder, project ?? ".");
  if (!fs.existsSync(named)) throw new UsageError(`--project names ${named}, which does not exist.`);
  const file = isFolder(named) ? path.join(named, "tsconfig.json") : named;
  const folder = path.dirname(file);
  const say = (line: string) => terminal.write(`${line}\n`);
  const short = (name: string) => path.relative(terminal.folder, name);

  let configs: Config[] = [];
  if (fs.existsSync(file)) {
    const ts = loadCompiler(folder) as Tsc;
    const system = systemFor(ts, terminal);
    configs = readConfigs(ts, system, file);
    const errors = nativeErrors(folder, configs) ?? configs.flatMap((config) => config.errors);
    if (errors.length > 0) {
      for (const error of errors) {
        if (typeof error === "string") say(error);
        else refuse(ts, system, [error]);
      }
      throw new UsageError("Nothing was changed. Mend the tsconfig, and run heddle init again.");
    }
    for (const config of configs) {
      if (!isSolution(config.parsed)) say(`${short(config.file)}: ${update(ts, config)}`);
    }
  } else {
    writeFile(file, newConfig(folder));
    say(`${short(file)}: created. It builds the code in src/ into dist/.`);
  }

  const hasReferences = configs[0]?.parsed.projectReferences?.length;
  const target = project === undefined ? "" : ` ${/^[\w./\\:-]+$/.test(project) ? project : JSON.stringify(project)}`;
  const flags = hasReferences ? ` -b${target}` : target && ` -p${target}`;
  const others = configs.flatMap(({ parsed }) => otherTransformers(parsed.options));
  if (others.length > 0) say(`heddle build does not run other ts-patch plugins (${others.join(", ")}), so use tspc.`);
  const builder = others.length > 0 ? "tspc" : "heddle build";
  for (const name of scriptsThatRunTsc(folder)) {
    say(`The script "${name}" in package.json runs tsc, which does not weave. Use ${builder} there.`);
  }
  say("\nNext, run:");
  if (!installedVersion(folder, "heddle")) say("  npm install heddle");
  say(`  npx ${builder}${flags}`);
  return 0;
}

/** The tsconfig and, if it only lists other projects, theirs. */
function readConfigs(ts: Tsc, system: ts.System, first: string): Config[] {
  const files = new Set([first]);
  const configs: Config[] = [];
  for (const file of files) {
    const opened = openTextFile(file);
    const source = ts.parseJsonText(file, opened.text);
    const parsed = ts.parseJsonSourceFileConfigFileContent(source, system, path.dirname(file), undefined, file);
    const errors = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.has(code));
    configs.push({ ...opened, file, parsed, errors });
    if (!isSolution(parsed)) continue;
    for (const reference of parsed.projectReferences!)
      files.add(path.resolve(ts.resolveProjectReferencePath(reference)));
  }
  return configs;
}

/** The classic compiler edits the file, but only the project's own knows which options are right. */
function nativeErrors(folder: string, configs: readonly Config[]): string[] | undefined {
  const native = loadNative(folder);
  if (!native) return undefined;
  const toolchain = new NativeToolchain(native, folder, false);
  try {
    const errors = configs.flatMap(({ file }) => toolchain.readConfig(compilerPath(file), new Disk()).errors);
    return errors.filter(({ code }) => !NO_INPUTS.has(code)).map(({ text }) => text);
  } finally {
    toolchain.close();
  }
}

function isSolution({ fileNames, projectReferences, raw }: ts.ParsedCommandLine): boolean {
  const listsNothing = raw.files?.length === 0 || raw.include?.length === 0;
  return listsNothing && fileNames.length === 0 && Boolean(projectReferences?.length);
}

/** Returns what it did. */
function update(ts: Tsc, { file, text, save, parsed }: Config): string {
  const plugins = pluginsOf(parsed.options);
  const ours = plugins.find(isOurs);
  const missing = ours && missingFrom(ours, plugins);
  if (missing && Object.keys(missing).length === 0) return "already set up.";
  save(addPlugin(ts, ts.parseJsonText(file, text), plugins));
  const did = missing
    ? `set ${inline(missing).slice(2, -2)} in Heddle's entry.`
    : `added ${inline(OUR_ENTRY)} to "plugins".`;
  const areInherited = plugins.length > 0 && !parsed.raw.compilerOptions?.plugins;
  return areInherited ? `${did} The inherited plugins are repeated there, because the new list replaces theirs.` : did;
}

function newConfig(folder: string): string {
  return `{
  "compilerOptions": {
    "target": "es2022",
    "module": "nodenext",
    "types": ${inline(installedVersion(folder, "@types/node") ? ["node"] : [])},
    "strict": true,
    "skipLibCheck": true,
    "sourceMap": true,
    "rootDir": "src",
    "outDir": "dist",
    "plugins": ${inline([OUR_ENTRY])}
  },
  "include": ["src"]
}
`;
}

function scriptsThatRunTsc(folder: string): string[] {
  try {
    const { scripts = {} } = JSON.parse(openTextFile(path.join(folder, "package.json")).text);
    return Object.keys(scripts).filter((name) => /(^|[\s&;])tsc(\s|$)(?![^&;]*--noEmit\b)/.test(scripts[name]));
  } catch {
    // This is only advice. A missing or broken package.json is for the package manager to report.
    return [];
  }
}
