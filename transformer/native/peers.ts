/** Which nodes the planner is likely to ask about next. */
import type { Native } from "./load.js";
import type { TreeNode } from "./nodes.js";
import { Sorts } from "./read-ahead.js";
import type { Forest } from "./files.js";

/**
 * The nodes of the project's sources that play the same part as a given one, in the order that the planner reads them.
 * Only declarations, imports, decorators and types have peers: asking about an expression can set off costly inference.
 */
export function peersIn({ ast }: Native, forest: Forest): (node: TreeNode) => readonly TreeNode[] | undefined {
  const Kind = ast.SyntaxKind;
  const declarations = [Kind.ClassDeclaration, Kind.InterfaceDeclaration, Kind.TypeAliasDeclaration];
  const members = [Kind.Constructor, Kind.MethodDeclaration, Kind.MethodSignature, Kind.FunctionDeclaration];
  const holdsName = new Set([...declarations, Kind.ImportSpecifier, Kind.TypeReference, Kind.Decorator]);
  const isWhole = new Set([...members, Kind.TypeReference, Kind.ExpressionWithTypeArguments]);
  const sortOf = ({ kind, parent }: TreeNode): number => {
    if (!parent) return 0;
    const hasPeers =
      kind === Kind.Identifier
        ? holdsName.has(parent.kind) || (parent.kind === Kind.CallExpression && parent.parent?.kind === Kind.Decorator)
        : kind === Kind.StringLiteral
          ? parent.kind === Kind.ImportDeclaration || parent.kind === Kind.ExportDeclaration
          : isWhole.has(kind);
    return hasPeers ? (kind << 20) | (parent.kind << 10) | (parent.parent?.kind ?? 0) : 0;
  };

  const sorts = new Sorts<TreeNode>();
  let isSorted = false;
  const sortAll = () => {
    const sources = forest.files.filter((file) => file.isLoaded && !file.isDeclarationFile);
    for (const file of sources.sort((a, b) => (a.fileName < b.fileName ? -1 : 1))) {
      for (const node of file.tree.nodes) {
        const sort = node ? sortOf(node) : 0;
        if (sort) sorts.of(sort).push(node!);
      }
    }
    isSorted = true;
  };
  return (node) => {
    const sort = sortOf(node);
    if (sort && !isSorted) sortAll();
    return sort ? sorts.of(sort) : undefined;
  };
}
