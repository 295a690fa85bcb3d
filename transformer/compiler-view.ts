/**
 * All that `model/read` and the text applier may ask of a compiler. Classic TypeScript fits as it is, and `native/`
 * makes TypeScript 7 fit. The numbers of kinds and flags differ between the two, so they always come from `ts`.
 */
import type ts from "typescript";

/** The host's compiler. Nothing outside `model/read`, `apply`, `native` and `hosts` touches it. */
export interface Compiler {
  readonly ts: Syntax;
  readonly program: Program;
  /** Reads a file that is not part of the program, such as a package.json. */
  readFile(path: string): string | undefined;
}

type NodeTest =
  | "canHaveModifiers"
  | "hasOnlyExpressionInitializer"
  | "isArrayBindingPattern"
  | "isArrayLiteralExpression"
  | "isArrayTypeNode"
  | "isArrowFunction"
  | "isAssertionExpression"
  | "isAsteriskToken"
  | "isAutoAccessorPropertyDeclaration"
  | "isAwaitExpression"
  | "isBinaryExpression"
  | "isBindingElement"
  | "isBlock"
  | "isCallExpression"
  | "isCatchClause"
  | "isClassElement"
  | "isClassExpression"
  | "isClassLike"
  | "isClassStaticBlockDeclaration"
  | "isComputedPropertyName"
  | "isConditionalExpression"
  | "isConstructorDeclaration"
  | "isDecorator"
  | "isDeleteExpression"
  | "isDoStatement"
  | "isElementAccessExpression"
  | "isEnumDeclaration"
  | "isEnumMember"
  | "isExportAssignment"
  | "isExportDeclaration"
  | "isExportSpecifier"
  | "isExpression"
  | "isExpressionStatement"
  | "isExpressionWithTypeArguments"
  | "isExternalModule"
  | "isExternalModuleReference"
  | "isForInStatement"
  | "isForOfStatement"
  | "isFunctionDeclaration"
  | "isFunctionExpression"
  | "isFunctionLike"
  | "isFunctionTypeNode"
  | "isGetAccessor"
  | "isIdentifier"
  | "isIfStatement"
  | "isImportDeclaration"
  | "isImportEqualsDeclaration"
  | "isImportTypeNode"
  | "isInterfaceDeclaration"
  | "isIntersectionTypeNode"
  | "isIterationStatement"
  | "isLabeledStatement"
  | "isMetaProperty"
  | "isMethodDeclaration"
  | "isModifierLike"
  | "isModuleBlock"
  | "isModuleDeclaration"
  | "isNewExpression"
  | "isNonNullExpression"
  | "isNumericLiteral"
  | "isObjectBindingPattern"
  | "isObjectLiteralElement"
  | "isObjectLiteralExpression"
  | "isOptionalChain"
  | "isParameter"
  | "isParameterPropertyDeclaration"
  | "isParenthesizedExpression"
  | "isParenthesizedTypeNode"
  | "isPostfixUnaryExpression"
  | "isPrefixUnaryExpression"
  | "isPrivateIdentifier"
  | "isPropertyAccessExpression"
  | "isPropertyAssignment"
  | "isPropertyDeclaration"
  | "isPropertySignature"
  | "isReturnStatement"
  | "isSatisfiesExpression"
  | "isSetAccessor"
  | "isShorthandPropertyAssignment"
  | "isSourceFile"
  | "isSpreadAssignment"
  | "isSpreadElement"
  | "isStatement"
  | "isStringLiteral"
  | "isStringLiteralLike"
  | "isSwitchStatement"
  | "isTaggedTemplateExpression"
  | "isTemplateExpression"
  | "isTemplateLiteralToken"
  | "isTemplateSpan"
  | "isThrowStatement"
  | "isTryStatement"
  | "isTypeAliasDeclaration"
  | "isTypeElement"
  | "isTypeLiteralNode"
  | "isTypeNode"
  | "isTypeOnlyExportDeclaration"
  | "isTypeOnlyImportDeclaration"
  | "isTypeOperatorNode"
  | "isTypeParameterDeclaration"
  | "isTypeQueryNode"
  | "isTypeReferenceNode"
  | "isUnionTypeNode"
  | "isVariableDeclaration"
  | "isVariableStatement";

type Helper =
  | "findAncestor"
  | "forEachChild"
  | "getCombinedModifierFlags"
  | "getDecorators"
  | "getLeadingCommentRanges"
  | "getOriginalNode"
  | "getTrailingCommentRanges"
  | "flattenDiagnosticMessageText";

type Enum =
  | "InternalSymbolName"
  | "JsxEmit"
  | "ModifierFlags"
  | "ModuleKind"
  | "NodeFlags"
  | "ObjectFlags"
  | "ScriptTarget"
  | "SymbolFlags"
  | "SyntaxKind"
  | "TypeFlags"
  | "TypeFormatFlags";

