/** The classic names for TypeScript 7's helpers, and the helpers that it lacks. */
import type ts from "typescript";
import type { Syntax } from "../compiler-view.js";
import type { Forest } from "./files.js";
import type { Api, Native } from "./load.js";
import type { TreeList, TreeNode, Visitor } from "./nodes.js";
import { GLOBAL_AUGMENTATION } from "./tree.js";

/** These ask a node for nothing that our copy of it lacks. */
const SAME = [
  "canHaveModifiers",
  "isArrayBindingPattern",
  "isArrayLiteralExpression",
  "isArrayTypeNode",
  "isArrowFunction",
  "isAssertionExpression",
  "isAsteriskToken",
  "isAutoAccessorPropertyDeclaration",
  "isAwaitExpression",
  "isBinaryExpression",
  "isBindingElement",
  "isBlock",
  "isCallExpression",
  "isCatchClause",
  "isClassElement",
  "isClassExpression",
  "isClassStaticBlockDeclaration",
  "isComputedPropertyName",
  "isConditionalExpression",
  "isConstructorDeclaration",
  "isDecorator",
  "isDeleteExpression",
  "isDoStatement",
  "isElementAccessExpression",
  "isEnumDeclaration",
  "isEnumMember",
  "isExportAssignment",
  "isExportDeclaration",
  "isExportSpecifier",
  "isExpressionStatement",
  "isExpressionWithTypeArguments",
  "isExternalModule",
  "isExternalModuleReference",
  "isForInStatement",
  "isForOfStatement",
  "isFunctionDeclaration",
  "isFunctionExpression",
  "isFunctionLike",
  "isFunctionTypeNode",
  "isIdentifier",
  "isIfStatement",
  "isImportDeclaration",
  "isImportEqualsDeclaration",
  "isImportTypeNode",
  "isInterfaceDeclaration",
  "isIntersectionTypeNode",
  "isIterationStatement",
  "isLabeledStatement",
  "isMetaProperty",
  "isMethodDeclaration",
  "isModifierLike",
  "isModuleBlock",
  "isModuleDeclaration",
  "isNewExpression",
  "isNonNullExpression",
  "isNumericLiteral",
  "isObjectBindingPattern",
  "isObjectLiteralElement",
  "isObjectLiteralExpression",
  "isOptionalChain",
  "isParameterPropertyDeclaration",
  "isParenthesizedExpression",
  "isParenthesizedTypeNode",
  "isPostfixUnaryExpression",
  "isPrefixUnaryExpression",
  "isPrivateIdentifier",
  "isPropertyAccessExpression",
  "isPropertyAssignment",
  "isPropertyDeclaration",
  "isReturnStatement",
  "isSatisfiesExpression",
  "isShorthandPropertyAssignment",
  "isSourceFile",
  "isSpreadAssignment",
  "isSpreadElement",
  "isStringLiteral",
  "isSwitchStatement",
  "isTaggedTemplateExpression",
  "isTemplateExpression",
  "isTemplateLiteralToken",
  "isTemplateSpan",
  "isThrowStatement",
  "isTryStatement",
  "isTypeAliasDeclaration",
  "isTypeElement",
  "isTypeLiteralNode",
  "isTypeOnlyExportDeclaration",
  "isTypeOnlyImportDeclaration",
  "isTypeOperatorNode",
  "isTypeParameterDeclaration",
  "isTypeQueryNode",
  "isTypeReferenceNode",
  "isUnionTypeNode",
  "isVariableDeclaration",
  "isVariableStatement",
  "findAncestor",
  "getLeadingCommentRanges",
  "getTrailingCommentRanges",
  "InternalSymbolName",
  "ModifierFlags",
  "ScriptTarget",
  "SyntaxKind",
] as const satisfies readonly (keyof Syntax & keyof Native["ast"])[];

export function syntaxOf({ ast, sync }: Native, api: Api, forest: Forest): Syntax {
  const Kind = ast.SyntaxKind;
  const same = Object.fromEntries(SAME.map((name) => [name, ast[name]])) as Record<(typeof SAME)[number], unknown>;
  const oneOf =
    (...kinds: number[]) =>
    (node: TreeNode) =>
      kinds.includes(node.kind);
  const holdsBlock = oneOf(Kind.TryStatement, Kind.CatchClause);
  const renamed = {
    ...same,
    isClassLike: ast.isClassLikeDeclaration,
    isGetAccessor: ast.isGetAccessorDeclaration,
    isSetAccessor: ast.isSetAccessorDeclaration,
    isParameter: ast.isParameterDeclaration,
    isPropertySignature: ast.isPropertySignatureDeclaration,
    isStringLiteralLike: ast.isStringLiteralLikeNode,
    isTypeNode: (node: TreeNode) => node.kind === Kind.ExpressionWithTypeArguments || ast.isTypeNode(node as never),
    isStatement: (node: TreeNode) =>
      node.kind === Kind.Block
        ? !holdsBlock(node.parent!) && !ast.isFunctionLike(node.parent as never)
        : ast.isStatement(node as never),
    hasOnlyExpressionInitializer: oneOf(
      Kind.VariableDeclaration,
      Kind.Parameter,
      Kind.BindingElement,
      Kind.PropertyDeclaration,
      Kind.PropertyAssignment,
      Kind.EnumMember,
    ),
    forEachChild: (node: TreeNode, visit: Visitor<TreeNode>, visitList?: Visitor<TreeList>) =>
      node.forEachChild(visit, visitList),
    getDecorators({ modifiers }: TreeNode) {
      const decorators = modifiers?.filter(({ kind }) => kind === Kind.Decorator);
      return decorators?.length ? decorators : undefined;
    },
    getCombinedModifierFlags: (node: TreeNode) => ast.getCombinedModifierFlags(node as never) | node.modifierFlags,
    isExpression: (node: TreeNode) => node.kind !== Kind.JsxExpression && ast.isExpression(node as never),
    getOriginalNode: (node: TreeNode) => node,
    flattenDiagnosticMessageText: String,
    createSourceFile: (fileName: string, text: string) => forest.parse(fileName, text),
    resolveModuleName(
      specifier: string,
      from: string,
      options: ts.CompilerOptions,
      ...rest: [unknown, unknown, unknown, number]
    ) {
      const resolver = api.createModuleResolver(options as never);
      try {
        return resolver.resolveModuleName(specifier, from.slice(0, from.lastIndexOf("/") + 1), rest[3]);
      } finally {
        resolver.dispose();
      }
    },
    NodeFlags: { ...ast.NodeFlags, GlobalAugmentation: GLOBAL_AUGMENTATION },
    JsxEmit: sync.JsxEmit,
    ModuleKind: sync.ModuleKind,
    ObjectFlags: sync.ObjectFlags,
    SymbolFlags: sync.SymbolFlags,
    TypeFlags: sync.TypeFlags,
    TypeFormatFlags: sync.TypeFormatFlags,
  } satisfies Record<Exclude<keyof Syntax, "sys">, unknown>;
  return renamed as unknown as Syntax;
}
