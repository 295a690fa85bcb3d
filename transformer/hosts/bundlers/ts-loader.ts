import { createRequire } from "node:module";
import type ts from "typescript";
import type { LoaderContext } from "webpack";
import { BuildError } from "../build-error.js";
import type { Project } from "../project.js";
import { treeTransformer } from "../tree-transformer.js";

type GetTransformers = (program: ts.Program, getProgram: () => ts.Program) => ts.CustomTransformers | undefined;

/** Those of ts-loader's options that bear on weaving. */
interface Options {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly compiler?: string;
  readonly instance?: string;
  readonly getCustomTransformers?: GetTransformers | string;
}

const OURS = "heddle: ";

/**
 * Generated text has no types, so a ts-loader that checks types must get the user's own. This gives such a loader
 * Heddle's transformer instead, and returns whether there was one. It throws the project's errors.
 */
export function leaveToTsLoader(context: LoaderContext<unknown>, project: Project, text: string) {
  // A loader's options are read from the module's list, not from the context's copy of it.
  const { loaders } = context._module!;
  const item = loaders.find(({ loader }) => /[\\/]ts-loader[\\/]/.test(loader));
  const options = item && optionsOf(item.options);
  if (!options || options.transpileOnly || options.happyPackMode) return false;
  try {
    project.editsOf(context.resourcePath, text);
  } catch (error) {
    // The file's text is about to be replaced by a refusal, and checking that would add errors to all who import it.
    for (const loader of context.loaders) loader.normalExecuted = true;
    throw error;
  }
  stepAside(context);
  // A watcher builds the same module again.
  if (options.instance?.startsWith(OURS)) return true;

  const load = createRequire(item.loader);
  const given = options.getCustomTransformers;
  const getCustomTransformers: GetTransformers = (program, getProgram) => {
    const others = (typeof given === "string" ? (load(given) as GetTransformers) : given)?.(program, getProgram);
    const ours = treeTransformer(load(options.compiler ?? "typescript"), project, getProgram);
    return { ...others, before: [unlessFailing(project, ours), ...(others?.before ?? [])] };
  };
  // ts-loader keeps one compiler for each name, with the transformers of the first file that it saw under that name.
  const instance = OURS + (options.instance ?? JSON.stringify({ ...options, getCustomTransformers: `${given}` }));
  loaders[loaders.indexOf(item)] = { ...item, options: { ...options, instance, getCustomTransformers } };
  return true;
}

/** ts-loader also emits to get declarations, where a throw would end the watcher. The plugin reports the plan's errors. */
function unlessFailing(project: Project, weave: ts.TransformerFactory<ts.SourceFile>): typeof weave {
  return (context) => (file) => {
    try {
      return weave(context)(file);
    } catch (error) {
      if (error instanceof BuildError && project.hasErrors()) return file;
      throw error;
    }
  };
}

/**
 * Takes the running loader off the list. In watch mode ts-loader runs the loaders that came before it again, within a
 * compilation that has ended, which fails the build with "Queue was stopped".
 */
function stepAside(context: LoaderContext<unknown>): void {
  context.loaders.splice(context.loaderIndex--, 1);
}

/** Options may be written as a query: JSON, or `name=value` pairs. */
function optionsOf(given: object | string | null | undefined): Options {
  if (typeof given !== "string") return given ?? {};
  return given.startsWith("{") ? JSON.parse(given) : Object.fromEntries(new URLSearchParams(given));
}
