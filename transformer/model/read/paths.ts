import { MANIFEST_NAME, type Manifest } from "../../library/format.js";
import { posix } from "node:path";
import { memoized } from "../../lazy.js";
import type { Compiler } from "../../compiler-view.js";

interface Package {
  readonly name: string;
  readonly folder: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

export interface FoundManifest {
  readonly folder: string;
  /** Absent if the file is not JSON. */
  readonly manifest?: Manifest;
}

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;
export const TEST_FILE = /(^|\/)(tests?|__tests__|__mocks__)\/|\.(test|spec|e2e-spec)\.[cm]?[jt]sx?$/;

export function withoutExtension(path: string): string {
  return path.replace(EXTENSION, "");
}

/** Names files by package and relative path, so that no output depends on where the project lies. */
export class Paths {
  readonly projectFolder: string;
  readonly root: string;
  readonly manifests = new Map<string, FoundManifest | undefined>();
  private readonly packages = new Map<string, Package | undefined>();

  constructor(private readonly compiler: Compiler) {
    const { program } = compiler;
    const { rootDir, configFilePath } = program.getCompilerOptions();
    const forward = (path: string) => path.replaceAll("\\", "/");
    const current = forward(program.getCurrentDirectory());
    const absolute = (path: string) => (/^(\/|[a-z]:\/)/i.test(path) ? path : posix.join(current, path));
    this.absolute = (path) => absolute(forward(path));
    this.projectFolder = typeof configFilePath === "string" ? posix.dirname(this.absolute(configFilePath)) : current;
    this.root = rootDir ? this.absolute(rootDir) : this.projectFolder;
  }

  readonly absolute: (fileName: string) => string;

  /** The folder that the output folder mirrors. */
  get sourceRoot(): string {
    // Classic TypeScript has this method, but leaves it out of its typings.
    const program = this.compiler.program as Compiler["program"] & { getCommonSourceDirectory(): string };
    return this.absolute(program.getCommonSourceDirectory());
  }

  /** The manifest of the library that a declaration file belongs to. */
  manifestFor(fileName: string): FoundManifest | undefined {
    return /\.d\.[cm]?ts$/.test(fileName) ? this.manifestAbove(posix.dirname(this.absolute(fileName))) : undefined;
  }

  private manifestAbove(folder: string): FoundManifest | undefined {
    if (!this.manifests.has(folder)) this.manifests.set(folder, this.findManifest(folder));
    return this.manifests.get(folder);
  }

  private findManifest(folder: string): FoundManifest | undefined {
    // The project's own folders may hold the manifest of its last build.
    if (`${this.root}/`.startsWith(`${folder}/`)) return undefined;
    const text = this.compiler.readFile(posix.join(folder, MANIFEST_NAME));
    if (text !== undefined) return { folder, manifest: parse(text) as Manifest | undefined };
    const parent = posix.dirname(folder);
    const isLast = this.packageOf(folder)?.folder === folder || parent === "/" || parent === ".";
    return isLast ? undefined : this.manifestAbove(parent);
  }

  relative(fileName: string, folder = this.root): string {
    const path = this.absolute(fileName);
    // `posix.relative` is slow, and most paths are plainly within the folder.
    const rest = path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : "";
    return /(^|\/)\.{0,2}(\/|$)/.test(rest) ? posix.relative(`/${folder}`, `/${path}`) : rest;
  }

  isTest(fileName: string): boolean {
    return TEST_FILE.test(this.relative(fileName, this.projectFolder));
  }

  /** The folders that stand for Java's packages. */
  foldersOf(fileName: string): string[] {
    return this.relative(fileName)
      .split("/")
      .slice(0, -1)
      .filter((folder) => folder !== "..");
  }

  /** Whether the file is part of this package's runtime. */
  readonly isOurs = memoized((fileName: string): boolean => {
    if (!fileName.includes("/runtime/")) return false;
    const owner = this.packageOf(posix.dirname(this.absolute(fileName)));
    return owner?.name === "heddle" && /^(dist\/)?runtime\//.test(this.relative(fileName, owner.folder));
  });

  /** The part of a key before the `#`. */
  readonly moduleKey = memoized((fileName: string): string => {
    if (this.isOurs(fileName)) return "heddle";
    const library = this.manifestFor(fileName);
    if (library?.manifest)
      return library.manifest.keyPrefix + withoutExtension(this.relative(fileName, library.folder));
    const project = this.packageOf(this.projectFolder);
    const owner = this.packageOf(posix.dirname(this.absolute(fileName)));
    const path = withoutExtension(this.relative(fileName, owner === project ? this.root : owner?.folder));
    return owner ? `${owner.name}/${path}` : path;
  });

  packageOf(folder: string): Package | undefined {
    if (this.packages.has(folder)) return this.packages.get(folder);
    // The compiler and the package manager report a broken package.json. Keys then go by the one above it.
    const manifest = (parse(this.compiler.readFile(posix.join(folder, "package.json")) ?? "{}") ??
      {}) as Package["manifest"];
    const { name } = manifest;
    const parent = posix.dirname(folder);
    const isTop = parent === folder || parent === ".";
    const found = typeof name !== "string" ? (isTop ? undefined : this.packageOf(parent)) : { name, folder, manifest };
    this.packages.set(folder, found);
    return found;
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}
