import type { LoaderContext } from "webpack";
import { BuildError } from "../build-error.js";
import { isTypeScript, type Project } from "../project.js";
import { composeMaps } from "../source-maps.js";
import { stripTypes } from "./strip-types.js";
import { leaveToTsLoader } from "./ts-loader.js";
import { cacheKey, NAME } from "./weaving.js";

interface Shared {
  readonly project: Project;
  readonly refusals: Set<string>;
}

/** Weaves a file before any other loader sees it, and compiles it if there is no other. */
export default function load(this: LoaderContext<Shared>, source: string, earlierMap?: string): void {
  const { project, refusals } = this.getOptions();
  const file = this.resourcePath;
  try {
    this._module!.buildInfo![NAME] = cacheKey(project, file);
    if (leaveToTsLoader(this, project, source)) return this.callback(null, source, earlierMap);
    const woven = project.weave(file, source);
    const map = woven && JSON.stringify({ ...woven.map, sources: [file] });
    const code = woven?.code ?? source;
    if (this.loaders.length > 1 || !isTypeScript(file))
      return this.callback(null, code, map ? JSON.parse(map) : earlierMap);
    const compiled = stripTypes(project, file, code);
    const composed = composeMaps(compiled.map, map);
    this.callback(null, compiled.code, JSON.stringify({ ...composed, sources: [file], sourcesContent: [source] }));
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    // The plugin reports each error once, not for each file. A bundle that is written anyway must not run unwoven.
    refusals.add(error.message);
    this.cacheable(false);
    this.callback(null, `throw new Error(${JSON.stringify(error.message)});`);
  }
}
