// Projects on disk that use the packed package, for tests of real processes.
import fs from "node:fs";
import path from "node:path";
import { linkPackage, readFiles, repository, temporaryFolder, writeFiles } from "./files.mjs";
import { node, npm, succeed } from "./process.mjs";
import { projectFiles } from "./project.mjs";

const manifest = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
const runFolder = process.env.HEDDLE_TEST_RUN ?? temporaryFolder();
const TOOLS = { typescript: "typescript", "ts-patch": "ts-patch", "@types/node": "@types/node" };

/** Fills a folder once for all the suites of a run. Two suites may both do the work, but neither sees it half done. */
async function oncePerRun(name, fill) {
  const folder = path.join(runFolder, name.replace(/[^\w.]+/g, "-"));
  if (!fs.existsSync(folder)) {
    const draft = fs.mkdtempSync(`${folder}-draft`);
    await fill(draft);
    try {
      fs.renameSync(draft, folder);
    } catch (error) {
      if (!fs.existsSync(folder)) throw error;
    }
  }
  return folder;
}

/** The path of the tarball that `npm pack` makes. */
export async function pack() {
  const folder = await oncePerRun("pack", async (draft) => {
    // Packing in place would run `prepare`, which empties dist/ under the suites that are running.
    for (const name of manifest.files) {
      fs.cpSync(path.join(repository, name), path.join(draft, name), { recursive: true });
    }
    writeFiles(draft, { "package.json": { ...manifest, scripts: {} } });
    await succeed(npm(["pack"], { cwd: draft }));
  });
  return path.join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

/** Installs `specs` into `folder` with npm, and links `tools`: this repository's packages, by the name to give each. */
export async function install(folder, specs, tools) {
  writeFiles(folder, { "package.json": { private: true } });
  const flags = ["--no-audit", "--no-fund", "--prefer-offline", "--legacy-peer-deps"];
  await succeed(npm(["install", ...flags, ...specs], { cwd: folder, timeout: 600_000 }));
  for (const [name, ours] of Object.entries({ ...TOOLS, ...tools })) {
    const isInstalled = fs.existsSync(path.join(folder, "node_modules", name));
    if (!isInstalled) linkPackage(folder, name, path.join(repository, "node_modules", ours));
  }
}

/**
 * A new project on disk that sees the packed package. Takes the settings of `projectFiles`, and:
 * - `tools`: more of this repository's packages to link, or others, as in `{ typescript: "typescript5" }`
 * - `packages`: more to install from the registry, as in `["ts-patch@4"]`
 */
export async function installedProject(sources, { tools = {}, packages = [], ...settings } = {}) {
  const name = ["installed", ...Object.entries(tools).flat(), ...packages].join(" ");
  const workspace = await oncePerRun(name, async (draft) => install(draft, [await pack(), ...packages], tools));
  return projectIn(workspace, sources, settings);
}

/** A new project inside a folder that `install` has filled. */
export function projectIn(workspace, sources, settings) {
  const folder = fs.mkdtempSync(path.join(workspace, "app-"));
  const modules = path.join(workspace, "node_modules");
  // A linked ts-patch would find this repository's compiler, not the project's.
  const env = { TSP_COMPILER_TS_PATH: path.join(modules, "typescript") };
  const tool = (script, ...args) => node([path.join(modules, script), ...args], { cwd: folder, env });
  writeFiles(folder, projectFiles(sources, settings));
  return {
    folder,
    modules,
    env,
    /** Runs a script under node_modules, as in `tool("typescript/bin/tsc", "--noEmit")`. */
    tool,
    build: (...args) => tool("ts-patch/bin/tspc.js", "--pretty", "false", ...args),
    run: (entry = "dist/main.js") => node(["--enable-source-maps", entry], { cwd: folder }),
    write: (files) => writeFiles(folder, files),
    outputs: () => readFiles(path.join(folder, "dist")),
  };
}
