import type { Project } from "../project.js";
import { transpile } from "../transpile.js";

/** Compiles one file to an ES module, by its tsconfig's options. The map leads to `code`. Throws its syntax errors. */
export function stripTypes(project: Project, fileName: string, code: string): { code: string; map: string } {
  const { toolchain, options } = project.compilerOf(fileName);
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = toolchain.enums;
  const settings = {
    ...options,
    // `module` no longer implies a target once it is replaced.
    target: options.target ?? ScriptTarget.ES2022,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    rewriteRelativeImportExtensions: false,
    sourceMap: true,
    inlineSourceMap: false,
    sourceRoot: undefined,
    mapRoot: undefined,
  };
  return transpile(toolchain, code, settings, fileName);
}