/** Nodes have their classic shape, but no JSDoc, and no tokens beyond those that `forEachChild` visits. */
export interface Syntax extends Pick<typeof ts, NodeTest | Helper | Enum> {
  readonly sys?: Pick<ts.System, "realpath">;
  createSourceFile(
    fileName: string,
    text: string,
    how: ts.ScriptTarget | ts.CreateSourceFileOptions,
    withParents: boolean,
  ): ts.SourceFile;
  resolveModuleName(
    specifier: string,
    from: string,
    options: ts.CompilerOptions,
    host: ts.ModuleResolutionHost,
    cache: undefined,
    reference: undefined,
    mode: ts.ResolutionMode,
  ): { readonly resolvedModule?: { readonly resolvedFileName: string } };
}

export interface Program extends Pick<
  ts.Program,
  "getCompilerOptions" | "getCurrentDirectory" | "getSourceFile" | "getSourceFiles" | "isSourceFileFromExternalLibrary"
> {
  getSyntacticDiagnostics(file: ts.SourceFile): readonly unknown[];
  getTypeChecker(): Checker;
}

/** On the native route each call may be a round trip to another process. */
export interface Checker {
  getSymbolAtLocation(node: ts.Node): CheckerSymbol | undefined;
  getShorthandAssignmentValueSymbol(node: ts.Node): CheckerSymbol | undefined;
  resolveName(name: string, at: ts.Node, meaning: ts.SymbolFlags, excludeGlobals: boolean): CheckerSymbol | undefined;
  getAliasedSymbol(symbol: CheckerSymbol): CheckerSymbol;
  getExportsOfModule(module: CheckerSymbol): readonly CheckerSymbol[];
  tryGetMemberInModuleExports(name: string, module: CheckerSymbol): CheckerSymbol | undefined;
  getTypeAtLocation(node: ts.Node): CheckerType;
  getTypeFromTypeNode(node: ts.TypeNode): CheckerType;
  getTypeOfAssignmentPattern(node: ts.AssignmentPattern): CheckerType | undefined;
  getTypeOfSymbol(symbol: CheckerSymbol): CheckerType;
  getDeclaredTypeOfSymbol(symbol: CheckerSymbol): CheckerType;
  getAnyType(): CheckerType;
  getStringType(): CheckerType;
  getNonNullableType(type: CheckerType): CheckerType;
  getBaseTypeOfLiteralType(type: CheckerType): CheckerType;
  getBaseConstraintOfType(type: CheckerType): CheckerType | undefined;
  /** Only for a type that has a `target`. */
  getTypeArguments(type: CheckerType): readonly CheckerType[];
  isArrayType(type: CheckerType): boolean;
  isTupleType(type: CheckerType): boolean;
  isTypeAssignableTo(source: CheckerType, target: CheckerType): boolean;
  typeToString(type: CheckerType, within?: undefined, flags?: ts.TypeFormatFlags): string;
  getSignatureFromDeclaration(node: ts.SignatureDeclaration): CheckerSignature | undefined;
  getResolvedSignature(node: ts.CallLikeExpression): CheckerSignature | undefined;
}

/** One symbol is always one object. So it is with types and signatures. */
export interface CheckerSymbol {
  readonly name: string;
  readonly flags: ts.SymbolFlags;
  readonly declarations?: readonly ts.Declaration[];
  readonly valueDeclaration?: ts.Declaration;
  readonly exports?: { get(name: ts.__String): CheckerSymbol | undefined };
}

export interface CheckerType {
  readonly flags: ts.TypeFlags;
  readonly objectFlags?: ts.ObjectFlags;
  readonly aliasSymbol?: CheckerSymbol;
  readonly aliasTypeArguments?: readonly CheckerType[];
  /** Of a reference to a generic type, or of a class. */
  readonly target?: { readonly outerTypeParameters?: readonly unknown[] };
  getSymbol(): CheckerSymbol | undefined;
  getProperty(name: string): CheckerSymbol | undefined;
  getProperties(): readonly CheckerSymbol[];
  getBaseTypes(): readonly CheckerType[] | undefined;
  getCallSignatures(): readonly CheckerSignature[];
  getConstructSignatures(): readonly CheckerSignature[];
  getNonNullableType(): CheckerType;
  isUnion(): this is { readonly types: readonly CheckerType[] };
  isIntersection(): this is { readonly types: readonly CheckerType[] };
  isStringLiteral(): this is { readonly value: string };
  isNumberLiteral(): this is { readonly value: number };
}

export interface CheckerSignature {
  readonly declaration?: ts.SignatureDeclaration | ts.JSDocSignature;
  readonly parameters: readonly CheckerSymbol[];
  getReturnType(): CheckerType;
}
