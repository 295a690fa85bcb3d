/** Takes the place of ts-jest, which needs the classic API, in a project on TypeScript 7.1. */
import { createRequire } from "node:module";
import path from "node:path";
import { isSource, type Project } from "./project.js";
import { compileRunnable } from "./runnable.js";
import { withInlineMap } from "./source-maps.js";

interface Context {
  readonly config: { readonly rootDir: string };
  readonly supportsStaticESM?: boolean;
}

export type Step<Result> = (text: string, file: string, context: Context) => Result;

export interface Transformer {
  getCacheKey: Step<string>;
  process: Step<{ code: string }>;
  processAsync: Step<Promise<{ code: string }>>;
}

export function nativeTransformer(project: Project, rootDir: string, useESM = false): Transformer {
  // babel-jest comes with Jest. It hoists `jest.mock`, adds coverage, and reads the map that ends its input.
  const packages = ["jest", "jest-cli", "jest-config"];
  const load = packages.reduce(
    (from, name) => createRequire(from.resolve(`${name}/package.json`)),
    createRequire(path.join(rootDir, "package.json")),
  );
  const babel: Transformer = load("babel-jest").createTransformer({ babelrc: false, configFile: false });
  const isModule = (context: Context) => useESM && Boolean(context.supportsStaticESM);
  const process: Transformer["process"] = (text, file, context) => {
    const woven = isSource(file) ? project.weave(file, text) : undefined;
    const { code, map } = compileRunnable(project, file, woven, isModule(context));
    return babel.process(withInlineMap(code, { ...map, sources: [file] }), file, context);
  };
  return {
    getCacheKey: (text, file, context) =>
      [
        babel.getCacheKey(text, file, context),
        isModule(context),
        isSource(file) && project.settingsFingerprint(file),
      ].join(),
    process,
    processAsync: async (...args) => process(...args),
  };
}
