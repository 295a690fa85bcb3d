import type { Project } from "../project.js";

/** Compiles one file to an ES module, by its tsconfig's options. The map leads to `code`. */
export function stripTypes(project: Project, fileName: string, code: string): { code: string; map: string } {
  const { ts, options } = project.compilerOf(fileName);
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName,
    compilerOptions: {
      ...options,
      // `module` no longer implies a target once it is replaced.
      target: options.target ?? ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      rewriteRelativeImportExtensions: false,
      sourceMap: true,
      inlineSourceMap: false,
      sourceRoot: undefined,
      mapRoot: undefined,
    },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ""), map: sourceMapText! };
}
