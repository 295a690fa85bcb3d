/** One unfinished declaration can take a bean away from all who need it. Until it is whole, the last errors stand. */
import type ts from "typescript";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { commonStart } from "../../replanning/changed-body.js";
import { tokenAt } from "./cursor.js";

/** The compiler cannot find a name, a namespace, a module or an export. */
const UNKNOWN_NAMES = new Set([2304, 2305, 2307, 2503, 2552, 2694, 2724, 2833]);

export function syntaxErrorIn(program: ts.Program): ts.SourceFile | undefined {
  return program
    .getSourceFiles()
    .find((file) => !program.isSourceFileFromExternalLibrary(file) && program.getSyntacticDiagnostics(file).length > 0);
}

/** In what was typed since the file was `before`, outside the bodies of functions: `@Singl`, `implements Mai`. */
export function hasUnknownName(typescript: typeof ts, program: ts.Program, file: ts.SourceFile, before = ""): boolean {
  const { text } = file;
  const from = commonStart(before, text);
  const isTyped = (start: number, end: number) => from <= end && !before.slice(from).endsWith(text.slice(start));
  return program
    .getSemanticDiagnostics(file)
    .some(
      ({ code, start = 0, length = 0 }) =>
        UNKNOWN_NAMES.has(code) &&
        isTyped(start, start + length) &&
        !typescript.findAncestor(tokenAt(typescript, file, start), typescript.isBlock),
    );
}

/** Those that stand on text which has not been touched, each where its text now is. */
export function survivors(
  diagnostics: readonly Diagnostic[],
  texts: ReadonlyMap<string, string>,
  program: ts.Program,
): Diagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const { at } = diagnostic;
    const before = at && texts.get(at.file);
    if (!at || before === undefined) return [diagnostic];
    const after = program.getSourceFile(at.file)?.text ?? "";
    if (before === after || at.end <= commonStart(before, after)) return [diagnostic];
    if (!after.endsWith(before.slice(at.start))) return [];
    const shift = after.length - before.length;
    return [{ ...diagnostic, at: { ...at, start: at.start + shift, end: at.end + shift } }];
  });
}
