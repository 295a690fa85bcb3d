import type ts from "typescript";
import { isForeignBuildInfo } from "../internals.js";
import type { Ending } from "./command.js";
import { stopWatching, type Tsc } from "./internals.js";
import { parsingAsTsc, weavingBuilders } from "./programs.js";
import type { Progress } from "./progress.js";
import { refuse, reportersFor, showingRounds } from "./reporters.js";

/** Does what `tsc -b` does with these arguments, and weaves every project. */
export function buildSolution(ts: Tsc, machine: ts.System, args: readonly string[], progress: Progress): Ending {
  const system = withoutForeignBuildInfo(machine);
  const { buildOptions, watchOptions, projects, errors } = ts.parseBuildCommand([...args]);
  if (buildOptions["locale"]) ts.validateLocaleAndSetLanguage(`${buildOptions["locale"]}`, system, errors);
  if (errors.length > 0) return refuse(ts, system, errors);

  const { diagnostic, buildStatus, watchStatus, summary } = reportersFor(ts, system, buildOptions);
  const shared = [system, weavingBuilders(ts, system), diagnostic, buildStatus] as const;
  if (buildOptions["watch"]) {
    const host = parsingAsTsc(
      ts,
      ts.createSolutionBuilderWithWatchHost(...shared, showingRounds(watchStatus, progress)),
    );
    const watcher = ts.createSolutionBuilderWithWatch(host, projects, buildOptions, watchOptions);
    watcher.build();
    return { close: () => stopWatching(watcher) };
  }
  const host = parsingAsTsc(ts, ts.createSolutionBuilderHost(...shared, summary));
  const builder = ts.createSolutionBuilder(host, projects, buildOptions);
  return buildOptions["clean"] ? builder.clean() : builder.build();
}

/** `-b` goes by timestamps, and would call a project up to date that plain tsc has just built without weaving. */
function withoutForeignBuildInfo(system: ts.System): ts.System {
  return {
    ...system,
    readFile(path, encoding) {
      const text = system.readFile(path, encoding);
      return text !== undefined && isForeignBuildInfo(text) ? undefined : text;
    },
  };
}
