// Builds dist/: everything as CommonJS, the runtime again as ES modules for bundlers, and Node's ES module entries.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";
import { bundleReportPage } from "./report-page.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);
const dist = (...names) => path.join(root, "dist", ...names);

function run(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

function tsc(project) {
  run(path.join(root, "node_modules/typescript7/bin/tsc"), "-p", project);
}

/** Under Node, `import` and `require` must reach one copy of the runtime, or each would have its own containers. */
function writeNodeEntry(name) {
  const names = Object.keys(require(dist("runtime", `${name}.js`)));
  const text = [
    `import { createRequire } from "node:module";`,
    `export const { ${names.join(", ")} } = createRequire(import.meta.url)("./${path.basename(name)}.js");`,
  ];
  fs.writeFileSync(dist("runtime", `${name}.mjs`), `${text.join("\n")}\n`);
  fs.writeFileSync(dist("runtime", `${name}.d.mts`), `export * from "./${path.basename(name)}.js";\n`);
}

/** Node spends more time finding small files than running them. api.js stays out: its classes must exist once. */
async function joinWovenEntry() {
  const shareApi = ({ onResolve }) =>
    onResolve({ filter: /^\.\/api\.js$/ }, () => ({ path: "./container/api.js", external: true }));
  await esbuild.build({
    entryPoints: [dist("esm/woven.js")],
    outfile: dist("runtime/woven.js"),
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    plugins: [{ name: "share-api", setup: shareApi }],
  });
}

/** The services are an ordinary library of aspects and beans, so the Heddle that was just built builds them. */
function buildServices(...flags) {
  run(dist("transformer/hosts/cli/bin.js"), "build", "-p", "services", ...flags);
}

/** A bundle that is an ES module cannot `require` Node's own modules, so bundlers get the services as ES modules. */
function buildServicesForBundlers() {
  const folder = dist("esm/services");
  buildServices("--module", "esnext", "--moduleResolution", "bundler", "--noCheck", "--outDir", folder);
  for (const file of fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name))) {
    if (/\.(d\.ts|json)$/.test(file)) fs.rmSync(file);
    if (!file.endsWith(".js")) continue;
    // Below another package.json, the package can no longer import itself by name.
    const up = path.relative(path.dirname(file), dist("esm")).replaceAll(path.sep, "/");
    const text = fs.readFileSync(file, "utf8");
    fs.writeFileSync(
      file,
      text.replace(/ from "heddle(\/woven)?"/g, (_, woven) => ` from "${up}${woven ?? "/index"}.js"`),
    );
  }
  // An entry point loads its beans with bare imports, which bundlers warn of under `sideEffects: false`.
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify({ type: "module" })}\n`);
}

fs.rmSync(dist(), { recursive: true, force: true });
tsc("tsconfig.json");
tsc("runtime/tsconfig.esm.json");
fs.writeFileSync(dist("esm/package.json"), `${JSON.stringify({ type: "module", sideEffects: false })}\n`);
await joinWovenEntry();
await bundleReportPage(root, dist("transformer/report"));
for (const { node } of Object.values(require("../package.json").exports)) {
  const entry = /^\.\/dist\/runtime\/(.+)\.mjs$/.exec(node?.import ?? "");
  if (entry) writeNodeEntry(entry[1]);
}
buildServices();
buildServicesForBundlers();
