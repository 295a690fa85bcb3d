import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { acceptNewerTargets } from "./internals.js";

type TypeScript = typeof ts;

/** The releases that have the classic API and that the tests run. TypeScript 7 is native, and has no such API. */
export function isSupported(version: string): boolean {
  return /^(5\.9|6\.\d+)\./.test(version);
}

/** The `typescript` that code in `folder` would import if Heddle can drive it, and otherwise ts-morph's compiler. */
export function loadCompiler(folder: string): TypeScript {
  return isSupported(installedVersion(folder) ?? "") ? requireFrom(folder)("typescript") : loadOwnCompiler();
}

/** The version of the package that code in `folder` would import by this name. */
export function installedVersion(folder: string, name = "typescript"): string | undefined {
  try {
    return requireFrom(folder)(`${name}/package.json`).version;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
}

/** Where the `typescript` is that code in `folder` would import. */
export function packageFolder(folder: string): string {
  return path.dirname(requireFrom(folder).resolve("typescript/package.json"));
}

function requireFrom(folder: string): NodeJS.Require {
  return createRequire(path.resolve(folder, "package.json"));
}

function loadOwnCompiler(): TypeScript {
  // Loaded here, because it is 12 MB of code that most builds never need.
  const common: { ts: TypeScript; getLibFiles(): LibFile[] } = require("@ts-morph/common");
  const { sys, getDefaultLibFilePath } = common.ts;
  const defaultLib = getDefaultLibFilePath({});
  if (!sys.fileExists(defaultLib)) {
    serveLibFiles(sys, path.dirname(defaultLib), common.getLibFiles());
    acceptNewerTargets(common.ts);
  }
  return common.ts;
}

interface LibFile {
  readonly fileName: string;
  readonly text: string;
}

/** ts-morph holds lib.*.d.ts in memory. Every default host reads through `sys`, and looks for them beside the compiler. */
function serveLibFiles(sys: ts.System, folder: string, files: readonly LibFile[]): void {
  const texts = new Map(files.map(({ fileName, text }) => [path.resolve(folder, fileName), text]));
  const textOf = (file: string) => (file.endsWith(".d.ts") ? texts.get(path.resolve(file)) : undefined);
  const { readFile, fileExists, watchFile } = sys;
  sys.readFile = (file, encoding) => textOf(file) ?? readFile(file, encoding);
  sys.fileExists = (file) => textOf(file) !== undefined || fileExists(file);
  // A watcher would poll for each of them to appear on disk.
  sys.watchFile = (file, ...rest) => (textOf(file) === undefined ? watchFile!(file, ...rest) : { close() {} });
}
