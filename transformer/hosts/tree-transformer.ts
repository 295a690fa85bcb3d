import type ts from "typescript";
import { applyToTree } from "../apply/tree.js";
import { isAttached } from "./attach.js";
import type { Project } from "./project.js";

/**
 * Weaves for a tool that runs the compiler itself, `compiler` being its instance. The edits come from the project, not
 * from the tool's program, which may hold a single file. `programOf` gives that program.
 */
export function treeTransformer(
  compiler: typeof ts,
  project: Project,
  programOf: () => ts.Program | undefined,
): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const program = programOf();
    // A compiler that ts-patch has patched weaves by the tsconfig's entry, and a file cannot be woven twice.
    if (program && isAttached(program)) return file;
    const edits = project.editsOf(file.fileName, file.text) ?? [];
    return applyToTree(compiler, new Map([[file.fileName, edits]]))(context)(file);
  };
}
