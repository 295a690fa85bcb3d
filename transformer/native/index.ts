/** TypeScript 7's native API, seen as the compiler that the planner and the text applier take. */
import { posix } from "node:path";
import type ts from "typescript";
import type { Compiler, Program } from "../compiler-view.js";
import { once } from "../lazy.js";
import { checkerOf } from "./checker.js";
import type { Api, Native, Project } from "./load.js";
import { peersIn } from "./peers.js";
import { syntaxOf } from "./syntax.js";
import { Forest } from "./files.js";
import { Wrappers } from "./wrappers.js";

export { type Api, loadNative, type Native, type Project, type Snapshot } from "./load.js";

/**
 * The view serves as long as the project's snapshot lives. `configFilePath` is for a project that was made from a list
 * of files, and so does not know its tsconfig.
 */
export function viewOf(
  native: Native,
  api: Api,
  project: Project,
  readFile: Compiler["readFile"],
  configFilePath: string | undefined = project.configFileName,
): Compiler {
  const { program } = project;
  const forest = new Forest(native, api, project);
  const given = program.getCompilerOptions();
  const options = { ...given, configFilePath: configFilePath || given.configFilePath } as unknown as ts.CompilerOptions;
  const external = once(() => {
    const names = forest.files.flatMap((file) => (file.isDeclarationFile ? [] : [file.fileName]));
    const facts = api.batch(...names.map((name) => program.getSourceFileMetadata.gen(name)));
    return new Map(names.map((name, index) => [name, facts[index]?.isFromExternalLibrary]));
  });
  const syntaxErrors = once(() => program.getSyntacticDiagnostics());
  const view: Program & { getCommonSourceDirectory(): string } = {
    getCompilerOptions: () => options,
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getCommonSourceDirectory: () =>
      options.rootDir ??
      (typeof options.configFilePath === "string"
        ? posix.dirname(options.configFilePath)
        : program.getCurrentDirectory()),
    getSourceFile: (name) => forest.file(name) as ts.SourceFile | undefined,
    getSourceFiles: () => forest.files as unknown as ts.SourceFile[],
    isSourceFileFromExternalLibrary: ({ fileName }) =>
      external().get(fileName) ?? program.getSourceFileMetadata(fileName)?.isFromExternalLibrary ?? false,
    getSyntacticDiagnostics: (file) => syntaxErrors().filter(({ fileName }) => fileName === file.fileName),
    getTypeChecker: once(() => checkerOf(project.checker, new Wrappers(api, forest), peersIn(native, forest))),
  };
  return { ts: syntaxOf(native, api, forest), program: view, readFile };
}
