import { posix } from "node:path";
import type { Compiler } from "./reader.js";

interface Package {
  readonly name: string;
  readonly folder: string;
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

  relative(fileName: string, folder = this.root): string {
    return posix.relative(`/${folder}`, `/${this.absolute(fileName)}`);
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
  isOurs(fileName: string): boolean {
    if (!fileName.includes("/runtime/")) return false;
    const owner = this.packageOf(posix.dirname(this.absolute(fileName)));
    return owner?.name === "heddle" && /^(dist\/)?runtime\//.test(this.relative(fileName, owner.folder));
  }

  /** The part of a key before the `#`. */
  moduleKey(fileName: string): string {
    if (this.isOurs(fileName)) return "heddle";
    const project = this.packageOf(this.projectFolder);
    const owner = this.packageOf(posix.dirname(this.absolute(fileName)));
    const path = withoutExtension(this.relative(fileName, owner === project ? this.root : owner?.folder));
    return owner ? `${owner.name}/${path}` : path;
  }

  private packageOf(folder: string): Package | undefined {
    if (this.packages.has(folder)) return this.packages.get(folder);
    const name = nameInManifest(this.compiler.readFile(posix.join(folder, "package.json")));
    const parent = posix.dirname(folder);
    const isTop = parent === folder || parent === ".";
    const found = name === undefined ? (isTop ? undefined : this.packageOf(parent)) : { name, folder };
    this.packages.set(folder, found);
    return found;
  }
}

function nameInManifest(text: string | undefined): string | undefined {
  try {
    const { name } = JSON.parse(text?.replace(/^\uFEFF/, "") ?? "{}") as { name?: unknown };
    return typeof name === "string" ? name : undefined;
  } catch {
    // The compiler and the package manager report a broken package.json. Keys then go by the one above it.
    return undefined;
  }
}
