import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type ts from "typescript";
import { BuildError } from "../build-error.js";
import { isSource, isTypeScript, Project } from "../project.js";
import { formatDiagnostic } from "../report.js";

// The package's declarations for CommonJS do not parse.
const remapping: (maps: unknown[], load: () => null) => object = require("@jridgewell/remapping");

/** When Heddle is linked, its own files are not under node_modules. */
const OWN_FILES = path.join(__dirname, "../../../");

/** By Node's rule: the extension, or else the nearest package.json. */
export function formatOf(file: string): "module" | "commonjs" {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  if (letter) return letter === "m" ? "module" : "commonjs";
  for (let folder = file; folder !== path.dirname(folder);) {
    const manifest = path.join((folder = path.dirname(folder)), "package.json");
    if (!fs.existsSync(manifest)) continue;
    const { type } = JSON.parse(fs.readFileSync(manifest, "utf8").replace(/^\uFEFF/, ""));
    return type === "module" ? "module" : "commonjs";
  }
  return "commonjs";
}

/** Finds and compiles the project's files as Node asks for them. A mistake in the project ends the process. */
export class Sources {
  private readonly project = new Project({ tsconfig: process.env["HEDDLE_TSCONFIG"] || undefined });

  mayCompile(file: string): boolean {
    return isSource(file) && !file.startsWith(OWN_FILES);
  }

  /** The project's file that a specifier means to the compiler. Undefined leaves the specifier to Node. */
  resolve(specifier: string, importer: string | null | undefined): string | undefined {
    if (!importer || !this.mayCompile(importer) || isBuiltin(specifier)) return undefined;
    const isExact = () => fs.statSync(path.resolve(importer, "..", specifier), { throwIfNoEntry: false })?.isFile();
    if (!isTypeScript(importer) && (!specifier.startsWith(".") || isExact())) return undefined;
    const { ts, options } = this.orExit(() => this.project.compilerOf(importer));
    const lenient = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
    const mode = formatOf(importer) === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    const settings = { ...options, ...lenient, customConditions: ["node", ...(options.customConditions ?? [])] };
    const found = ts.resolveModuleName(
      specifier,
      importer,
      settings,
      ts.sys,
      undefined,
      undefined,
      mode,
    ).resolvedModule;
    const isOwn = found && !found.isExternalLibraryImport && !/\.d\.([^./]+\.)?[cm]?ts$/.test(found.resolvedFileName);
    return isOwn ? path.resolve(found.resolvedFileName) : undefined;
  }

  /** JavaScript with its source map, or undefined for a file that Node can run as it is. `prelude` runs first. */
  compile(file: string, prelude = ""): string | undefined {
    return this.orExit(() => {
      const woven = this.project.weave(file);
      for (const warning of this.project.takeWarnings()) fs.writeSync(2, `${warning}\n`);
      if (!woven && !isTypeScript(file)) return undefined;
      const { ts, options } = this.project.compilerOf(file);
      const text = woven?.map.sourcesContent[0] ?? ts.sys.readFile(file) ?? fs.readFileSync(file, "utf8");
      const transpile = (code: string) =>
        ts.transpileModule(code, { ...settingsFor(ts, options, file), reportDiagnostics: true });
      const { outputText, sourceMapText, diagnostics = [] } = transpile(woven?.code ?? text);
      // Only the user's own text gives the right places.
      const errors = diagnostics.some((one) => one.file) ? transpile(text).diagnostics!.filter((one) => one.file) : [];
      const named = errors.map((one) => ({ ...one, file: Object.assign(one.file!, { fileName: file }) }));
      if (errors.length > 0) throw new BuildError(named.map((one) => formatDiagnostic(ts, one)).join("\n"));

      const composed = remapping(woven ? [sourceMapText, woven.map] : [sourceMapText], () => null);
      const map = JSON.stringify({ ...composed, sources: [pathToFileURL(file).href], sourcesContent: [text] });
      const code = outputText
        .replace(/\/\/# sourceMappingURL=.*\s*$/, "")
        .replace(/^(#!.*\n)?("use strict";)?/, (start) => start + prelude);
      return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
    });
  }

  /** Node would print a thrown error among lines of its own source, and the program could catch it and run on. */
  private orExit<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      fs.writeSync(2, `${error.message}\n`);
      process.exit(1);
    }
  }
}

/** The tsconfig's options, less those that would give output which Node cannot run. */
function settingsFor(compiler: typeof ts, options: ts.CompilerOptions, file: string): ts.TranspileOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget, JsxEmit } = compiler;
  const isModule = formatOf(file) === "module";
  // The compiler sees no package.json here, so the extension has to tell it the format. JSX has no such extension.
  const isJsxModule = isModule && file.endsWith("x");
  const keepsJsx = [undefined, JsxEmit.Preserve, JsxEmit.ReactNative].includes(options.jsx);
  return {
    fileName: isModule ? file.replace(/\.([jt]s)$/, ".m$1") : file,
    compilerOptions: {
      ...options,
      // Later targets keep decorators and `using`.
      target: Math.min(options.target ?? ScriptTarget.ES2022, ScriptTarget.ES2022),
      module: isJsxModule ? ModuleKind.ESNext : ModuleKind.NodeNext,
      moduleResolution: isJsxModule ? ModuleResolutionKind.Bundler : ModuleResolutionKind.NodeNext,
      jsx: keepsJsx ? JsxEmit.ReactJSX : options.jsx,
      rewriteRelativeImportExtensions: false,
      emitBOM: false,
      sourceMap: true,
      inlineSourceMap: false,
      sourceRoot: undefined,
      mapRoot: undefined,
    },
  };
}
