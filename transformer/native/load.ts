import { createRequire } from "node:module";
import path from "node:path";
import type * as Ast from "typescript7/ast" with { "resolution-mode": "import" };
import type * as Fs from "typescript7/fs" with { "resolution-mode": "import" };
import type * as Sync from "typescript7/sync" with { "resolution-mode": "import" };

export type { Ast, Sync };
export type Api = Sync.API;
export type Project = Sync.Project;
export type Snapshot = Sync.Snapshot;

/** The modules of a TypeScript that has the native API. */
export interface Native {
  readonly version: string;
  readonly sync: typeof Sync;
  readonly ast: typeof Ast;
  readonly fs: typeof Fs;
  readonly layout: Layout;
}

const OFFSETS = ["KIND", "POS", "END", "NEXT", "PARENT", "DATA", "FLAGS"] as const;

/** How the compiler's process encodes a tree. The package holds this table, but does not export it. */
export type Layout = Readonly<Record<`NODE_OFFSET_${(typeof OFFSETS)[number]}`, number>> & {
  readonly NODE_LEN: number;
  readonly HEADER_OFFSET_NODES: number;
  readonly HEADER_OFFSET_STRING_TABLE: number;
  readonly KIND_NODE_LIST: number;
  /** By kind. The low bits of a node's data tell which of them it has. */
  readonly childProperties: Readonly<Record<number, readonly string[] | undefined>>;
};

/**
 * The TypeScript that code in `folder` would import, if it is 7.1 or later and Heddle can read its trees. Its modules
 * are ES modules, which Node can `require` since 20.19.
 */
export function loadNative(folder: string, name = "typescript"): Native | undefined {
  if (!process.features.require_module) return undefined;
  const load = createRequire(path.resolve(folder, "package.json"));
  try {
    const manifest = load.resolve(`${name}/package.json`);
    const { version } = load(manifest) as { version: string };
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (major < 7 || (major === 7 && minor < 1)) return undefined;
    const sync = load(`${name}/sync`);
    const layout = load(path.join(manifest, "../dist/api/node/protocol.js"));
    const needed = [
      "NODE_LEN",
      "HEADER_OFFSET_NODES",
      "HEADER_OFFSET_STRING_TABLE",
      "KIND_NODE_LIST",
      "childProperties",
    ];
    if (![...needed, ...OFFSETS.map((field) => `NODE_OFFSET_${field}`)].every((key) => key in layout)) return undefined;
    return { version, sync, ast: load(`${name}/ast`), fs: load(`${name}/fs`), layout };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "MODULE_NOT_FOUND" || code === "ERR_PACKAGE_PATH_NOT_EXPORTED") return undefined;
    throw error;
  }
}
