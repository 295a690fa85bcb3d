/** Reads a tsconfig through the native compiler, and adds what its API leaves out. */
import { createRequire } from "node:module";
import { posix } from "node:path";
import type ts from "typescript";
import type { Api } from "../../native/index.js";
import { BuildError } from "../build-error.js";
import { compilerPath, type Disk, hash, isFile, readText } from "../disk.js";
import type { ParsedConfig } from "../toolchain.js";
import { referredConfig } from "../tsconfig-path.js";
import type { ParsedCommandLine, Session } from "./session.js";

export interface NativeConfig extends ParsedConfig {
  readonly parsed: ParsedCommandLine;
  /** Every folder that was searched for its files, if the session records. */
  readonly listed: ReadonlySet<string>;
}

interface RawConfig {
  readonly extends?: unknown;
  readonly include?: unknown;
  readonly files?: unknown;
  readonly compilerOptions?: { readonly plugins?: unknown };
}

/** Undefined if the file cannot be read. */
export function readNativeConfig(session: Session, path: string, disk: Disk): NativeConfig | undefined {
  if (disk.readFile(path) === undefined) return undefined;
  const listed = new Set<string>();
  const parse = () => session.recording(disk, (api) => api.parseConfigFile(path), listed);
  const found = parse();
  // `parseConfigFile` leaves out the syntax errors of the file itself.
  const { error } = session.guard(() => session.api.readConfigFile(path));
  const parsed = error ? { ...found, errors: [error, ...found.errors] } : found;
  // A listing also changes when output is written, so the compiler is asked again which files it finds.
  disk.expect(`config ${path}`, () => {
    try {
      return hash(parse().fileNames) === hash(parsed.fileNames);
    } catch {
      // The file is gone or the process has died. Whoever reads it next finds out which.
      return false;
    }
  });
  // The API gives only the `name` of each plugin.
  const plugins = parsed.options.plugins?.length ? session.guard(() => pluginsIn(session.api, path, [])) : undefined;
  return {
    path,
    parsed,
    listed,
    fileNames: parsed.fileNames,
    options: { ...parsed.options, plugins } as ts.CompilerOptions,
    references: (parsed.projectReferences ?? []).map((reference) => referredConfig(reference.path)),
    folders: includedFolders(posix.dirname(path), parsed.raw ?? {}),
  };
}

/** The file's own list, or else that of the last file that it extends and that has one. */
function pluginsIn(api: Api, path: string, heirs: readonly string[]): unknown {
  if (heirs.includes(path)) return undefined;
  const raw = (api.readConfigFile(path).config ?? {}) as RawConfig;
  let plugins = raw.compilerOptions?.plugins;
  for (const name of stringsIn(raw.extends).reverse()) {
    if (plugins !== undefined) break;
    plugins = pluginsIn(api, baseConfig(name, path), [...heirs, path]);
  }
  return plugins;
}

function baseConfig(name: string, heir: string): string {
  const { resolve } = createRequire(heir);
  const installed = (specifier: string) => {
    try {
      return [resolve(specifier)];
    } catch {
      return [];
    }
  };
  const inPackages = () => [
    ...(resolve.paths(name) ?? []).flatMap((folder) => {
      const field: unknown = JSON.parse(readText(compilerPath(folder, name, "package.json")) ?? "{}").tsconfig;
      return typeof field === "string" ? [compilerPath(folder, name, field)] : [];
    }),
    ...[name, `${name}.json`, `${name}/tsconfig.json`].flatMap(installed).filter((file) => file.endsWith(".json")),
  ];
  const isPath = /^(\.\.?[\\/]|[\\/]|\w:)/.test(name);
  const candidates = isPath ? [name, `${name}.json`].map((one) => compilerPath(heir, "..", one)) : inPackages();
  const found = candidates.find(isFile);
  if (found) return compilerPath(found);
  throw new BuildError(`error: ${heir} extends "${name}", which Heddle cannot find to read its "plugins".`);
}

function includedFolders(folder: string, { include, files }: RawConfig): string[] {
  if (include === undefined) return files === undefined ? [folder] : [];
  return stringsIn(include).flatMap((pattern) => {
    const parts = compilerPath(folder, pattern.replace(/^\$\{configDir\}/, ".")).split("/");
    const wild = parts.findIndex((part) => /[*?]/.test(part));
    if (wild >= 0) return [parts.slice(0, wild).join("/")];
    return isFile(parts.join("/")) ? [] : [parts.join("/")];
  });
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((one) => typeof one === "string");
}
