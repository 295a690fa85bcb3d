// Installs the development dependencies if any is missing, so that a fresh clone needs one command.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const root = new URL("..", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(new URL("package.json", root), "utf8"));
const isMissing = (name) => !fs.existsSync(new URL(`node_modules/${name}/package.json`, root));

if (Object.keys({ ...dependencies, ...devDependencies }).some(isMissing)) {
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
