import type ts from "typescript";
import type { CheckerSymbol } from "../../compiler-view.js";
import type { Origin } from "../declarations.js";
import type { Reader } from "./reader.js";

export interface Exported {
  readonly symbol: CheckerSymbol;
  readonly origin: Origin;
}

/** What the packages that the project imports export, and how generated code would import it. */
export function exportedByPackages(reader: Reader): readonly Exported[] {
  if (reader.exported) return reader.exported;
  const { ts, checker } = reader;
  const modules = new Map<string, CheckerSymbol>();
  for (const file of reader.scans.keys()) {
    for (const { moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
      const specifier = (moduleSpecifier as ts.StringLiteral).text;
      const module =
        specifier.startsWith(".") || modules.has(specifier) ? undefined : checker.getSymbolAtLocation(moduleSpecifier);
      if (module?.declarations?.every((node) => !reader.scans.has(node.getSourceFile())))
        modules.set(specifier, module);
    }
  }
  reader.exported = [...modules].flatMap(([specifier, module]) => {
    const assigned = reader.resolved(module.exports?.get(ts.InternalSymbolName.ExportEquals));
    const isAssigned = assigned !== undefined;
    const named = checker.getExportsOfModule(module).map((symbol) => ({
      symbol: reader.resolved(symbol) ?? symbol,
      origin: { specifier, path: [symbol.name], isAssigned },
    }));
    return assigned ? [{ symbol: assigned, origin: { specifier, path: [], isAssigned } }, ...named] : named;
  });
  return reader.exported;
}
