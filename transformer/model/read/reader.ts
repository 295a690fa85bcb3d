import type ts from "typescript";
import type { Checker, CheckerSymbol, CheckerType, Compiler, Program, Syntax } from "../../compiler-view.js";
import type { Diagnostic, Place } from "../../diagnostics/diagnostic.js";
import { remember } from "../../lazy.js";
import type { Span } from "../../weave/edits.js";
import type { TypeDecl } from "../declarations.js";
import type { AnnotationDecl } from "../markers.js";
import type { Provision, SourceFile } from "../model.js";
import type { Type } from "../types.js";
import { Libraries } from "./libraries.js";
import type { Exported } from "./packages.js";
import { Paths } from "./paths.js";
import type { Scan } from "./scan.js";
import { isWrapper } from "./wrappers.js";

/** What the readers share while they build one model. */
export class Reader {
  readonly ts: Syntax;
  readonly program: Program;
  readonly paths: Paths;
  readonly diagnostics: Diagnostic[] = [];

  /** The project's own, by name. */
  readonly sources = new Map<string, ts.SourceFile>();
  readonly scans = new Map<ts.SourceFile, Scan>();
  readonly files = new Map<ts.SourceFile, SourceFile>();
  readonly decls = new Map<ts.Node, TypeDecl>();
  readonly annotations = new Map<CheckerSymbol, AnnotationDecl | undefined>();
  readonly provisions = new Map<ts.Node, Provision>();
  readonly types = new Map<CheckerType, Type>();
  readonly compilerTypes = new Map<Type, CheckerType>();
  readonly libraries = new Libraries(this);
  exported?: Exported[];
  private readonly keywords = new Map<ts.SyntaxKind, CheckerType>();

  constructor(readonly compiler: Compiler) {
    this.ts = compiler.ts;
    this.program = compiler.program;
    this.paths = new Paths(compiler);
  }

  get checker(): Checker {
    return this.program.getTypeChecker();
  }

  spanOf(node: ts.Node): Span {
    return { start: node.getStart(), end: node.end };
  }

  placeOf(node: ts.Node): Place {
    const file = node.getSourceFile();
    return { file: file.fileName, start: node.getStart(file), end: node.end };
  }

  /** What a name stands for, through any imports. */
  symbolAt(node: ts.Node): CheckerSymbol | undefined {
    const { parent } = node;
    const isShorthand = this.ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    return this.resolved(
      isShorthand ? this.checker.getShorthandAssignmentValueSymbol(parent) : this.checker.getSymbolAtLocation(node),
    );
  }

  resolved(symbol: CheckerSymbol | undefined): CheckerSymbol | undefined {
    return symbol && symbol.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** A keyword, such as `string`, is the same type wherever it stands, so the checker is asked once. */
  typeWritten(node: ts.TypeNode): CheckerType {
    const { FirstKeyword, LastKeyword } = this.ts.SyntaxKind;
    const ask = () => this.checker.getTypeFromTypeNode(node);
    return node.kind >= FirstKeyword && node.kind <= LastKeyword ? remember(this.keywords, node.kind, ask) : ask();
  }

  /** The symbol's name, if this package's runtime declares it. */
  ourName(symbol: CheckerSymbol | undefined): string | undefined {
    const declaration = symbol?.declarations?.[0];
    return declaration && this.paths.isOurs(declaration.getSourceFile().fileName) ? symbol.name : undefined;
  }

  modifier(node: ts.Node, kind: ts.SyntaxKind): ts.Node | undefined {
    return (node as ts.HasModifiers).modifiers?.find((modifier) => modifier.kind === kind);
  }

  /** Without parentheses, `as`, `satisfies` and `!`. */
  bare(expression: ts.Expression): ts.Expression {
    while (isWrapper(this.ts, expression)) expression = expression.expression;
    return expression;
  }

  /** The outermost of those around an expression. */
  wrapped(node: ts.Node): ts.Node {
    while (isWrapper(this.ts, node.parent)) node = node.parent;
    return node;
  }

  /** The initializer of a `const` or a `readonly` field. */
  constantInitializer(symbol: CheckerSymbol | undefined): ts.Expression | undefined {
    const { ts } = this;
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return undefined;
    if (ts.isVariableDeclaration(declaration))
      return declaration.parent.flags & ts.NodeFlags.Constant ? declaration.initializer : undefined;
    if (ts.isPropertyDeclaration(declaration) && this.modifier(declaration, ts.SyntaxKind.ReadonlyKeyword))
      return declaration.initializer;
    return ts.isExportAssignment(declaration) ? declaration.expression : undefined;
  }
}
