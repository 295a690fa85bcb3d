import path from "node:path";
import { createWebpackPlugin } from "unplugin";
import type { Compilation, Compiler, WebpackPluginInstance } from "webpack";
import type { HostOptions } from "../../options.js";
import { BuildError } from "../build-error.js";
import { Project } from "../project.js";
import { cacheKey, fileOf, NAME, sourceFolders, withDefault } from "./weaving.js";

/** Heddle for webpack. It also compiles the TypeScript that no other loader does. */
function heddle(options?: HostOptions): WebpackPluginInstance {
  return createWebpackPlugin(() => ({ name: NAME, webpack: (compiler) => setUp(compiler, options) }))(undefined);
}

function setUp(compiler: Compiler, options: HostOptions | undefined): void {
  const project = new Project(options, compiler.context);
  const refusals = new Set<string>();
  const { module, resolve } = compiler.options;
  // Loaders run from the last to the first. unplugin's own would drop the source map.
  module.rules.push({
    enforce: "pre",
    test: (file) => fileOf(file) !== undefined,
    resourceQuery: { not: [/[?&](raw|url)\b/] },
    use: [{ loader: require.resolve("./webpack-loader.js"), ident: NAME, options: { project, refusals } }],
  });
  const extensions = resolve.extensions ?? ["..."];
  resolve.extensions = [...new Set([...extensions, ".ts", ".tsx"])];
  resolve.extensionAlias = {
    ".js": [".js", ".ts", ".tsx"],
    ".jsx": [".jsx", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
    ...resolve.extensionAlias,
  };

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    project.restart();
    refusals.clear();
    compilation.hooks.finishModules.tap(NAME, () => report(project, refusals, compilation));
  });
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tap(NAME, ({ resource, buildInfo }) => {
      const file = fileOf(resource);
      return (file && isStale(project, file, buildInfo?.[NAME])) || undefined;
    });
  });
}

function isStale(project: Project, file: string, key: unknown): boolean {
  try {
    return key !== cacheKey(project, file);
  } catch (error) {
    if (error instanceof BuildError) return true;
    throw error;
  }
}

function report(project: Project, refusals: ReadonlySet<string>, compilation: Compilation): void {
  const refused = project.hasErrors() ? [] : [...refusals].map((text) => ({ severity: "error", text }));
  for (const { severity, text } of [...project.diagnostics(), ...refused]) {
    const problem = Object.assign(new compilation.compiler.webpack.WebpackError(text), { hideStack: true, stack: "" });
    (severity === "error" ? compilation.errors : compilation.warnings).push(problem);
  }
  const inputs = project.inputs();
  compilation.fileDependencies.addAll(inputs.files.map((file) => path.normalize(file)));
  compilation.contextDependencies.addAll(sourceFolders(inputs).map((folder) => path.normalize(folder)));
}

export = withDefault(heddle);
