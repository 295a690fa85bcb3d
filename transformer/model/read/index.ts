import { MANIFEST_NAME } from "../../library/format.js";
import { append } from "../../context.js";
import { once } from "../../lazy.js";
import type ts from "typescript";
import type { CheckerSymbol, Compiler } from "../../compiler-view.js";
import type { Meaning } from "../markers.js";
import type { Declared, Model } from "../model.js";
import { readFile } from "./files.js";
import { importStyle } from "./imports.js";
import { meaningOf, scopeAt } from "./markers.js";
import { qualifiedNameOf } from "./names.js";
import { exportedByPackages } from "./packages.js";
import { readPublication } from "./publication.js";
import { Reader } from "./reader.js";
import { scan } from "./scan.js";
import { checkStrayAnnotations } from "./strays.js";

export type { Compiler };

export function readModel(compiler: Compiler, listedLibraries: readonly string[] = []): Model {
  const reader = new Reader(compiler);
  const { program, paths } = reader;
  const sources = program
    .getSourceFiles()
    .filter(
      (file) =>
        !file.isDeclarationFile && !file.fileName.endsWith(".json") && !program.isSourceFileFromExternalLibrary(file),
    )
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
  // Binding gives nodes their parents.
  program.getTypeChecker();
  for (const file of sources) {
    reader.sources.set(file.fileName, file);
    reader.scans.set(file, scan(reader, file));
  }
  const project = {
    hints: {
      functionNames: namesFor(sources, "createContainer", "provide"),
      hasContainers: sources.some((file) => /heddle["'/]/.test(file.text) && file.text.includes("Container")),
    },
    annotationMakers: namesFor(sources, "annotation", "qualifier"),
    importStyle: once(() => importStyle(reader)),
  };
  for (const [file, scanned] of reader.scans) reader.files.set(file, readFile(reader, file, scanned, project));

  const libraries = reader.libraries.read(listedLibraries);
  checkStrayAnnotations(reader, project.annotationMakers);
  const files = [...reader.files.values()];
  const publication = readPublication(reader);
  const declared = once(() => byName(declaredInProject(reader)));
  const imported = once(() =>
    byName(
      [...new Set(exportedByPackages(reader).map(({ symbol }) => symbol))].flatMap((symbol) =>
        declaredAs(reader, symbol),
      ),
    ),
  );
  return {
    files,
    classes: files.flatMap((file) => file.classes),
    libraries,
    publication,
    isOffered: publication?.entries.some(({ file }) => file.containerCalls.length === 0 && !file.runsCode) ?? false,
    get inputs() {
      return [...new Set(paths.manifests.values())].flatMap((found) =>
        found ? [`${found.folder}/${MANIFEST_NAME}`] : [],
      );
    },
    diagnostics: reader.diagnostics,
    get declared() {
      return declared();
    },
    get imported() {
      return imported();
    },
    globals: {
      lookUp(path) {
        // A file may have a name of its own that hides the global.
        for (const file of sources) {
          const found = scopeAt(reader, file).lookUp(path);
          if (!found || found.isGlobal) return found;
        }
        return undefined;
      },
    },
    isAssignable(from, to) {
      const [source, target] = [reader.compilerTypes.get(from), reader.compilerTypes.get(to)];
      return source && target && reader.checker.isTypeAssignableTo(source, target);
    },
    isIgnored({ file, start }) {
      const text = program.getSourceFile(file)?.text ?? "";
      const above = text.lastIndexOf("\n", text.lastIndexOf("\n", start) - 1);
      const end = text.indexOf("\n", start);
      return /\/[/*]\s*heddle-ignore\b/.test(text.slice(above + 1, end < 0 ? undefined : end));
    },
    pathOf: (fileName) => paths.relative(fileName, paths.projectFolder),
    where({ file, start, library }) {
      if (library) return library;
      const line = program.getSourceFile(file)?.getLineAndCharacterOfPosition(start).line;
      return paths.relative(file, paths.projectFolder) + (line === undefined ? "" : `:${line + 1}`);
    },
  };
}

/** The functions' names and every name that the text gives them: `a as b`, `b = a`, `a: b`. Too many does no harm. */
function namesFor(sources: readonly ts.SourceFile[], ...functions: string[]): Set<string> {
  const names = new Set(functions);
  const word = "([\\p{ID_Continue}$]+)";
  for (const name of names) {
    const escaped = name.replaceAll("$", "\\$");
    const renaming = new RegExp(
      `\\b${escaped}\\s*(?:\\sas\\s|:)\\s*${word}|\\bconst\\s+${word}\\s*=\\s*(?:\\w+\\.)?${escaped}\\s*(?:;|$)`,
      "gmu",
    );
    for (const { text } of sources) {
      if (!text.includes(name) || (!functions.includes(name) && names.size > 32)) continue;
      for (const [, after, before] of text.matchAll(renaming)) names.add(after ?? before ?? name);
    }
  }
  return names;
}

function declaredAs(reader: Reader, symbol: CheckerSymbol): Declared[] {
  const { Type, Variable } = reader.ts.SymbolFlags;
  const node = symbol.declarations?.[0] as ts.NamedDeclaration | undefined;
  const isCandidate = symbol.flags & Type || (symbol.flags & Variable && meaningOf(reader, symbol));
  if (!node || !isCandidate) return [];
  return [
    {
      qualifiedName: qualifiedNameOf(reader, node),
      place: reader.placeOf(node.name ?? node),
      get meaning() {
        return meaningOf(reader, symbol) as Meaning;
      },
    },
  ];
}

function declaredInProject(reader: Reader): Declared[] {
  const nodes = [...reader.scans.values()].flatMap((scanned) => scanned.types);
  const symbols = nodes.flatMap(
    (node) => (node.name ? reader.symbolAt(node.name) : reader.checker.getTypeAtLocation(node).getSymbol()) ?? [],
  );
  const annotations = [...reader.files.values()].flatMap((file) => file.annotations);
  return [
    ...[...new Set(symbols)].flatMap((symbol) => declaredAs(reader, symbol)),
    ...annotations.map((annotation) => ({
      qualifiedName: annotation.qualifiedName,
      place: annotation.place,
      meaning: { annotation },
    })),
  ];
}

function byName(all: readonly Declared[]): Map<string, Declared[]> {
  const found = new Map<string, Declared[]>();
  for (const declared of all) append(found, declared.qualifiedName.at(-1) ?? "", declared);
  return found;
}
