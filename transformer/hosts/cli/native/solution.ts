/** `heddle build -b` on the native compiler. */
import fs from "node:fs";
import path from "node:path";
import { MANIFEST_NAME } from "../../../library/format.js";
import { compilerPath, isFile, relativePath } from "../../disk.js";
import type { NativeConfig } from "../../native/configs.js";
import type { ParsedCommandLine } from "../../native/session.js";
import { referredConfig } from "../../tsconfig-path.js";
import { checkInfoBeside, readRecord } from "./build-record.js";
import type { Builder, Built } from "./builder.js";
import { type Target, targetOf } from "./target.js";
import { countErrors } from "./tsc.js";

const SWITCHES = {
  clean: "clean",
  dry: "dry",
  d: "dry",
  force: "force",
  f: "force",
  verbose: "verbose",
  v: "verbose",
  stopbuildonerrors: "stopBuildOnErrors",
} as const;

export type Switches = Partial<Record<(typeof SWITCHES)[keyof typeof SWITCHES], boolean>>;

/** The API cannot parse the flags that only `-b` has, so they are taken out first. */
export function splitSwitches(args: readonly string[]): { switches: Switches; rest: string[] } {
  const switches: Switches = {};
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const name = /^--?(.+)/.exec(args[index]!)?.[1]!.toLowerCase() ?? "";
    if (name === "builders") index++;
    else if (!Object.hasOwn(SWITCHES, name)) rest.push(args[index]!);
    else {
      const value = /^(true|false)$/.test(args[index + 1] ?? "") ? args[++index] : "true";
      switches[SWITCHES[name as keyof typeof SWITCHES]] = value === "true";
    }
  }
  return { switches, rest };
}

export class Solution {
  private readonly roots: readonly string[];
  /** The flags for each project's `tsc`. */
  private readonly shared: readonly string[];

  constructor(
    private readonly builder: Builder,
    private readonly folder: string,
    private readonly flags: ParsedCommandLine,
    private readonly switches: Switches,
    args: readonly string[],
  ) {
    const named = new Set<string>(flags.fileNames);
    this.roots = (named.size > 0 ? [...named] : [folder]).map(referredConfig);
    this.shared = args.filter((argument) => !named.has(compilerPath(folder, argument)));
  }

  async build(read: (file: string) => NativeConfig | undefined, isFirst: boolean): Promise<Built> {
    const { builder, switches } = this;
    const { reporter } = builder;
    const { targets, missing, hasCycle } = this.order(read);
    if (hasCycle || missing.length > 0) {
      // tsc has the words for both, and writes nothing in a dry run.
      const asked = hasCycle ? this.roots : missing;
      const { status, output } = await builder.tsc(["-b", ...asked, "--dry", "--pretty", `${reporter.isPretty}`]);
      reporter.write(output);
      return { status, errors: countErrors(output) };
    }
    if (switches.clean) return this.clean(targets);
    const tell = (text: string) => switches.verbose && reporter.status(text);
    tell(`Projects in this build: ${targets.map((target) => `\n    * ${this.short(target)}`).join("")}`);

    const isForced = isFirst && switches.force;
    const [failed, pending] = [new Set<string>(), new Set<string>()];
    const total = { status: 0, errors: 0 };
    for (const target of targets) {
      const { path: file, references, fileNames } = target.config;
      if (fileNames.length === 0 && references.length > 0 && target.errors.length === 0) continue;
      if (switches.stopBuildOnErrors && references.some((one) => failed.has(one))) {
        failed.add(file);
        tell(`Skipping build of project '${this.short(target)}' because one of its dependencies has errors`);
      } else if (!isForced && !references.some((one) => pending.has(one)) && builder.isUpToDate(target)) {
        if (switches.dry) reporter.status(`Project '${file}' is up to date`);
        else tell(`Project '${this.short(target)}' is up to date`);
      } else if (switches.dry) {
        pending.add(file);
        reporter.status(`A non-dry build would build project '${file}'`);
      } else {
        tell(`Building project '${this.short(target)}'...`);
        const { status, errors } = await builder.build(target, { isAlone: false, isForced });
        if (status !== 0) failed.add(file);
        total.status = Math.max(total.status, status);
        total.errors += errors;
      }
    }
    reporter.summary(total.errors);
    return total;
  }

  /** Each project after those that it refers to. */
  private order(read: (file: string) => NativeConfig | undefined) {
    const found = { targets: [] as Target[], missing: [] as string[], hasCycle: false };
    const seen = new Set<string>();
    const visit = (file: string, above: readonly string[], mayCycle: boolean): void => {
      found.hasCycle ||= above.includes(file) && !mayCycle;
      if (seen.has(file)) return;
      seen.add(file);
      const config = read(file);
      if (!config) return void found.missing.push(file);
      for (const { path: reference, circular = false } of config.parsed.projectReferences ?? []) {
        visit(referredConfig(reference), [...above, file], mayCycle || circular);
      }
      // `-b` keeps a record of every project.
      const flags = { ...this.flags, options: { ...this.flags.options, incremental: true } };
      const args = [...this.shared, "--project", file, "--incremental"];
      found.targets.push(targetOf(this.builder.toolchain.session, config, flags, args));
    };
    for (const root of this.roots) visit(root, [], false);
    return found;
  }

  /** tsc deletes what it knows of. The manifests and its own records of checks are left for us. */
  private async clean(targets: readonly Target[]): Promise<Built> {
    const { reporter, tsc } = this.builder;
    const { dry = false } = this.switches;
    const ours = targets.flatMap(({ recordPath }) => {
      if (!recordPath) return [];
      const outputs = Object.keys(readRecord(recordPath)?.outputs ?? {});
      return [checkInfoBeside(recordPath), ...outputs.filter((file) => path.basename(file) === MANIFEST_NAME)];
    });
    const how = ["--clean", "--dry", `${dry}`, "--pretty", `${reporter.isPretty}`];
    const { status, output } = await tsc(["-b", ...this.roots, ...this.shared, ...how]);
    const listed = dry ? ours.filter(isFile).map((file) => ` * ${file}\n`) : [];
    reporter.write(listed.length > 0 ? `${output.trimEnd()}\n${listed.join("")}\n` : output);
    if (!dry) for (const file of ours) fs.rmSync(file, { force: true });
    return { status, errors: countErrors(output) };
  }

  private short({ config }: Target): string {
    return relativePath(this.folder, config.path);
  }
}
