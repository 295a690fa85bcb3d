import type ts from "typescript";
import type { ClassReference, ClassSyntax } from "../syntax.js";
import { identify } from "./markers.js";
import type { Reader } from "./reader.js";

export function readClassSyntax(reader: Reader, node: ts.ClassLikeDeclaration): ClassSyntax | undefined {
  const { ts } = reader;
  if (
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient ||
    ts.findAncestor(
      node,
      (one) => ts.isModuleDeclaration(one) && Boolean(reader.modifier(one, ts.SyntaxKind.DeclareKeyword)),
    )
  ) {
    return undefined;
  }
  const statement = statementAround(reader, node);
  const { target = ts.ScriptTarget.ES2016, emitDecoratorMetadata = false } = reader.program.getCompilerOptions();
  const isDecorated = (ts.getDecorators(node) ?? []).some((decorator) => !identify(reader, decorator));
  return {
    span: reader.spanOf(node),
    members: { start: node.members.pos, end: node.end - 1 },
    name: node.name && reader.spanOf(node.name),
    statement: statement && reader.spanOf(statement),
    reference: referenceTo(reader, node),
    isDerived: node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ?? false,
    takesPrivateStatics: node.name !== undefined && target >= ts.ScriptTarget.ES2022 && !isDecorated,
    emitsMetadata: emitDecoratorMetadata && isDecorated,
    isHoisted: isHoisted(reader, node),
  };
}

export function isHoisted({ ts }: Reader, node: ts.Node): boolean {
  return ts.findAncestor(node, (one) => ts.isFunctionDeclaration(one) && ts.isSourceFile(one.parent)) !== undefined;
}

function statementAround({ ts }: Reader, node: ts.Node): ts.Node | undefined {
  for (
    let inner = node;
    !ts.isFunctionLike(inner) && !ts.isClassElement(inner) && !ts.isIterationStatement(inner, false);
    inner = inner.parent
  ) {
    if ("statements" in inner.parent) return inner;
  }
  return undefined;
}

function referenceTo(reader: Reader, node: ts.ClassLikeDeclaration): ClassReference | undefined {
  const { ts } = reader;
  const isExported = (statement: ts.Node) => reader.modifier(statement, ts.SyntaxKind.ExportKeyword) !== undefined;
  let statement: ts.Node = node;
  let root = node.name;
  if (ts.isClassExpression(node)) {
    const variable = reader.wrapped(node).parent;
    if (
      !ts.isVariableDeclaration(variable) ||
      !ts.isIdentifier(variable.name) ||
      !ts.isVariableStatement(variable.parent.parent)
    )
      return undefined;
    statement = variable.parent.parent;
    root = variable.name;
  }
  const path: string[] = [];
  while (
    root &&
    (ts.isModuleDeclaration(statement.parent) || (ts.isModuleBlock(statement.parent) && isExported(statement)))
  ) {
    const namespace = ts.isModuleBlock(statement.parent) ? statement.parent.parent : statement.parent;
    path.unshift(root.text);
    root = namespace.name as ts.Identifier;
    statement = namespace;
  }
  const holder = statement.parent;
  const found = { root: root && reader.spanOf(root), path, statement: reader.spanOf(statement) };
  if (!ts.isSourceFile(holder)) return { block: reader.spanOf(holder), ...found };
  if (reader.modifier(statement, ts.SyntaxKind.DefaultKeyword)) return { exportedAs: "default", ...found };
  return {
    exportedAs: isExported(statement) ? root?.text : reader.scans.get(holder)?.exportLists.get(root?.text ?? ""),
    ...found,
  };
}
