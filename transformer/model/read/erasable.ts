import type ts from "typescript";
import { report } from "../../diagnostics/catalogue.js";
import type { Span } from "../../weave/edits.js";
import { specifierIn } from "./imports.js";
import { finalSymbol, identify, isMarkerName } from "./markers.js";
import type { Reader } from "./reader.js";
import { bindingsOf, type Scan } from "./scan.js";

/** The decorators to erase, and the imports of this package that nothing needs afterwards. */
export function readErasable(reader: Reader, file: ts.SourceFile, scanned: Scan): Span[] {
  const { ts } = reader;
  const decorators = new Set<ts.Node>(scanned.decorators.filter((decorator) => identify(reader, decorator)));

  /** Reports a use that would throw when it ran. */
  const disappears = (use: ts.Identifier): boolean => {
    const isNamespace =
      ts.isPropertyAccessExpression(use.parent) && reader.ourName(reader.symbolAt(use.parent)) !== undefined;
    const node = isNamespace ? (use.parent as ts.Expression) : use;
    const name = reader.ourName(finalSymbol(reader, node));
    if (!isMarkerName(name) && name !== "createContainer") return false;
    const { parent } = reader.wrapped(node);
    const isCallee = ts.isCallExpression(parent) && reader.bare(parent.expression) === node;
    if (name === "createContainer" ? isCallee : decorators.has(isCallee ? reader.wrapped(parent).parent : parent))
      return true;
    const isAlias = ts.isVariableDeclaration(parent) || ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
    const call = ts.isArrayLiteralExpression(parent) ? ts.findAncestor(parent, ts.isCallExpression) : undefined;
    const isImplied = call && reader.ourName(finalSymbol(reader, call.expression)) === "annotation";
    if (!isAlias && !isImplied) reader.diagnostics.push(report("markerAsValue", reader.placeOf(node), { name }));
    return false;
  };

  const imports = file.statements.filter((statement) => {
    const names = bindingsOf(ts, statement);
    const isOurs = specifierIn(reader, statement)?.text === "heddle";
    const watched = isOurs ? names : names.filter((name) => isMarkerName(name.text));
    const results = watched.flatMap((name) => {
      const symbol = reader.symbolAt(name);
      return (scanned.values.get(name.text) ?? []).filter((use) => reader.symbolAt(use) === symbol).map(disappears);
    });
    return isOurs && results.length > 0 && !results.includes(false);
  });
  return [...imports, ...decorators].map((node) => reader.spanOf(node));
}
