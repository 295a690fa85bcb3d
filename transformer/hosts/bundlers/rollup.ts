import fs from "node:fs";
import path from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { createRollupPlugin } from "unplugin";
import type { HostOptions } from "../../options.js";
import { isTypeScript, Project } from "../project.js";
import { stripTypes } from "./strip-types.js";
import { fileOf, NAME, rollupHooks, withDefault } from "./weaving.js";

/** Heddle for Rollup. It also compiles the TypeScript that no other plugin does. */
function heddle(options?: HostOptions): Plugin[] {
  const project = new Project(options);
  return createRollupPlugin<undefined, true>(() => [
    { name: NAME, rollup: rollupHooks(() => project) },
    { name: `${NAME}:typescript`, rollup: { ...compiling(project), ...besideTypeScriptPlugin(project) } },
  ])(undefined) as Plugin[];
}

/** `@rollup/plugin-typescript` compiles a file as it loads it, so it must not load those that are to be woven. */
function besideTypeScriptPlugin(project: Project): Partial<Plugin> {
  let isBeside = false;
  return {
    buildStart({ plugins }) {
      isBeside = plugins.some(({ name }) => name === "typescript");
    },
    load: {
      order: "pre",
      handler(id) {
        const file = isBeside && fileOf(id);
        return file && project.fingerprint(file) ? fs.readFileSync(file, "utf8") : null;
      },
    },
  };
}

function compiling(project: Project): Partial<Plugin> {
  return {
    resolveId: {
      order: "post",
      handler(specifier, importer) {
        if (!importer || !fileOf(importer) || !specifier.startsWith(".")) return null;
        return sourceFor(path.resolve(path.dirname(importer), specifier));
      },
    },
    transform: {
      order: "post",
      handler(code, id) {
        const file = fileOf(id);
        if (!file || !isTypeScript(file)) return null;
        return isCompiled(this, project, file, code) ? null : stripTypes(project, file, code);
      },
    },
  };
}

/** Parsing alone cannot tell: `f<T>(x)` is JavaScript too, with another meaning. */
function isCompiled(context: PluginContext, project: Project, file: string, code: string): boolean {
  try {
    context.parse(code, { jsx: true });
  } catch {
    return false;
  }
  const source = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  return code !== source && code !== project.weave(file, source)?.code;
}

/** The TypeScript file that an import of `./x.js`, `./x` or a folder means. */
function sourceFor(target: string): string | undefined {
  const stem = target.replace(/\.jsx?$/, "");
  const candidates = /\.[cm]js$/.test(target)
    ? [target.replace(/js$/, "ts")]
    : [stem, path.join(target, "index")].flatMap((name) => [`${name}.ts`, `${name}.tsx`]);
  return candidates.find((file) => fs.existsSync(file));
}

export = withDefault(heddle);
