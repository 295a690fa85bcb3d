import path from "node:path";
import { compilerPath, isFile } from "./disk.js";

/** The tsconfig.json in the folder or above it. */
export function nearestConfig(folder: string, exists = isFile): string | undefined {
  const file = compilerPath(folder, "tsconfig.json");
  if (exists(file)) return file;
  return path.dirname(folder) === folder ? undefined : nearestConfig(path.dirname(folder), exists);
}

/** The tsconfig that a project reference, or an argument of `-b`, means. */
export function referredConfig(reference: string): string {
  return reference.endsWith(".json") ? compilerPath(reference) : compilerPath(reference, "tsconfig.json");
}
