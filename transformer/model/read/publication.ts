/** How a project that emits declarations is laid out as a package. */
import { posix } from "node:path";
import type ts from "typescript";
import { once } from "../../lazy.js";
import { MANIFEST_NAME } from "../../library/format.js";
import type { EntryPoint, Publication, SourceFile } from "../model.js";
import { declOfSymbol } from "./declarations.js";
import { withoutExtension } from "./paths.js";
import type { Reader } from "./reader.js";

export function readPublication(reader: Reader): Publication | undefined {
  const { paths, program } = reader;
  const { declaration, composite, declarationDir, outDir } = program.getCompilerOptions();
  if (!declaration && !composite) return undefined;
  const scripts = paths.absolute(outDir ?? paths.sourceRoot);
  const declarations = declarationDir ? paths.absolute(declarationDir) : scripts;
  const owner = paths.packageOf(paths.projectFolder);
  const { exports, main, module, types } = owner?.manifest ?? {};

  const outputs = [...reader.files].flatMap(([source, file]) =>
    [scripts, declarations].map((folder) => ({
      source,
      file,
      path: withoutExtension(paths.relative(posix.join(folder, file.outputPath), owner?.folder)),
    })),
  );
  const entries = subpathsOf(exports ?? [main, module, types]).flatMap(([subpath, targets]) =>
    targets.flatMap((target) => {
      const [before = "", after] = withoutExtension(posix.normalize(target)).split("*");
      const fits = (path: string) =>
        after === undefined
          ? path === before || path === `${before}/index`
          : path.startsWith(before) && path.endsWith(after);
      const star = (path: string) =>
        path.slice(before.length, path.length - (after?.length ?? 0)) +
        (after === "" && target.endsWith("*") ? ".js" : "");
      return outputs
        .filter(({ path }) => fits(path))
        .map(({ source, file, path }) => entryPoint(reader, subpath.replace("*", star(path)), source, file));
    }),
  );
  return {
    path: posix.join(declarations, MANIFEST_NAME),
    keyPrefix: posix.join(owner?.name ?? "", paths.relative(paths.sourceRoot), "/").replace(/^\.?\//, ""),
    outDir: paths.relative(scripts, declarations),
    exists: reader.compiler.readFile(posix.join(declarations, MANIFEST_NAME)) !== undefined,
    hidesFiles: exports !== undefined,
    entries: [...new Map(entries.map((entry) => [entry.subpath, entry])).values()],
  };
}

/** Each subpath of an `exports` map with its files, under any condition. */
function subpathsOf(exports: unknown): [string, string[]][] {
  const filesIn = (value: unknown): string[] =>
    typeof value === "string"
      ? [value]
      : value && typeof value === "object"
        ? Object.values(value).flatMap(filesIn)
        : [];
  const entries =
    exports && typeof exports === "object" ? Object.entries(exports).filter(([key]) => key.startsWith(".")) : [];
  return entries.length > 0 ? entries.map(([subpath, value]) => [subpath, filesIn(value)]) : [[".", filesIn(exports)]];
}

function entryPoint(reader: Reader, subpath: string, source: ts.SourceFile, file: SourceFile): EntryPoint {
  const { checker } = reader;
  const names = once(() => {
    const module = checker.getSymbolAtLocation(source);
    // The properties of the module's value leave out what is exported as a type only.
    const values = module ? checker.getTypeOfSymbol(module).getProperties() : [];
    return new Map(values.map((symbol) => [declOfSymbol(reader, reader.resolved(symbol) ?? symbol), symbol.name]));
  });
  return { subpath, file, nameOf: (decl) => names().get(decl) };
}
