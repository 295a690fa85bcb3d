import { execFile } from "node:child_process";

/** Resolves to `{ ok, status, stdout, stderr, output }`, also when the command fails. `env` adds to ours. */
export function execute(command, args, { cwd, env, timeout = 180_000 } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, timeout, maxBuffer: 1 << 28 };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      const note = error?.killed ? "\n(timed out)" : typeof error?.code === "string" ? `\n${error.message}` : "";
      resolve({ ok: !error, status: error ? error.code : 0, stdout, stderr, output: stdout + stderr + note });
    });
  });
}

export function node(args, options) {
  return execute(process.execPath, args, options);
}

export function npm(args, options) {
  // On Windows `npm` is a script, which cannot be started without a shell.
  const cli = process.env.npm_execpath;
  return cli?.endsWith("npm-cli.js") ? node([cli, ...args], options) : execute("npm", args, options);
}

/** The standard output of a process that must succeed. */
export async function succeed(running) {
  const { ok, stdout, output } = await running;
  if (!ok) throw new Error(`The process failed:\n${output}`);
  return stdout;
}
