/** The names and keys of declarations. */
import type ts from "typescript";
import type { Reader } from "./reader.js";

export type Declaration = ts.NamedDeclaration;

/** An anonymous class goes by the variable or function that holds it. */
export function nameOf(reader: Reader, node: Declaration): string {
  const { ts } = reader;
  if (node.name && ts.isIdentifier(node.name)) return node.name.text;
  for (let holder = node.parent; !ts.isSourceFile(holder); holder = holder.parent) {
    const { name } = holder as Declaration;
    if (name && ts.isIdentifier(name)) return name.text;
  }
  return "default";
}

function modulesAround({ ts }: Reader, node: ts.Node): ts.ModuleDeclaration[] {
  const modules = [];
  for (let holder = node.parent; holder; holder = holder.parent)
    if (ts.isModuleDeclaration(holder)) modules.unshift(holder);
  return modules;
}

/** The enclosing namespaces, then the name. */
export function pathOf(reader: Reader, node: Declaration): string[] {
  const { ts } = reader;
  const namespaces = modulesAround(reader, node).filter(
    (one) => ts.isIdentifier(one.name) && !(one.flags & ts.NodeFlags.GlobalAugmentation),
  );
  return [...namespaces.map((one) => one.name.text), nameOf(reader, node)];
}

export function qualifiedNameOf(reader: Reader, node: Declaration): string[] {
  const file = node.getSourceFile();
  return [...(reader.scans.has(file) ? reader.paths.foldersOf(file.fileName) : []), ...pathOf(reader, node)];
}

export function isGlobal(reader: Reader, node: ts.Node): boolean {
  const { ts } = reader;
  const modules = modulesAround(reader, node);
  if (modules.some((one) => one.flags & ts.NodeFlags.GlobalAugmentation)) return true;
  const file = node.getSourceFile();
  return file.isDeclarationFile && !ts.isExternalModule(file) && !modules.some((one) => ts.isStringLiteral(one.name));
}

/** `app/bank/vault#Vault`. A global has nothing before the `#`. A second `Vault` in one file is `Vault~2`. */
export function keyOfDeclaration(reader: Reader, node: Declaration): string {
  const file = node.getSourceFile();
  const path = pathOf(reader, node).join(".");
  if (isGlobal(reader, node)) return `#${path}`;
  const ambient = modulesAround(reader, node).find((one) => reader.ts.isStringLiteral(one.name));
  const module = ambient ? ambient.name.text : reader.paths.moduleKey(file.fileName);
  const scanned = reader.scans.get(file);
  if (!scanned || isTopLevel(reader, node)) return `${module}#${path}`;
  const peers: readonly Declaration[] = reader.ts.isVariableDeclaration(node) ? scanned.constants : scanned.types;
  const namesakes = peers.filter((peer) => pathOf(reader, peer).join(".") === path);
  const rank = namesakes.filter((peer) => isTopLevel(reader, peer) || peer.pos < node.pos).length;
  return `${module}#${path}${rank > 0 ? `~${rank + 1}` : ""}`;
}

/** `["fs", "promises"]` for what `node:fs/promises` declares, `["pg"]` for anything in that package, none for a global. */
export function packageNameOf(reader: Reader, node: ts.Node): string[] {
  if (isGlobal(reader, node)) return [];
  const ambient = modulesAround(reader, node).find((one) => reader.ts.isStringLiteral(one.name));
  if (ambient) return ambient.name.text.replace(/^node:/, "").split("/");
  const segments = reader.paths
    .moduleKey(node.getSourceFile().fileName)
    .replace(/^@types\//, "")
    .split("/");
  return segments.slice(0, segments[0]?.startsWith("@") ? 2 : 1).map((segment) => segment.replace("@", ""));
}

function isTopLevel({ ts }: Reader, node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent);
}
