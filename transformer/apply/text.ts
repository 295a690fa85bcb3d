import type ts from "typescript";
import type { Edit } from "../weave/edits.js";
import { ListIndex } from "./list-index.js";
import { countBefore } from "./locate.js";
import { parseAhead } from "./parse-ahead.js";
import { addBeside, isErased, type Patch, patchList, type TextScope, writePatched } from "./patches.js";
import { Printer, type SourceMap } from "./printer.js";
import { Scope } from "./scope.js";
import type { Source } from "./session.js";
import { writeCode } from "./write-code.js";

export type { SourceMap };

type TypeScript = typeof ts;

/**
 * Applies a file's edits to its text, which stays in its own language. `text` is the one that the edits' offsets
 * count in. The compiler only parses it: where parentheses and semicolons are needed cannot be told from offsets.
 */
export function applyToText(
  fileName: string,
  text: string,
  edits: readonly Edit[],
  ts: TypeScript,
): { code: string; map: SourceMap } {
  const how = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return applyToFile(ts.createSourceFile(fileName, text, how, true), edits, ts);
}

/** The same for a file that the compiler has parsed already, and whose nodes have their parents. */
export function applyToFile(
  file: ts.SourceFile,
  edits: readonly Edit[],
  ts: Source["ts"],
): { code: string; map: SourceMap } {
  const { text } = file;
  const source = { ts, file, lists: new ListIndex(ts), frames: parseAhead(ts, edits) };
  const out = new Printer(source);
  const scope = new Scope({ ...source, out }).with(edits.filter(({ op }) => op !== "top"));
  const additions = edits.filter((edit) => edit.op === "top");
  const first: Patch[] = [];
  const later: Patch[] = [];
  const last = [];
  for (const { offset, code } of additions) {
    const count = countBefore(source, offset);
    if (count > 0) later.push(addBeside(scope, file.statements[count - 1]!, "after", code));
    else if (file.statements[0]) first.push(addBeside(scope, file.statements[0], "before", code));
    else last.push(code);
  }
  const patches = edits.length > 0 ? [...first, ...patchList(scope, file.statements), ...later] : [];
  writePatched(scope, { start: 0, end: text.length }, patches);
  if (needsModuleMark(scope, additions)) last.push(["export {};"]);
  for (const code of last) {
    out.startLine("");
    writeCode(scope, { shape: "statements", code, anchor: text.length });
    out.startLine("");
  }
  return out.finish();
}

/** A file that lost its last import would be taken for a script, which is not strict and whose names are global. */
function needsModuleMark(scope: TextScope, additions: readonly (Edit & { op: "top" })[]): boolean {
  const { ts, file } = scope.session;
  const marks = (node: ts.Statement) =>
    ts.isImportDeclaration(node) ||
    (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    (ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword));
  return (
    (additions.length > 0 || file.statements.some(marks)) &&
    !file.statements.some((node) => marks(node) && !isErased(scope, node)) &&
    !additions.some(({ code }) => code.some((piece) => typeof piece === "string" && /^(import|export) /m.test(piece)))
  );
}
