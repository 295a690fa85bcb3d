/** Compiles the project's files one at a time, for hosts that run them in Node. */
import fs from "node:fs";
import type ts from "typescript";
import { readText } from "./disk.js";
import type { Woven } from "./planned-program.js";
import type { Project } from "./project.js";
import { composeMaps } from "./source-maps.js";
import type { Toolchain } from "./toolchain.js";
import { transpile } from "./transpile.js";

/** The file's JavaScript, and a map to the user's text that lacks only `sources`. Throws the file's syntax errors. */
export function compileRunnable(
  project: Project,
  file: string,
  woven: Woven | undefined,
  isModule: boolean,
): { code: string; map: object } {
  const { toolchain, options } = project.compilerOf(file);
  const text = woven?.map.sourcesContent[0] ?? readText(file) ?? fs.readFileSync(file, "utf8");
  const { settings, alias } = settingsFor(toolchain, options, file, isModule);
  const { code, map } = transpile(toolchain, woven?.code ?? text, settings, file, alias);
  return { code, map: { ...composeMaps(map, woven?.map), sourcesContent: [text] } };
}

/** The tsconfig's options, less those that would give output which Node cannot run. */
function settingsFor(
  { enums }: Toolchain,
  options: ts.CompilerOptions,
  file: string,
  isModule: boolean,
): { alias: string; settings: ts.CompilerOptions } {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget, JsxEmit } = enums;
  // The compiler sees no package.json here, so the extension has to tell it the format. JSX has no such extension.
  const isJsxModule = isModule && file.endsWith("x");
  const keepsJsx = [undefined, JsxEmit.Preserve, JsxEmit.ReactNative].includes(options.jsx);
  return {
    alias: isModule ? file.replace(/\.([jt]s)$/, ".m$1") : file,
    settings: {
      ...options,
      // Later targets keep decorators and `using`.
      target: Math.min(options.target ?? ScriptTarget.ES2022, ScriptTarget.ES2022),
      module: isJsxModule ? ModuleKind.ESNext : ModuleKind.NodeNext,
      moduleResolution: isJsxModule ? ModuleResolutionKind.Bundler : ModuleResolutionKind.NodeNext,
      jsx: keepsJsx ? JsxEmit.ReactJSX : options.jsx,
      rewriteRelativeImportExtensions: false,
      emitBOM: false,
      sourceMap: true,
      inlineSourceMap: false,
      sourceRoot: undefined,
      mapRoot: undefined,
    },
  };
}
