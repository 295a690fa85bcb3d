/** Finds the tsconfig files that describe a project's programs. */
import { posix } from "node:path";
import { report } from "../diagnostics/catalogue.js";
import { TEST_FILE } from "../model/read/paths.js";
import { NO_INPUTS } from "./config-errors.js";
import { compilerPath, type Disk, readText } from "./disk.js";
import { isOurs, type PluginEntry, pluginsOf } from "./plugin-entry.js";
import { reportOf } from "./report.js";
import type { Config, Report, Toolchain } from "./toolchain.js";
import { nearestConfig } from "./tsconfig-path.js";

/** The runtime or a service. A tool's configuration, which imports a plugin, does not count. */
const IMPORTS_HEDDLE = /["']heddle(\/(concurrency|resilience|telemetry|timers|transactions)(\/\w+)?)?["']/;

export function findConfigs(
  toolchain: Toolchain,
  disk: Disk,
  folder: string,
  given: string | undefined,
): { configs: Config[]; errors: Report[] } {
  const named = given === undefined ? nearestConfig(folder, disk.fileExists) : compilerPath(folder, given);
  const top = named && (disk.directoryExists(named) ? posix.join(named, "tsconfig.json") : named);
  if (!top || !disk.fileExists(top))
    return { configs: [], errors: [reportOf(report("noTsconfig", undefined, { folder, path: top }))] };

  const errors: Report[] = [];
  const seen = new Set<string>();
  const read = (path: string, inherited: PluginEntry): Config[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const { config, errors: found } = toolchain.readConfig(path, disk);
    errors.push(...found.filter(({ code }) => !NO_INPUTS.has(code)));
    if (!config) return [];
    const entry = { ...inherited, ...pluginsOf(config.options).find(isOurs) };
    return config.fileNames.length > 0 || config.references.length === 0
      ? [{ ...config, entry }]
      : config.references.flatMap((reference) => read(reference, entry));
  };
  return { configs: applications(read(top, {})), errors };
}

/**
 * Leaves out a solution's configs for tests and tools. A test has to be planned with the code that it loads, or its
 * containers and aspects would expect weaving which that code does not get.
 */
function applications(configs: Config[]): Config[] {
  if (configs.length < 2) return configs;
  const sources = ({ path, fileNames }: Config) =>
    fileNames.filter((name) => !TEST_FILE.test(posix.relative(posix.dirname(path), name)));
  const users = configs.filter((config) => sources(config).some((name) => IMPORTS_HEDDLE.test(readText(name) ?? "")));
  return users.length > 0 ? users : configs.toSorted((a, b) => sources(b).length - sources(a).length).slice(0, 1);
}
