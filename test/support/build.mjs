// Builds a small program in this process, with the real compiler, and runs the result in a real Node.
import fs from "node:fs";
import { createRequire } from "node:module";
import { assertSameNatively } from "./both-routes.mjs";
import { contentOf, linkPackage, repository, temporaryFolder, writeFiles } from "./files.mjs";
import { memoryHost } from "./memory-host.mjs";
import { emitNatively } from "./native.mjs";
import { node, succeed } from "./process.mjs";
import { projectFiles } from "./project.mjs";

const require = createRequire(import.meta.url);

/** Reading extra certificates slows the start of every process. */
const env = { NODE_EXTRA_CA_CERTS: undefined };

export const typescript = require("typescript");

/** The ways from a checked program to woven output. Each returns the diagnostics of its emit. */
export const APPLIERS = {
  tree({ program, writeFile, transformers }) {
    return program.emit(undefined, writeFile, undefined, false, transformers).diagnostics;
  },
  /** As a bundler does: the woven text is compiled with no knowledge of types or of other files. */
  text({ ts, program, host, writeFile, transformers, plannedEdits }) {
    const { applyToText } = require("../../dist/transformer/apply/text.js");
    const edits = plannedEdits();
    const getSourceFile = (name, how) =>
      ts.createSourceFile(name, applyToText(name, host.readFile(name), edits.get(name) ?? [], ts).code, how);
    const alone = { noCheck: true, noLib: true, noResolve: true, isolatedModules: true, types: [], lib: undefined };
    const woven = ts.createProgram({
      host: { ...host, getSourceFile },
      options: { ...program.getCompilerOptions(), ...alone, declaration: false },
      rootNames: program.getRootFileNames(),
    });
    const emitted = woven.emit(undefined, writeFile, undefined, false, transformers);
    return [...woven.getSyntacticDiagnostics(), ...emitted.diagnostics];
  },
};

/** The compiler's program for a project in memory, which Heddle has not touched. */
export function programOf(sources, { ts = typescript, root = "/app", ...settings } = {}) {
  const files = projectFiles(sources, settings);
  const host = memoryHost(ts, root, files, {});
  const { compilerOptions } = JSON.parse(contentOf(files["tsconfig.json"]));
  const { options, errors } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const program = ts.createProgram({
    host,
    options: { ...options, configFilePath: `${root}/tsconfig.json`, pathsBasePath: root },
    configFileParsingDiagnostics: errors,
    rootNames: Object.keys(files)
      .filter((name) => /^src\/.*\.([cm]?ts|tsx)$/.test(name))
      .toSorted()
      .map((name) => `${root}/${name}`),
  });
  return { files, host, program, compilerOptions, pluginEntry: compilerOptions.plugins?.[0] };
}

/**
 * `sources` is the text of src/main.ts, or files by relative path. Takes the settings of `projectFiles`, and `ts`
 * (the compiler), `root` (where the project seems to be), `transformers` (others' transformers), `applier` and
 * `edits` (by file name, for the text applier in place of the plan's). With `bothRoutes`, which HEDDLE_BOTH_ROUTES
 * turns on for any suite, it throws unless TypeScript 7 plans and weaves the program in just the same way.
 */
export function build(
  sources,
  {
    ts = typescript,
    root = "/app",
    transformers,
    applier = "tree",
    edits,
    bothRoutes = process.env.HEDDLE_BOTH_ROUTES,
    ...settings
  } = {},
) {
  const { files, host, program, compilerOptions, pluginEntry } = programOf(sources, { ts, root, ...settings });
  const warnings = [];
  if (pluginEntry) {
    const { attach } = require("../../dist/transformer/hosts/attach.js");
    attach(ts, program, pluginEntry, { readFile: host.readFile, warn: (warning) => warnings.push(warning) });
  }
  const checked = ts.getPreEmitDiagnostics(program);
  if (bothRoutes && pluginEntry) assertSameNatively({ ts, program, host, root, compilerOptions, pluginEntry });
  const plannedEdits = () => {
    const { plan } = require("../../dist/transformer/plan.js");
    return edits ?? (pluginEntry ? plan({ ts, program, readFile: host.readFile }, pluginEntry).edits : new Map());
  };
  const through = (name) => {
    const outputs = {};
    const writeFile = (file, text) => void (outputs[file.slice(root.length + 1)] = text);
    const apply = name === "native" ? emitNatively : APPLIERS[name];
    const emitted = apply({
      ts,
      program,
      host,
      root,
      compilerOptions,
      pluginEntry,
      writeFile,
      transformers,
      plannedEdits,
    });
    const found = ts.sortAndDeduplicateDiagnostics([...checked, ...emitted, ...warnings]);
    const diagnostics = found.map((diagnostic) => describe(ts, root, diagnostic));
    /** `through` gives the same program as another applier emits it, without checking it again. */
    return { ...resultOf(files, outputs, diagnostics), through };
  };
  return through(applier);
}

function resultOf(files, outputs, diagnostics) {
  let loadedFrom;
  return {
    /** The emitted text, by path from the root, as in `dist/main.js`. */
    outputs,
    diagnostics,
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    warnings: diagnostics.filter(({ severity }) => severity === "warning"),
    report: diagnostics.map(format).join(""),
    write: () => write({ ...files, ...outputs }),
    /** The exports of a CommonJS output, loaded into this process. Quicker than `run`, but shares the runtime's state. */
    load: (entry = "dist/main.js") => require(`${(loadedFrom ??= write({ ...files, ...outputs }))}/${entry}`),
    /** Resolves to `{ ok, stdout, stderr, output }`. */
    run: (entry = "dist/main.js", flags = []) => node([...flags, entry], { cwd: write({ ...files, ...outputs }), env }),
  };
}

/** As `build`, for a program that must have no error. */
export function mustBuild(sources, settings) {
  const built = build(sources, settings);
  if (built.errors.length > 0) throw new Error(`The build failed:\n${built.report}`);
  return built;
}

/** The lines that a program prints. It must build with no error and run to its end. */
export async function linesOf(sources, { entry, ...settings } = {}) {
  return (await succeed(mustBuild(sources, settings).run(entry))).split("\n").slice(0, -1);
}

/** Puts files in a new folder in which `heddle` is this package, and returns the folder. */
function write(files) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  if (!fs.existsSync(`${folder}/node_modules/heddle`)) linkPackage(folder, "heddle", repository);
  if (Object.values(files).some((file) => contentOf(file).includes(`from "kysely"`)))
    linkPackage(folder, "kysely", `${repository}/node_modules/kysely`);
  return folder;
}

function describe(ts, root, { file, start, length, code, category, messageText }) {
  const severity = category === ts.DiagnosticCategory.Error ? "error" : "warning";
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  if (!file) return { code, severity, message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const place = { file: file.fileName.slice(root.length + 1), line: line + 1, column: character + 1 };
  return { code, severity, message, ...place, text: file.text.slice(start, start + length) };
}

/** As tsc prints it, followed by the source text that it underlines. */
function format({ file, line, column, severity, code, message, text }) {
  const headline = `${severity} TS${code}: ${message}\n`;
  return file ? `${file}(${line},${column}): ${headline}  > ${text.replaceAll("\n", "\n  > ")}\n` : headline;
}
