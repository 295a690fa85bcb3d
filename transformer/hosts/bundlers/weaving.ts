/** What the bundler plugins share. */
import path from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { isSource, type Project } from "../project.js";

export const NAME = "heddle";

/** A query that makes the module something other than the file's code. */
const NOT_CODE = /[?&](raw|url|worker|sharedworker)\b/;

/** The file whose code a module is, if it could be woven. */
export function fileOf(id: string): string | undefined {
  const file = id.replace(/\?.*/s, "");
  return path.isAbsolute(file) && isSource(file) && !NOT_CODE.test(id.slice(file.length)) ? file : undefined;
}

/** A cached module is good while this stays the same. */
export function cacheKey(project: Project, file: string): string {
  return project.fingerprint(file) + project.settingsFingerprint(file);
}

/**
 * The folders to watch, with all below them, for new files. A package's own folder also holds the output and
 * node_modules, so its folders of sources stand in for it.
 */
export function sourceFolders({ files, folders }: ReturnType<Project["inputs"]>): string[] {
  const narrowed = folders.flatMap((folder) => {
    if (!files.includes(`${folder}/package.json`) && !files.includes(`${folder}/tsconfig.json`)) return [folder];
    const below = files.filter((file) => isSource(file) && file.startsWith(`${folder}/`));
    return below.flatMap((file) => {
      const end = file.indexOf("/", folder.length + 1);
      return end < 0 ? [] : [file.slice(0, end)];
    });
  });
  return [...new Set(narrowed)];
}

/** The hooks of a Rollup or Vite build. `project` is asked late, because Vite names its root after it makes plugins. */
export function rollupHooks(project: () => Project) {
  function watchInputs(context: PluginContext): void {
    if (!context.meta.watchMode) return;
    const inputs = project().inputs();
    for (const input of [...inputs.files, ...sourceFolders(inputs)]) context.addWatchFile(path.normalize(input));
  }
  return {
    buildStart() {
      project().restart();
    },
    transform: {
      order: "pre",
      handler(code, id) {
        const file = fileOf(id);
        if (!file) return null;
        return { ...project().weave(file, code), meta: { [NAME]: cacheKey(project(), file) } };
      },
    },
    shouldTransformCachedModule({ id, meta }) {
      const file = fileOf(id);
      return (file && meta[NAME] !== cacheKey(project(), file)) || null;
    },
    buildEnd(failure) {
      watchInputs(this);
      if (failure) return;
      project().check();
      for (const warning of project().takeWarnings()) this.warn(warning);
    },
  } satisfies Omit<Plugin, "name">;
}

/** Makes `require(...)` and `require(...).default` the same function, whichever a tool's interop asks for. */
export function withDefault<Make extends object>(make: Make): Make & { default: Make } {
  return Object.assign(make, { default: make });
}
