import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { BuildError } from "../build-error.js";
import { isSource, isTypeScript, Project } from "../project.js";
import { compileRunnable } from "../runnable.js";
import { withInlineMap } from "../source-maps.js";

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
    const { toolchain, options } = this.orExit(() => this.project.compilerOf(importer));
    const { ModuleKind, ModuleResolutionKind } = toolchain.enums;
    const lenient = { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler };
    const mode = formatOf(importer) === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS;
    const settings = { ...options, ...lenient, customConditions: ["node", ...(options.customConditions ?? [])] };
    const found = this.orExit(() => toolchain.resolve(specifier, importer, settings, mode));
    const isOwn = found && !found.isExternalLibraryImport && !/\.d\.([^./]+\.)?[cm]?ts$/.test(found.resolvedFileName);
    return isOwn ? path.resolve(found.resolvedFileName) : undefined;
  }

  /** JavaScript with its source map, or undefined for a file that Node can run as it is. `prelude` runs first. */
  compile(file: string, prelude = ""): string | undefined {
    return this.orExit(() => {
      const woven = this.project.weave(file);
      for (const warning of this.project.takeWarnings()) fs.writeSync(2, `${warning}\n`);
      if (!woven && !isTypeScript(file)) return undefined;
      const { code, map } = compileRunnable(this.project, file, woven, formatOf(file) === "module");
      const started = code.replace(/^(#!.*\n)?("use strict";)?/, (start) => start + prelude);
      return withInlineMap(started, { ...map, sources: [pathToFileURL(file).href] });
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
