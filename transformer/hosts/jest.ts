/** A Jest transformer: ts-jest with Heddle's transformer, or the native compiler, with cache keys that change when a file's weaving does. */
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";
import { loadNative } from "../native/index.js";
import type { HostOptions } from "../options.js";
import { BuildError } from "./build-error.js";
import { nativeTransformer, type Step, type Transformer } from "./jest-native.js";
import { isSource, Project } from "./project.js";
import { treeTransformer } from "./tree-transformer.js";
import { VERSION } from "./version.js";

/** ts-jest's options, and Heddle's under `heddle`. */
interface Options {
  readonly heddle?: HostOptions;
  readonly tsconfig?: unknown;
  readonly useESM?: boolean;
  readonly astTransformers?: { readonly before?: readonly unknown[] };
  readonly [option: string]: unknown;
}

interface TsJestCompiler {
  readonly configSet: { readonly compilerModule: typeof ts };
  readonly program?: ts.Program;
}

/** Jest makes a new transformer for each test file and offers no place to keep anything between them. */
const projects = new Map<string, Project>();

function createTransformer(options: Options = {}): Transformer {
  refuseWatchInBand();
  let ready: ReturnType<typeof setUp> | undefined;
  const prepared: Step<ReturnType<typeof setUp>> = (_text, _file, { config }) =>
    (ready ??= setUp(config.rootDir, options));
  const checked: Step<Transformer> = (text, file, context) => {
    const { project, inner } = prepared(text, file, context);
    if (isSource(file)) project.editsOf(file, text);
    return inner;
  };
  return {
    getCacheKey(text, file, context) {
      const { project, inner } = prepared(text, file, context);
      const weaving = isSource(file) ? project.fingerprint(file) : "";
      // Here, because a file that is found in the cache is not processed.
      for (const warning of project.takeWarnings()) process.stderr.write(`${warning}\n`);
      const parts = [inner.getCacheKey(text, file, context), VERSION, weaving];
      return createHash("sha256").update(parts.join(" ")).digest("hex").slice(0, 32);
    },
    process: (...args) => checked(...args).process(...args),
    processAsync: async (...args) => checked(...args).processAsync(...args),
  };
}

/** Jest's main process remembers a file's output until that file is saved, and asks for no key. Workers start afresh. */
function refuseWatchInBand(): void {
  const given = (flag: RegExp) => process.argv.find((argument) => flag.test(argument));
  const inBand = given(/^(-i|--run-?in-?band|--detect-?open-?handles)(=true)?$/i);
  if (!inBand || !given(/^--watch(-?all)?(=true)?$/i)) return;
  throw new BuildError(
    `heddle/jest cannot watch with ${inBand}, because Jest would keep old weaving. Use --maxWorkers=1 in its place.`,
  );
}

function setUp(rootDir: string, { heddle, ...options }: Options): { project: Project; inner: Transformer } {
  const { tsconfig, astTransformers } = options;
  const own = typeof tsconfig === "string" ? { tsconfig: tsconfig.replace("<rootDir>", "."), ...heddle } : heddle;
  const key = JSON.stringify([rootDir, own]);
  const project = projects.get(key) ?? new Project(own, rootDir);
  projects.set(key, project);
  project.refresh();
  if (loadNative(rootDir)) return { project, inner: nativeTransformer(project, rootDir, options.useESM) };
  const before = [{ path: __filename, options: { key } }, ...(astTransformers?.before ?? [])];
  const { TsJestTransformer } = createRequire(path.join(rootDir, "package.json"))("ts-jest");
  return { project, inner: new TsJestTransformer({ ...options, astTransformers: { ...astTransformers, before } }) };
}

/** ts-jest loads its `astTransformers` by path, and asks each for a name, a version and this. */
function factory(compiler: TsJestCompiler, { key }: { key: string }): ts.TransformerFactory<ts.SourceFile> {
  return treeTransformer(compiler.configSet.compilerModule, projects.get(key)!, () => compiler.program);
}

const jest: object = Object.assign({ createTransformer }, { name: "heddle", version: 1, factory });

export = jest;
