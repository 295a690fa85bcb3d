/** Which files load which, and how a generated import is spelt. */
import { posix } from "node:path";
import type ts from "typescript";
import { withoutExtension } from "./paths.js";
import type { Reader } from "./reader.js";
import { bindingsOf, type Scan } from "./scan.js";

export function specifierIn({ ts }: Reader, statement: ts.Statement): ts.StringLiteral | undefined {
  const isEquals = ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference);
  const isPlain = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
  const specifier = isEquals
    ? (statement.moduleReference as ts.ExternalModuleReference).expression
    : isPlain
      ? statement.moduleSpecifier
      : undefined;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

/** The file that an import leads to. The checker is not asked where the path plainly names one of the project's. */
export function targetOf(reader: Reader, specifier: ts.StringLiteral): ts.SourceFile | undefined {
  const { ts, program } = reader;
  if (/^\.\.?\//.test(specifier.text) && !program.getCompilerOptions().moduleSuffixes) {
    const path = posix.join(specifier.getSourceFile().fileName, "..", specifier.text);
    const source = reader.sources.get(`${path.replace(/\.js$/, "")}.ts`);
    if (source && ts.isExternalModule(source) && !/\.(?!js$)\w+$/.test(path)) return source;
  }
  const target = reader.checker.getSymbolAtLocation(specifier)?.valueDeclaration;
  return target && ts.isSourceFile(target) ? target : undefined;
}

/** The files whose imports survive compilation. */
export function loadedBy(reader: Reader, file: ts.SourceFile, scanned: Scan): ts.SourceFile[] {
  const { ts } = reader;
  const { verbatimModuleSyntax, emitDecoratorMetadata } = reader.program.getCompilerOptions();
  const isValue = (name: ts.Node) => Boolean((reader.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.Value);
  const keepsTypes = emitDecoratorMetadata && scanned.decorators.length > 0;
  const survives = (statement: ts.Statement): boolean => {
    if (ts.isExportDeclaration(statement)) {
      const clause = statement.exportClause;
      if (statement.isTypeOnly) return false;
      return (
        verbatimModuleSyntax ||
        !clause ||
        !("elements" in clause) ||
        clause.elements.some((one) => !one.isTypeOnly && isValue(one.name))
      );
    }
    if (ts.isImportDeclaration(statement)) {
      const clause = statement.importClause;
      if (!clause || (verbatimModuleSyntax && !ts.isTypeOnlyImportDeclaration(clause))) return true;
    }
    return bindingsOf(ts, statement).some((name) => (keepsTypes || scanned.values.has(name.text)) && isValue(name));
  };
  return file.statements.flatMap((statement) => {
    const specifier = specifierIn(reader, statement);
    return (specifier && survives(statement) && targetOf(reader, specifier)) || [];
  });
}

export type ImportStyle = "none" | "js" | "ts";

/** Whatever resolves the project's own relative imports will resolve ours, if they end alike. */
export function importStyle(reader: Reader): ImportStyle {
  const { ts } = reader;
  const { module, rewriteRelativeImportExtensions } = reader.program.getCompilerOptions();
  if (
    module !== undefined &&
    module >= ts.ModuleKind.Node16 &&
    module <= ts.ModuleKind.NodeNext &&
    !reader.program.getCompilerOptions().allowImportingTsExtensions
  )
    return "js";
  const specifiers = [...reader.scans.keys()].flatMap((file) =>
    file.statements.flatMap(
      (statement) => (bindingsOf(ts, statement).length > 0 && specifierIn(reader, statement)?.text) || [],
    ),
  );
  const relative = specifiers.filter((specifier) => specifier.startsWith("."));
  if (relative.some((specifier) => /\.[cm]?tsx?$/.test(specifier)))
    return rewriteRelativeImportExtensions ? "js" : "ts";
  if (relative.some((specifier) => /\.jsx?$/.test(specifier))) return "js";
  return relative.some((specifier) => !/\.([cm]js|json|css)$/.test(specifier)) || module === ts.ModuleKind.CommonJS
    ? "none"
    : "js";
}

export function specifierBetween(reader: Reader, from: string, to: string, style: ImportStyle): string {
  const relative = reader.paths.relative(to, posix.dirname(reader.paths.absolute(from)));
  const path = relative.startsWith("../") ? relative : `./${relative}`;
  if (style === "ts") return path;
  return style === "none" ? scriptPathOf(reader, path).replace(/\.jsx?$/, "") : scriptPathOf(reader, path);
}

/** The path with the extension that the compiler's output has. */
export function scriptPathOf({ ts, program }: Reader, path: string): string {
  const format = /\.([cm])[jt]s$/.exec(path)?.[1] ?? "";
  const keepsJsx = path.endsWith("x") && program.getCompilerOptions().jsx === ts.JsxEmit.Preserve;
  return `${withoutExtension(path)}.${format}js${keepsJsx ? "x" : ""}`;
}
