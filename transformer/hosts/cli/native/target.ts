import type ts from "typescript";
import type { NativeConfig } from "../../native/configs.js";
import type { ParsedCommandLine, ProgramRequest, Session } from "../../native/session.js";
import { nativeOptions } from "../../native/toolchain.js";
import { isOurs, pluginsOf } from "../../plugin-entry.js";
import type { Config } from "../../toolchain.js";

/** One project to build. */
export interface Target {
  readonly config: Config;
  readonly request: ProgramRequest;
  /** Those of its tsconfig. */
  readonly errors: ParsedCommandLine["errors"];
  /** The arguments with which `tsc` would build it. */
  readonly args: readonly string[];
  /** Where its `BuildRecord` is kept, if the build is incremental. */
  readonly recordPath?: string;
}

/** The command line's options over the tsconfig's. With no tsconfig, the command line lists the files. */
export function targetOf(
  session: Session,
  read: NativeConfig | undefined,
  flags: ParsedCommandLine,
  args: readonly string[],
): Target {
  const unset = Object.entries(flags.raw ?? {}).flatMap(([name, value]) => (value === null ? [[name, undefined]] : []));
  const options: ts.CompilerOptions = { ...read?.options, ...flags.options, ...Object.fromEntries(unset) };
  const base = read ?? { path: "", fileNames: flags.fileNames, references: [], folders: [] };
  // Left alone, the API reads the sources of other projects, as an editor does, and not their declarations.
  const compilerOptions = { ...nativeOptions(options), disableSourceOfProjectReferenceRedirect: true };
  return {
    config: { ...base, options, entry: pluginsOf(options).find(isOurs) ?? {} },
    request: {
      rootFiles: base.fileNames,
      compilerOptions,
      options: { projectReferences: read?.parsed.projectReferences },
    },
    errors: read?.parsed.errors ?? [],
    args,
    recordPath:
      options.incremental || options.composite
        ? session.guard(() => session.api.getTsBuildInfoEmitOutputFilePath(compilerOptions))
        : undefined,
  };
}
