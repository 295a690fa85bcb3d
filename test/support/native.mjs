// Opens a project that exists only in memory with TypeScript 7's native API. One compiler process serves a whole suite.
import { createRequire } from "node:module";
import { repository } from "./files.mjs";

const require = createRequire(import.meta.url);

let server;

function start() {
  const { loadNative } = require("../../dist/transformer/native/index.js");
  const native = loadNative(repository, "typescript7");
  const { useOS, identity, fakeStat, error } = native.fs.serverFS;
  const started = { native };
  const inProject = (ask) => (name) => (`${name}/`.startsWith(`${started.root}/`) ? ask(name) : useOS);
  const fs = {
    readFile: inProject((name) => started.host.readFile(name)),
    fileExists: inProject((name) => started.host.fileExists(name)),
    directoryExists: inProject((name) => started.host.directoryExists(name)),
    getAccessibleEntries: inProject(() => ({ files: [], directories: [], symlinks: undefined })),
    realpath: identity,
    stat: fakeStat,
    writeFile: error,
    removeFile: error,
  };
  started.api = new native.sync.API({ cwd: "/", fs });
  return started;
}

/** The project as the planner takes it, and its native `program`. Both serve until the next call. */
export function openNatively({ host, root, rootNames, compilerOptions }) {
  const { viewOf } = require("../../dist/transformer/native/index.js");
  const { native, api, program: previous } = Object.assign((server ??= start()), { host, root });
  const configFileName = `${root}/tsconfig.json`;
  const { options } = api.parseJsonConfigFileContent({ compilerOptions, files: rootNames }, { configFileName });
  const program = (server.program = api.createProgram(rootNames, options));
  // Only now, so that the process keeps the parsed lib files for the new program.
  previous?.dispose();
  return { program, compiler: viewOf(native, api, program.getProject(), host.readFile, configFileName) };
}

/** Plans, weaves and emits with TypeScript 7 alone, as the appliers of build.mjs do with the classic compiler. */
export function emitNatively({ program, host, root, compilerOptions, pluginEntry, writeFile }) {
  const { plan } = require("../../dist/transformer/plan.js");
  const { applyToFile } = require("../../dist/transformer/apply/text.js");
  const project = { root, rootNames: program.getRootFileNames() };
  const { compiler } = openNatively({ ...project, host, compilerOptions });
  const woven = new Map();
  for (const [name, edits] of plan(compiler, pluginEntry).edits)
    woven.set(name, applyToFile(compiler.program.getSourceFile(name), edits, compiler.ts).code);
  const emitter = openNatively({
    ...project,
    host: { ...host, readFile: (name) => woven.get(name) ?? host.readFile(name) },
    compilerOptions: { ...compilerOptions, noCheck: true, declaration: false },
  }).program;
  const [error] = emitter.getSyntacticDiagnostics();
  if (error) throw new Error(`${error.fileName} does not parse once woven: ${error.text}`);
  for (const [name, { text }] of emitter.emitToString().outputFiles) writeFile(name, text);
  return [];
}
