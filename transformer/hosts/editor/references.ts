/**
 * tsserver puts the sources of referenced projects in place of their declarations. A plan would take their classes for
 * the project's own, where the build goes by their manifests.
 */
import type ts from "typescript";
import type { Inputs } from "./inputs.js";

/** The program as the build would see it. It shares the editor's trees, so it has the unsaved text. */
export function programOfBuild(typescript: typeof ts, live: ts.Program, inputs: Inputs): ts.Program {
  const projectReferences = live.getProjectReferences();
  const options = live.getCompilerOptions();
  if (!projectReferences?.length || options.disableSourceOfProjectReferenceRedirect) return live;
  const host: ts.CompilerHost = {
    ...typescript.createCompilerHost(options),
    getCurrentDirectory: () => live.getCurrentDirectory(),
    getSourceFile(fileName, settings) {
      const shared = live.getSourceFile(fileName);
      // A second copy of a package is a stand-in that belongs to its program.
      if (shared?.fileName === fileName && !("redirectInfo" in shared)) return shared;
      const text = inputs.read(fileName);
      return text === undefined ? undefined : typescript.createSourceFile(fileName, text, settings, true);
    },
  };
  return typescript.createProgram({ rootNames: live.getRootFileNames(), options, projectReferences, host });
}

/** The tsconfig of a referenced project that has not written the declarations of a file that this one imports. */
export function unbuiltReference(typescript: typeof ts, live: ts.Program, inputs: Inputs): string | undefined {
  const ignoresCase = !typescript.sys.useCaseSensitiveFileNames;
  const isUnbuilt = ({ commandLine }: ts.ResolvedProjectReference) =>
    commandLine.fileNames
      .filter((name) => live.getSourceFile(name)?.isDeclarationFile === false)
      .flatMap((name) => typescript.getOutputFileNames(commandLine, name, ignoresCase))
      .some((output) => /\.d\.[cm]?ts$/.test(output) && !inputs.exists(output));
  return live.getResolvedProjectReferences()?.find((one) => one && isUnbuilt(one))?.sourceFile.fileName;
}
