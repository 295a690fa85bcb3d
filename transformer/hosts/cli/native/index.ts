/** `heddle build` and `heddle check` on TypeScript 7.1 and later. */
import type { Native } from "../../../native/index.js";
import { BuildError } from "../../build-error.js";
import { compilerPath, Disk } from "../../disk.js";
import { type NativeConfig, readNativeConfig } from "../../native/configs.js";
import type { ParsedCommandLine } from "../../native/session.js";
import { NativeToolchain } from "../../native/toolchain.js";
import { type Ending, type Terminal, UsageError } from "../command.js";
import { findConfig, NOT_A_BUILD } from "../find-config.js";
import { Builder, type Built } from "./builder.js";
import { Reporter } from "./reporter.js";
import { Solution, splitSwitches } from "./solution.js";
import { targetOf } from "./target.js";
import { tscOf } from "./tsc.js";
import { Watcher } from "./watch.js";

type Read = (file: string) => NativeConfig | undefined;
type Flags = Readonly<Record<string, unknown>>;

/** `home` is the folder that `native` was found from. */
export async function buildNatively(
  native: Native,
  home: string,
  terminal: Terminal,
  args: readonly string[],
  isSolution: boolean,
): Promise<Ending> {
  const folder = compilerPath(terminal.folder);
  const tsc = tscOf(native, home, folder);
  const leaveToTsc = async (given: readonly string[]) => {
    const { status, output } = await tsc(given);
    terminal.relay(output);
    return status;
  };
  const toolchain = new NativeToolchain(native, folder, isSolution);
  const { session } = toolchain;
  let watcher: Watcher | undefined;
  try {
    const { switches, rest } = isSolution ? splitSwitches(args) : { switches: {}, rest: args };
    if (isSolution) {
      // Only tsc knows which flags go with -b. It refuses them before it would print its help.
      const { status, output } = await tsc(["-b", ...args, "--help"]);
      if (status !== 0) {
        terminal.relay(output);
        return status;
      }
    }
    const flags = session.guard(() => session.api.parseCommandLine(rest));
    const given: Flags = { ...flags.options };
    if (flags.errors.length > 0 || [...NOT_A_BUILD, "listFilesOnly"].some((name) => given[name]))
      return await leaveToTsc(isSolution ? ["-b", ...args, "--dry"] : args);
    if (given["runExternalCode"])
      throw new UsageError("heddle does not run content mappers: remove --runExternalCode.");

    const configFile = isSolution ? undefined : findConfig(folder, given, typedFiles(folder, flags, rest), true);
    const first = configFile === undefined ? undefined : readNativeConfig(session, configFile, new Disk());
    const options: Flags = { ...first?.options, ...given };
    const isWatching = Boolean(options["watch"]);
    if (isWatching || options["incremental"] || options["composite"]) session.startRecording();
    const reporter = new Reporter(native, terminal, Boolean(options["pretty"] ?? terminal.hasColour));
    const builder = new Builder(toolchain, tsc, reporter, isWatching);

    const solution = isSolution ? new Solution(builder, folder, flags, switches, rest) : undefined;
    const build = async (read: Read, isFirst: boolean): Promise<Built> => {
      if (solution) return solution.build(read, isFirst);
      const config = configFile === undefined ? undefined : read(configFile);
      if (configFile && !config) throw new BuildError(`error TS5083: Cannot read file '${configFile}'.`);
      const target = targetOf(session, config, flags, args);
      return !isTalkative(options) && builder.isUpToDate(target) ? { status: 0, errors: 0 } : builder.build(target);
    };
    if (!isWatching) return (await build((file) => first ?? readNativeConfig(session, file, new Disk()), true)).status;

    return (watcher = new Watcher(builder, folder, !options["preserveWatchOutput"], (isFirst) => {
      const [disk, listings] = [new Disk(), [] as ReadonlySet<string>[]];
      const read: Read = (file) => {
        const config = readNativeConfig(session, file, disk);
        if (config) listings.push(config.listed);
        return config;
      };
      // A process that died between rounds is replaced without a word.
      session.isAlive();
      return { disk, listings, built: build(read, isFirst) };
    }));
  } finally {
    if (!watcher) toolchain.close();
  }
}

/** The source files on the command line, as they were typed. */
function typedFiles(folder: string, { fileNames }: ParsedCommandLine, args: readonly string[]): string[] {
  return fileNames.map((file) => args.find((argument) => compilerPath(folder, argument) === file) ?? file);
}

/** Whether tsc would print something although there is nothing to build. */
function isTalkative(options: Flags): boolean {
  return ["listFiles", "explainFiles", "traceResolution", "diagnostics", "extendedDiagnostics", "generateTrace"].some(
    (name) => options[name],
  );
}
