import type ts from "typescript";

export type PluginEntry = Readonly<Record<string, unknown>>;

export const OUR_ENTRY = { transform: "heddle/transformer", transformProgram: true } as const;

/** The entries under "plugins", also those that come through "extends". */
export function pluginsOf(options: ts.CompilerOptions): PluginEntry[] {
  const plugins: unknown = options["plugins"];
  return Array.isArray(plugins) ? plugins.filter((entry) => typeof entry === "object" && entry !== null) : [];
}

export function isOurs(entry: PluginEntry): boolean {
  return entry["transform"] === OUR_ENTRY.transform;
}

/** The names of the other ts-patch plugins. An entry with no "transform" is for the editor. */
export function otherTransformers(options: ts.CompilerOptions): string[] {
  return pluginsOf(options).flatMap((entry) => (entry["transform"] && !isOurs(entry) ? `${entry["transform"]}` : []));
}
