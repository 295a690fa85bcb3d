import type ts from "typescript";

export type PluginEntry = Readonly<Record<string, unknown>>;

/** tsserver goes by `name` and ts-patch by `transform`, and each ignores the other. A build does without `name`. */
export const OUR_ENTRY = { name: "heddle/editor", transform: "heddle/transformer", transformProgram: true } as const;

/** The entries under "plugins", also those that come through "extends". */
export function pluginsOf(options: ts.CompilerOptions): PluginEntry[] {
  const plugins: unknown = options["plugins"];
  return Array.isArray(plugins) ? plugins.filter((entry) => typeof entry === "object" && entry !== null) : [];
}

export function isOurs(entry: PluginEntry): boolean {
  return entry["transform"] === OUR_ENTRY.transform;
}

/** What Heddle's entry lacks. A `name` that the user gave it is left, and so is an entry of its own for the editor. */
export function missingFrom(entry: PluginEntry, plugins: readonly PluginEntry[]): PluginEntry {
  const isNamed = "name" in entry || plugins.some(({ name }) => name === OUR_ENTRY.name);
  return {
    ...(entry["transformProgram"] !== true && { transformProgram: true }),
    ...(!isNamed && { name: OUR_ENTRY.name }),
  };
}

/** The names of the other ts-patch plugins. An entry with no "transform" is for the editor. */
export function otherTransformers(options: ts.CompilerOptions): string[] {
  return pluginsOf(options).flatMap((entry) => (entry["transform"] && !isOurs(entry) ? `${entry["transform"]}` : []));
}
