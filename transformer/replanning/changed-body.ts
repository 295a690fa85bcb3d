/** Finds the one function whose body holds all that differs between two versions of a file. */
import type ts from "typescript";

export type Bodied = (ts.MethodDeclaration | ts.AccessorDeclaration | ts.FunctionDeclaration) & {
  readonly body: ts.Block;
};

/** The function as it was and as it is. The text up to its opening brace and from its closing one is the same. */
export function changedBody(
  compiler: typeof ts,
  before: ts.SourceFile,
  after: ts.SourceFile,
): [Bodied, Bodied] | undefined {
  const start = commonStart(before.text, after.text);
  const [old, current] = [before, after].map((file) => functionAround(compiler, file, start));
  if (!old || !current || old.body.pos !== current.body.pos) return undefined;
  return before.text.slice(old.end) === after.text.slice(current.end) ? [old, current] : undefined;
}

/** The offset at which two texts first differ. */
export function commonStart(before: string, after: string): number {
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  return start;
}

/**
 * The outermost that has a type of its own making. A constructor's body gives fields their types, and what stands in an
 * expression takes part in that expression's inference.
 */
export function functionAround(compiler: typeof ts, file: ts.SourceFile, offset: number): Bodied | undefined {
  const search = (node: ts.Node, parent: ts.Node): Bodied | undefined => {
    if (offset < node.pos || node.end <= offset) return undefined;
    const isCandidate =
      compiler.isFunctionDeclaration(node) ||
      (compiler.isClassLike(parent) && (compiler.isMethodDeclaration(node) || compiler.isAccessor(node)));
    if (isCandidate) return node.body && node.body.getStart(file) < offset ? (node as Bodied) : undefined;
    return compiler.forEachChild(node, (child) => search(child, node));
  };
  return search(file, file);
}
