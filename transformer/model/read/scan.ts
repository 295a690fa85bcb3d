import type ts from "typescript";
import type { Syntax } from "../../compiler-view.js";
import type { Reader } from "./reader.js";

export type TypeDeclaration =
  ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration;

/** The nodes of a file that may matter, found in one walk that asks the checker nothing. */
export interface Scan {
  readonly types: TypeDeclaration[];
  /** Constants that a call initializes, as annotations are. */
  readonly constants: ts.VariableDeclaration[];
  readonly decorators: ts.Decorator[];
  readonly calls: ts.CallExpression[];
  readonly constructions: ts.NewExpression[];
  /** Names used as values, which keep their imports alive. */
  readonly values: Map<string, ts.Identifier[]>;
  readonly exportLists: ReadonlyMap<string, string>;
  hasTopLevelAwait: boolean;
}

export function scan(reader: Reader, file: ts.SourceFile): Scan {
  const { ts } = reader;
  const found: Scan = {
    types: [],
    constants: [],
    decorators: [],
    calls: [],
    constructions: [],
    values: new Map(),
    exportLists: exportLists(ts, file),
    hasTopLevelAwait: false,
  };
  const imported = new Set(file.statements.flatMap((statement) => bindingsOf(ts, statement).map((name) => name.text)));
  const Kind = ts.SyntaxKind;

  const visit = (node: ts.Node): void => {
    switch (node.kind) {
      case Kind.Identifier: {
        const name = node as ts.Identifier;
        if (!imported.has(name.text) || !isReference(ts, name)) return;
        const uses = found.values.get(name.text);
        if (uses) uses.push(name);
        else found.values.set(name.text, [name]);
        return;
      }
      case Kind.ImportDeclaration:
        return;
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
        found.types.push(node as TypeDeclaration);
        return;
      case Kind.HeritageClause:
        if ((node as ts.HeritageClause).token === Kind.ImplementsKeyword) return;
        break;
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.EnumDeclaration:
        found.types.push(node as TypeDeclaration);
        break;
      case Kind.VariableDeclaration: {
        const { initializer } = node as ts.VariableDeclaration;
        if (initializer && ts.isCallExpression(reader.bare(initializer)))
          found.constants.push(node as ts.VariableDeclaration);
        break;
      }
      case Kind.Decorator:
        found.decorators.push(node as ts.Decorator);
        break;
      case Kind.CallExpression:
        found.calls.push(node as ts.CallExpression);
        break;
      case Kind.NewExpression:
        found.constructions.push(node as ts.NewExpression);
        break;
      case Kind.AwaitExpression:
      case Kind.AwaitKeyword:
        found.hasTopLevelAwait ||= !ts.findAncestor(node, ts.isFunctionLike);
        break;
      default:
        if (node.kind >= Kind.FirstTypeNode && node.kind <= Kind.LastTypeNode) return;
    }
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(file, visit);
  return found;
}

/** The local names that an import makes, less those marked `type`. */
export function bindingsOf(compiler: Syntax, statement: ts.Statement): ts.Identifier[] {
  if (compiler.isImportEqualsDeclaration(statement)) return statement.isTypeOnly ? [] : [statement.name];
  const clause = compiler.isImportDeclaration(statement) ? statement.importClause : undefined;
  if (!clause || compiler.isTypeOnlyImportDeclaration(clause)) return [];
  const { name, namedBindings: named } = clause;
  const names = named && ("elements" in named ? named.elements.filter((one) => !one.isTypeOnly) : [named]);
  return [...(name ? [name] : []), ...(names?.map((one) => one.name) ?? [])];
}

/** False for the name of a property, a label or a declaration. */
export function isReference(compiler: Syntax, name: ts.Identifier): boolean {
  const parent = name.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  if (compiler.isExportSpecifier(parent))
    return name === (parent.propertyName ?? parent.name) && !compiler.isTypeOnlyExportDeclaration(parent);
  return (
    compiler.isShorthandPropertyAssignment(parent) ||
    (parent.name !== name && parent.propertyName !== name && parent.label !== name)
  );
}

/** The names that `export { a as b }` and `export default a` give, by local name. */
function exportLists(ts: Reader["ts"], file: ts.SourceFile): Map<string, string> {
  return new Map(
    file.statements.flatMap((statement): [string, string][] => {
      if (ts.isExportAssignment(statement))
        return !statement.isExportEquals && ts.isIdentifier(statement.expression)
          ? [[statement.expression.text, "default"]]
          : [];
      if (!ts.isExportDeclaration(statement) || statement.isTypeOnly || statement.moduleSpecifier) return [];
      const elements =
        statement.exportClause && "elements" in statement.exportClause ? statement.exportClause.elements : [];
      return elements.flatMap((one) => (one.isTypeOnly ? [] : [[(one.propertyName ?? one.name).text, one.name.text]]));
    }),
  );
}
