/** Node's hooks for `import`. Node loads this file in a thread of its own. */
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { formatOf, Sources } from "./sources.js";

const sources = new Sources();
/** The entry points, which no module imported. */
const entries = new Set<string>();

function fileOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const [, bare = specifier, query = ""] = /^(.+?)(\?.*)?$/s.exec(specifier) ?? [];
  const file = sources.resolve(bare, fileOf(context.parentURL));
  const resolved = await next(file ? pathToFileURL(file).href + query : specifier, context);
  if (!context.parentURL) entries.add(resolved.url);
  return resolved;
};

export const load: LoadHook = async (url, context, next) => {
  const file = fileOf(url);
  if (!file || !sources.mayCompile(file)) return next(url, context);
  const format = formatOf(file);
  // With no source, Node hands the file to `require`, and this thread need not plan at all.
  if (format === "commonjs" && entries.has(url)) return { format, shortCircuit: true };
  // With one, Node can find the names that the file exports, but gives it a `require` that lacks our hooks.
  const ownRequire = 'require = require("node:module").createRequire(__filename);';
  const source = sources.compile(file, format === "commonjs" ? ownRequire : "");
  return source === undefined ? next(url, context) : { format, source, shortCircuit: true };
};
