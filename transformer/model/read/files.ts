import { once, withLazy } from "../../lazy.js";
import type ts from "typescript";
import type { SourceFile } from "../model.js";
import { annotationOfSymbol } from "./annotations.js";
import { isDirective } from "./bodies.js";
import { evaluate } from "./constants.js";
import { readContainerCalls, type Hints } from "./container-calls.js";
import { readDecl } from "./declarations.js";
import { mayHaveDocTags } from "./doc-tags.js";
import { readErasable } from "./erasable.js";
import { loadedBy, scriptPathOf, specifierBetween, specifierIn, type ImportStyle } from "./imports.js";
import { nameCalledBy } from "./links.js";
import { readFunctions } from "./members.js";
import { withoutExtension } from "./paths.js";
import type { Reader } from "./reader.js";
import type { Scan } from "./scan.js";
import { readUsages } from "./usages.js";

export interface ProjectFacts {
  readonly hints: Hints;
  /** Every name under which `annotation` or `qualifier` is imported or kept. */
  readonly annotationMakers: ReadonlySet<string>;
  readonly importStyle: () => ImportStyle;
}

export function readFile(reader: Reader, file: ts.SourceFile, scanned: Scan, project: ProjectFacts): SourceFile {
  const { ts, paths } = reader;
  const { fileName, statements } = file;
  const calls = once(() => readContainerCalls(reader, scanned.calls, project.hints));
  const functions = once(() => readFunctions(reader, statements));
  return withLazy(
    {
      fileName,
      path: paths.relative(fileName),
      module: withoutExtension(paths.relative(fileName))
        .split("/")
        .filter((name) => name !== ".."),
      isTest: paths.isTest(fileName),
      hasTopLevelAwait: scanned.hasTopLevelAwait,
      runsCode:
        scanned.hasTopLevelAwait ||
        statements.some((one) => !("name" in one) && !("modifiers" in one) && !isDirective(reader, one)),
      assignsExports: statements.some((statement) => ts.isExportAssignment(statement) && statement.isExportEquals),
      usages: (...args: Parameters<SourceFile["usages"]>) => readUsages(reader, file, ...args),
      specifierOf: (other: Pick<SourceFile, "fileName">) =>
        specifierBetween(reader, fileName, other.fileName, project.importStyle()),
    },
    {
      classes: () =>
        scanned.types
          .filter(ts.isClassLike)
          .map((node) => readDecl(reader, node))
          .filter((decl) => decl.syntax),
      functions,
      documented: () => {
        if (!mayHaveDocTags(file.text)) return [];
        const members = scanned.types.flatMap((node) => {
          const declared = readDecl(reader, node).members;
          return ts.isClassLike(node) ? declared.flatMap(({ overloads }) => overloads) : declared;
        });
        const signatures = functions().flatMap((one) => [one, ...one.overloads]);
        return [...new Set([...signatures, ...members])].filter(({ annotations }) => annotations.length > 0);
      },
      annotations: () =>
        scanned.constants
          .filter(({ initializer }) => initializer && project.annotationMakers.has(nameCalledBy(reader, initializer)))
          .flatMap((node) => annotationOfSymbol(reader, reader.symbolAt(node.name)) ?? []),
      erasable: () => readErasable(reader, file, scanned),
      containerCalls: () => calls().containerCalls,
      lookups: () => calls().lookups,
      scopeCalls: () => calls().scopeCalls,
      provisions: () => calls().provisions,
      constructions: () =>
        scanned.constructions.flatMap((node) => {
          const made = evaluate(reader, node.expression);
          return made.kind === "class" ? [{ place: reader.placeOf(node), decl: made.decl }] : [];
        }),
      imports: () => loadedBy(reader, file, scanned).flatMap((loaded) => reader.files.get(loaded) ?? []),
      hasSyntaxErrors: () => reader.program.getSyntacticDiagnostics(file).length > 0,
      outputPath: () => scriptPathOf(reader, paths.relative(fileName, paths.sourceRoot)),
      offsets: () => offsetsOf(reader, file),
      takenNames: () =>
        new Set(
          file.text.includes("$") ? file.text.match(/[\p{ID_Continue}$]+/gu)?.filter((word) => word.includes("$")) : [],
        ),
    },
  );
}

function offsetsOf(reader: Reader, { statements }: ts.SourceFile): SourceFile["offsets"] {
  let index = 0;
  const skip = (test: (statement: ts.Statement) => boolean) => {
    for (let next; (next = statements[index]) && test(next);) index++;
    return statements[index - 1]?.end ?? statements[0]?.getStart() ?? 0;
  };
  const top = skip((statement) => isDirective(reader, statement));
  const afterImports = skip((statement) => specifierIn(reader, statement) !== undefined);
  return { top, afterImports, end: statements.at(-1)?.end ?? 0 };
}
