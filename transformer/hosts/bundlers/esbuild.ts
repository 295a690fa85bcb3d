import path from "node:path";
import type { Metafile, OnLoadArgs, OnLoadResult, PartialMessage, Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { compilerPath } from "../disk.js";
import type { HostOptions } from "../../options.js";
import { BuildError } from "../build-error.js";
import { Project } from "../project.js";
import { fileOf, NAME, withDefault } from "./weaving.js";

type Load = Parameters<PluginBuild["onLoad"]>[1];

const SCRIPTS = /\.[cm]?[jt]sx?$/;

/** Heddle for esbuild. */
function heddle(options?: HostOptions): Plugin {
  return { name: NAME, setup: (build) => setUp(build, options) };
}

/** One plugin object may serve several builds, each in its own folder. */
function setUp(build: PluginBuild, options: HostOptions | undefined): void | Promise<void> {
  const { initialOptions } = build;
  const { absWorkingDir: folder = process.cwd(), tsconfig, plugins = [] } = initialOptions;
  const project = new Project(tsconfig ? { tsconfig, ...options } : options, folder);
  const loaded = new Set<string>();
  let hasFailed = false;
  let isWatching = false;
  // Only one plugin gets to load a file. The list of inputs shows whether an earlier one took a file of ours.
  const isFirst = plugins[0]?.name === NAME;
  if (!isFirst) initialOptions.metafile = true;

  build.onStart(() => {
    project.restart();
    loaded.clear();
    hasFailed = isWatching = false;
  });
  build.onEnd(({ metafile }) => ({
    errors: hasFailed || isFirst ? [] : failureOf(() => checkNoneTaken(metafile)),
    warnings: project.takeWarnings().map((text) => ({ text })),
  }));

  function checkNoneTaken(metafile: Metafile | undefined): void {
    for (const input of Object.keys(metafile?.inputs ?? {})) {
      const file = fileOf(compilerPath(folder, input));
      if (file && !loaded.has(file)) project.editsOf(file, "");
    }
  }

  async function load(args: OnLoadArgs, weave: Load): Promise<OnLoadResult | undefined> {
    const file = fileOf(args.path);
    if (!file) return undefined;
    loaded.add(compilerPath(file));
    const errors = hasFailed ? [] : failureOf(() => project.editsOf(file));
    hasFailed ||= errors.length > 0;
    const result = hasFailed ? { errors, contents: "" } : ((await weave(args)) ?? undefined);
    // Any answer, even one with no contents, keeps the file from later plugins.
    if (isWatching || (!result && plugins.at(-1)?.name !== NAME)) return result;
    isWatching = true;
    return { ...result, ...watchList(project) };
  }

  return createEsbuildPlugin(() => ({
    name: NAME,
    esbuild: { onLoadFilter: SCRIPTS, loader: (_, id) => loaderOf(build, id) },
    transform(code, id) {
      const file = fileOf(id);
      return file ? project.weave(file, code) : undefined;
    },
  }))(undefined).setup({
    ...build,
    // unplugin would also take other plugins' virtual modules, and read them from the disk.
    onLoad: (where, weave) => build.onLoad({ ...where, namespace: "file" }, (args) => load(args, weave)),
  });
}

function loaderOf({ initialOptions }: PluginBuild, id: string) {
  const extension = path.extname(fileOf(id) ?? id);
  return initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, "") as "js" | "jsx" | "ts" | "tsx");
}

/** esbuild watches a folder's own entries, and not those below it. */
function watchList(project: Project): { watchFiles: string[]; watchDirs: string[] } {
  const { files, folders } = project.inputs();
  return { watchFiles: files, watchDirs: [...new Set([...folders, ...files.map((file) => path.dirname(file))])] };
}

function failureOf(action: () => unknown): PartialMessage[] {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof BuildError) return [{ text: error.message }];
    throw error;
  }
}

export = withDefault(heddle);
