/** Hooks for `require`. Node 20 has no declared way to add them, so this uses what every such tool uses. */
import Module from "node:module";
import { isTypeScript } from "../project.js";
import { formatOf, type Sources } from "./sources.js";

type Compilable = Module & { _compile(code: string, file: string): unknown };

interface Loader {
  _extensions: Record<string, (module: Compilable, file: string) => unknown>;
  _resolveFilename(specifier: string, parent: Module | undefined, ...rest: unknown[]): string;
}

export function hookRequire(sources: Sources): void {
  const loader = Module as unknown as Loader;
  const { _resolveFilename: resolve, _extensions: extensions } = loader;
  loader._resolveFilename = (specifier, parent, ...rest) =>
    resolve.call(loader, sources.resolve(specifier, parent?.filename) ?? specifier, parent, ...rest);

  const loadScript = extensions[".js"]!;
  for (const extension of [".js", ".ts", ".tsx", ".cts", ".mts"]) {
    const next = extensions[extension] ?? loadScript;
    extensions[extension] = (module, file) => {
      const code = sources.mayCompile(file) ? sources.compile(file) : undefined;
      if (code === undefined) return next(module, file);
      // Node would load what the module imports without asking the hooks for `import`.
      if (formatOf(file) === "module") {
        const kind = isTypeScript(file) ? "TypeScript" : "woven";
        const message = `heddle/register cannot require() the ${kind} ES module ${file}. Load it with import().`;
        throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ESM" });
      }
      return module._compile(code, file);
    };
  }
}
